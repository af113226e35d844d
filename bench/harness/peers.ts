// Other libraries, each loaded when a row first asks for it.
import { createRequire } from 'node:module';

export const load = createRequire(import.meta.url);

/** What is used of npm bipf, which has no types. */
export interface NpmBipf {
  allocAndEncode(value: unknown): Buffer;
  decode<T>(buffer: Buffer, at: number): T;
  seekKey(buffer: Buffer, at: number, key: string): number;
  seekKey2(buffer: Buffer, at: number, key: Buffer, keyAt: number): number;
  iterate(buffer: Buffer, at: number, visit: (buffer: Buffer, at: number, index: number) => unknown): void;
}

export function npmBipf(): NpmBipf {
  return load('bipf') as NpmBipf;
}

export interface Codec {
  /** The bytes may be borrowed until the next call. */
  encode(value: unknown): Uint8Array;
  decode(bytes: Buffer): unknown;
}

export function msgpackr(options: import('msgpackr').Options): Codec {
  return new (load('msgpackr') as typeof import('msgpackr')).Packr(options);
}

function cborX(useRecords: boolean): Codec {
  return new (load('cbor-x') as typeof import('cbor-x')).Encoder({ useRecords });
}

export const CODECS = {
  'npm bipf'(): Codec {
    const bipf = npmBipf();
    return { encode: (value) => bipf.allocAndEncode(value), decode: (bytes) => bipf.decode(bytes, 0) };
  },
  msgpackr: () => msgpackr({ useRecords: false }),
  'msgpackr, records': () => msgpackr({ useRecords: true }),
  'cbor-x': () => cborX(false),
  'cbor-x, records': () => cborX(true),
  'npm bson'(): Codec {
    const { serialize, deserialize } = load('bson') as typeof import('bson');
    return { encode: (value) => serialize(value as object), decode: (bytes) => deserialize(bytes) };
  },
};

export type PeerName = keyof typeof CODECS;

/** What a peer writes for a value, and a call that has it read that back. */
export function writtenBy(name: PeerName, value: unknown): { bytes: Buffer; decode: () => unknown } {
  const codec = CODECS[name]();
  const bytes = Buffer.from(codec.encode(value));
  return { bytes, decode: () => codec.decode(bytes) };
}
