import { builder, cursor, decode, encode, replace, sequence, validate } from '.';
import { type Format, JSON_KINDS } from '../../core/format/descriptor';
import { type Framing, byHeader } from '../../core/format/framing';
import { type Options, settingsOf } from '../../core/options';
import { NANOS_PER_MS } from '../../core/values/timestamp';
import { RootKind } from '../../core/wire/source';
import { BsonCursor } from './cursor';
import { FORMAT, readHeader } from './wire';

function framing(options: Options | undefined): Framing {
  const settings = settingsOf(options);
  return {
    format: FORMAT,
    measure: byHeader(readHeader),
    blank: () => new BsonCursor(settings, RootKind.Value),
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
  },
};
