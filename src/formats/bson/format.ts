import { builder, cursor, decode, encode, replace, sequence, validate } from '.';
import { int32At } from '../../core/bytes/numbers';
import { type Format, JSON_KINDS } from '../../core/format/descriptor';
import { type Framing, byHeader } from '../../core/format/framing';
import { quickRuns } from '../../core/format/runs';
import { type Options, settingsOf } from '../../core/options';
import { NANOS_PER_MS } from '../../core/values/timestamp';
import { RootKind } from '../../core/wire/source';
import { BsonCursor } from './cursor';
import { BsonWalker } from './walker';
import { FORMAT, Size, Type, readHeader } from './wire';

function hopDocuments(buf: Uint8Array, most: number): number {
  let at = 0;
  while (at + Size.Least <= buf.length) {
    const size = int32At(buf, undefined, at);
    if (size < Size.Least || size > most || size > buf.length - at || buf[at + size - 1] !== 0) break;
    at += size;
  }
  return at;
}

function framing(options: Options | undefined): Framing {
  const settings = settingsOf(options);
  const records = (): BsonCursor => new BsonCursor(settings, RootKind.Sequence);
  return {
    format: FORMAT,
    measure: byHeader(readHeader),
    blank: () => new BsonCursor(settings, RootKind.Value),
    sequence: records,
    findRun: quickRuns(records, settings, hopDocuments),
  };
}

export const format: Format = {
  name: FORMAT,
  files: [{ name: FORMAT, extensions: ['.bson'], stream: FORMAT, holds: 'values' }],
  framings: { bson: framing },
  tree: {
    entry: { cursor, sequence, decode, validate, builder, encode, replace },
    kinds: [...JSON_KINDS, 'bytes', 'timestamp', 'uuid', 'extension'],
    intBits: 64,
    isSignedOnly: true,
    topIsMap: true,
    timeStep: NANOS_PER_MS,
    textExtension: 'code',
    typeName: ({ wire }) => (wire === Type.Int32 ? 'int32' : wire === Type.Int64 ? 'int64' : undefined),
    walker: (feed, options) => new BsonWalker(feed, settingsOf(options)),
  },
};
