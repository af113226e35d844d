// The scans in the other libraries that read in place.
import type { MsgPackDecoder } from '@jsonjoy.com/json-pack/lib/msgpack/MsgPackDecoder';
import { load, npmBipf } from '../harness/peers';
import type { Work } from '../harness/types';
import type { Scan, Steps } from './scans';

/** Keys are encoded once, for `seekKey2`. The seeker gives an offset, or -1. */
export function npmBipfSeeker(steps: Steps): (buffer: Buffer, at: number) => number {
  const bipf = npmBipf();
  const targets = steps.map((step) => (typeof step === 'string' ? bipf.allocAndEncode(step) : step));
  const element = (buffer: Buffer, list: number, wanted: number): number => {
    let found = -1;
    bipf.iterate(buffer, list, (_, at, index) => index === wanted && (found = at));
    return found;
  };
  return (buffer, at) => {
    for (let i = 0; i < targets.length; i++) {
      const target = targets[i];
      at = typeof target === 'number' ? element(buffer, at, target) : bipf.seekKey2(buffer, at, target, 0);
    }
    return at;
  };
}

export function sumNpmBipf(buffer: Buffer, { list, field }: Scan): Work {
  const [bipf, toList, toField] = [npmBipf(), npmBipfSeeker(list), npmBipfSeeker(field)];
  return () => {
    let sum = 0;
    bipf.iterate(buffer, toList(buffer, 0), (_, record) => {
      const at = toField(buffer, record);
      if (at !== -1) sum += bipf.decode<number | null>(buffer, at) ?? 0;
    });
    return sum;
  };
}

export function countNpmBipf(buffer: Buffer, steps: Steps): Work {
  const [bipf, seek] = [npmBipf(), npmBipfSeeker(steps)];
  return () => {
    let count = 0;
    bipf.iterate(buffer, 0, (_, record) => {
      if (seek(buffer, record) !== -1) count++;
    });
    return count;
  };
}

interface FlexReference {
  get(step: string | number): FlexReference;
  length(): number;
  isNull(): boolean;
  numericValue(): number | bigint | null;
}

interface FlexValue {
  type: number;
  width: number;
  writeToBuffer: (this: FlexValue, slotBytes: number) => void;
}

/**
 * Mends a fault in the encoder of npm `flatbuffers` 25.9. It writes a float that fits 32 bits, such as 3.5, in
 * four bytes even where the slots of its map have eight, and the reader then finds 5.3e-315. Only writing is
 * changed, which is not timed.
 */
function mendFlexEncoder(): void {
  const [FLOAT, WIDTH_64] = [3, 3];
  const { prototype } = (
    load('flatbuffers/js/flexbuffers/stack-value.js') as { StackValue: { prototype: FlexValue } }
  ).StackValue;
  const { writeToBuffer } = prototype;
  prototype.writeToBuffer = function (slotBytes) {
    if (this.type === FLOAT && slotBytes === 8) this.width = WIDTH_64;
    writeToBuffer.call(this, slotBytes);
  };
}

export function sumFlexBuffers(value: unknown, { list, field }: Scan): Work {
  const flex = load('flatbuffers/js/flexbuffers.js') as {
    encode(value: unknown): Uint8Array;
    toReference(buffer: ArrayBuffer): FlexReference;
  };
  mendFlexEncoder();
  const { buffer } = flex.encode(value).slice();
  return () => {
    const records = list.reduce((at, key) => at.get(key), flex.toReference(buffer));
    let sum = 0;
    for (let i = 0, count = records.length(); i < count; i++) {
      let at = records.get(i);
      try {
        for (const key of field) at = at.get(key);
      } catch {
        // This is how FlexBuffers tells of a missing key.
        continue;
      }
      if (!at.isNull()) sum += Number(at.numericValue());
    }
    return sum;
  };
}

/** It decodes keys only until it has found the field, and passes over all else with `skipAny`. */
export function sumJsonPack(bytes: Uint8Array, { list, field }: Scan): Work {
  const module = load('@jsonjoy.com/json-pack/lib/msgpack/MsgPackDecoder') as {
    MsgPackDecoder: typeof MsgPackDecoder;
  };
  const decoder = new module.MsgPackDecoder();
  const readField = (depth: number): number => {
    let found = 0;
    let left = decoder.readObjHdr();
    while (left > 0) {
      left--;
      // Its cached reader of keys is the fastest that it has, and is protected.
      if (decoder['key']() === field[depth]) {
        found = depth + 1 < field.length ? readField(depth + 1) : ((decoder.readAny() as number | null) ?? 0);
        break;
      }
      decoder.skipAny();
    }
    for (left *= 2; left > 0; left--) decoder.skipAny();
    return found;
  };
  return () => {
    decoder.reader.reset(bytes);
    let sum = 0;
    for (let left = decoder.find(list).readArrHdr(); left > 0; left--) sum += readField(0);
    return sum;
  };
}
