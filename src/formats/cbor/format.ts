import { builder, cursor, decode, edit, encode, replace, sequence, validate } from '.';
import { type Format, JSON_KINDS } from '../../core/format/descriptor';
import { FORMAT } from './wire';

export const format: Format = {
  name: FORMAT,
  files: [{ name: FORMAT, extensions: ['.cbor'], stream: FORMAT, holds: 'values' }],
  tree: {
    entry: { cursor, sequence, decode, validate, builder, encode, replace, edit },
    kinds: /* @__PURE__ */ JSON_KINDS.concat('bytes', 'timestamp', 'uuid', 'atom'),
    intBits: Infinity,
  },
};
