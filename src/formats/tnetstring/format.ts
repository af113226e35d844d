import { builder, cursor, decode, encode, replace, sequence, validate } from '.';
import { type Format, JSON_KINDS } from '../../core/format/descriptor';
import { type Framing, byHeader } from '../../core/format/framing';
import { runsOf } from '../../core/format/runs';
import { type Options, settingsOf } from '../../core/options';
import { Kind } from '../../core/values/kind';
import { RootKind } from '../../core/wire/source';
import { TnetstringCursor } from './cursor';
import { DIALECT, FORMAT, kindOf, readHeader } from './wire';

function framing(options: Options | undefined): Framing {
  const settings = settingsOf(options, DIALECT);
  const records = (): TnetstringCursor => new TnetstringCursor(settings, RootKind.Sequence);
  return {
    format: FORMAT,
    measure: byHeader(readHeader, 1),
    blank: () => new TnetstringCursor(settings, RootKind.Value),
    sequence: records,
    findRun: runsOf(records),
  };
}

export const format: Format = {
  name: FORMAT,
  files: [
    {
      name: FORMAT,
      extensions: ['.tnet'],
      stream: FORMAT,
      holds: 'values',
      suggests: ({ head }) => /^\d+:/.test(String.fromCharCode(...head.subarray(0, 13))),
    },
    { name: 'mitm', extensions: ['.mitm'], stream: FORMAT, dialect: DIALECT, holds: 'records' },
  ],
  framings: { tnetstring: framing },
  tree: {
    entry: { cursor, sequence, decode, validate, builder, encode, replace },
    kinds: [...JSON_KINDS, 'bytes'],
    intBits: Infinity,
    // Only in this dialect does a string read back as one.
    variants: [{ options: { dialect: DIALECT } }],
    layout: {
      readHeader,
      trailer: 1,
      keys: [Kind.Bytes, Kind.String],
      span: (start, body, end, byteAt) => ({
        kind: kindOf(byteAt(end - 1)),
        start,
        body,
        bodyEnd: end - 1,
        end,
      }),
    },
  },
};
