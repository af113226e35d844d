import { builder, cursor, decode, encode, replace, sequence, validate } from '.';
import { type Format, JSON_KINDS } from '../../core/format/descriptor';
import { type Framing, byHeader } from '../../core/format/framing';
import { quickRuns } from '../../core/format/runs';
import { type Options, settingsOf } from '../../core/options';
import { Kind } from '../../core/values/kind';
import { RootKind } from '../../core/wire/source';
import { BipfCursor } from './cursor';
import { isLikeLog, logFraming } from './log';
import { DIALECT, FORMAT, Tag, Type, readHeader } from './wire';

/** Passes lists and maps whose tags have one or two bytes. */
function hopContainers(buf: Uint8Array, most: number): number {
  let at = 0;
  while (at + 1 < buf.length) {
    const first = buf[at];
    const type: Type = first & Tag.TypeMask;
    let size = first >> Tag.TypeBits;
    if (first >= Tag.More) {
      if (buf[at + 1] >= Tag.More) break;
      size += (buf[at + 1] << (7 - Tag.TypeBits)) + Tag.SecondByte;
    }
    if ((type !== Type.Array && type !== Type.Object) || size >= most || size >= buf.length - at) break;
    at += size + 1;
  }
  return at;
}

function framing(options: Options | undefined): Framing {
  const settings = settingsOf(options, DIALECT);
  const records = (): BipfCursor => new BipfCursor(settings, RootKind.Sequence);
  return {
    format: FORMAT,
    measure: byHeader(readHeader),
    blank: () => new BipfCursor(settings, RootKind.Value),
    sequence: records,
    findRun: quickRuns(records, settings, hopContainers),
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
