import { builder, cursor, decode, encode, replace, sequence, validate } from '.';
import { type Format, JSON_KINDS } from '../../core/format/descriptor';
import { type Framing, byHeader } from '../../core/format/framing';
import { runsOf } from '../../core/format/runs';
import { type Options, settingsOf } from '../../core/options';
import { Kind } from '../../core/values/kind';
import { RootKind } from '../../core/wire/source';
import { BipfCursor } from './cursor';
import { isLikeLog, logFraming } from './log';
import { DIALECT, FORMAT, Tag, readHeader } from './wire';

function framing(options: Options | undefined): Framing {
  const settings = settingsOf(options, DIALECT);
  const records = (): BipfCursor => new BipfCursor(settings, RootKind.Sequence);
  const measure = byHeader(readHeader);
  return {
    format: FORMAT,
    measure,
    blank: () => new BipfCursor(settings, RootKind.Value),
    sequence: records,
    findRun: runsOf(records, measure),
  };
}

export const format: Format = {
  name: FORMAT,
  files: [
    { name: FORMAT, extensions: ['.bipf'], stream: FORMAT, holds: 'values' },
    {
      name: 'ssb-log',
      extensions: [],
      stream: 'ssb-log',
      holds: 'records',
      isReadOnly: true,
      isVariant: (clues) => clues.name === 'log.bipf' && isLikeLog(clues),
      suggests: isLikeLog,
    },
  ],
  framings: { bipf: framing, 'ssb-log': (options) => logFraming(settingsOf(options, DIALECT)) },
  tree: {
    entry: { cursor, sequence, decode, validate, builder, encode, replace },
    kinds: [...JSON_KINDS, 'bytes', 'atom', 'extension'],
    intBits: 32,
    extensionTypes: [0, Number.MAX_SAFE_INTEGER],
    variants: [{}, { label: DIALECT, options: { dialect: DIALECT }, intBits: 64 }],
    layout: {
      readHeader,
      trailer: 0,
      keys: [Kind.String],
      span: (start, body, end, byteAt) => ({
        kind: byteAt(start) & Tag.TypeMask,
        start,
        body,
        bodyEnd: end,
        end,
      }),
    },
  },
};
