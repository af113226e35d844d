import { builder, cursor, decode, edit, encode, replace, sequence, validate } from '.';
import { type Format, JSON_KINDS } from '../../core/format/descriptor';
import { DIALECT, FORMAT } from './wire';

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
  tree: {
    entry: { cursor, sequence, decode, validate, builder, encode, replace, edit },
    kinds: /* @__PURE__ */ JSON_KINDS.concat('bytes'),
    intBits: Infinity,
    // Only in this dialect does a string read back as one.
    variants: [{ options: { dialect: DIALECT } }],
  },
};
