import { builder, cursor, decode, edit, encode, replace, validate } from '.';
import { type Format, JSON_KINDS } from '../../core/format/descriptor';
import { prefix } from './stream';
import { FORMAT } from './wire';

export const format: Format = {
  name: FORMAT,
  files: [
    { name: FORMAT, extensions: ['.argdata'], holds: 'one' },
    { name: 'argdata-stream', extensions: [], stream: FORMAT, holds: 'records', prefix },
  ],
  tree: {
    entry: { cursor, decode, validate, builder, encode, replace, edit },
    kinds: /* @__PURE__ */ JSON_KINDS.concat('bytes', 'timestamp', 'fd'),
    intBits: Infinity,
  },
};
