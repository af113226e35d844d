import { builder, cursor, decode, edit, encode, replace, sequence, validate } from '.';
import { type Format, JSON_KINDS } from '../../core/format/descriptor';
import { isLikeLog } from './log';
import { DIALECT, FORMAT } from './wire';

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
  tree: {
    entry: { cursor, sequence, decode, validate, builder, encode, replace, edit },
    kinds: /* @__PURE__ */ JSON_KINDS.concat('bytes', 'atom', 'extension'),
    intBits: 32,
    variants: [{}, { label: DIALECT, options: { dialect: DIALECT }, intBits: 64 }],
  },
};
