import { builder, cursor, decode, encode, replace, sequence, validate } from '.';
import { type Format, JSON_KINDS } from '../../core/format/descriptor';
import { type Framing, byHeader } from '../../core/format/framing';
import { runsOf } from '../../core/format/runs';
import { type Options, settingsOf } from '../../core/options';
import { NANOS_PER_MS } from '../../core/values/timestamp';
import { RootKind } from '../../core/wire/source';
import { BsonCursor } from './cursor';
import { BsonWalker } from './walker';
import { FORMAT, Type, readHeader } from './wire';

function framing(options: Options | undefined): Framing {
  const settings = settingsOf(options);
  const records = (): BsonCursor => new BsonCursor(settings, RootKind.Sequence);
  const measure = byHeader(readHeader);
  return {
    format: FORMAT,
    measure,
    blank: () => new BsonCursor(settings, RootKind.Value),
    sequence: records,
    findRun: runsOf(records, measure),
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
