import { builder, cursor, decode, encode, replace, sequence, validate } from '.';
import { DecodeError } from '../../core/errors';
import type { Format } from '../../core/format/descriptor';
import { type Framing, UNKNOWN } from '../../core/format/framing';
import { runsOf } from '../../core/format/runs';
import { type Options, settingsOf } from '../../core/options';
import { RootKind } from '../../core/wire/source';
import { type KeyStrings, SplCursor } from './cursor';
import { compile } from './parse';
import { Scanner } from './scan';
import { print } from './stringify';
import { Control, FORMAT } from './wire';

/** The first frame is the list of key strings. */
function framing(options: Options | undefined): Framing {
  const settings = settingsOf(options);
  const scanner = new Scanner();
  let keys: KeyStrings | undefined;
  /** How far into the frame the scanner has come, if it has begun. */
  let scanned: number | undefined;
  const objects = (): SplCursor => new SplCursor(settings, RootKind.Sequence, keys);
  const findRun = runsOf(objects);
  return {
    format: FORMAT,
    measure(buf, at, limit) {
      if (scanned === undefined) scanner.start(at, 0);
      else scanner.at = at + scanned;
      scanner.run(buf, limit, 0, Math.max(settings.maxDepth, 1));
      scanned = scanner.isWhole ? undefined : scanner.at - at;
      return scanner.isWhole ? scanner.at - at : UNKNOWN;
    },
    unwrap(frame) {
      if (keys) return frame;
      keys = new SplCursor(settings, RootKind.Sequence).reset(frame.slice()).keys;
      return undefined;
    },
    finish() {
      if (!keys) {
        throw new DecodeError(FORMAT, 'truncated', 0, 'the input ends before the list of key strings does');
      }
    },
    blank: () => new SplCursor(settings, RootKind.Value, keys),
    sequence: objects,
    findRun: (bytes, most, offset) => keys && findRun(bytes, most, offset),
  };
}

export const format: Format = {
  name: FORMAT,
  files: [
    { name: FORMAT, extensions: ['.spl'], stream: FORMAT, holds: 'values' },
    {
      name: 'spl-text',
      extensions: [],
      holds: 'values',
      isText: true,
      notation: { compile, print },
      // The binary form opens with the list of key strings.
      isVariant: ({ head, text }) =>
        text !== undefined && head.find((byte) => byte >= Control.FirstKey) !== Control.List,
    },
  ],
  framings: { spl: framing },
  tree: {
    entry: { cursor, sequence, decode, validate, builder, encode, replace },
    kinds: ['int', 'string', 'bytes', 'list'],
    intBits: Infinity,
    variants: [{}, { label: 'canonical', options: { canonical: true } }],
  },
};
