import { builder, cursor, decode, edit, encode, replace, sequence, validate } from '.';
import { type Format, JSON_KINDS } from '../../core/format/descriptor';
import { FORMAT, Type } from './wire';

export const format: Format = {
  name: FORMAT,
  files: [{ name: FORMAT, extensions: ['.bson'], stream: FORMAT, holds: 'values' }],
  tree: {
    entry: { cursor, sequence, decode, validate, builder, encode, replace, edit },
    kinds: /* @__PURE__ */ JSON_KINDS.concat('bytes', 'timestamp', 'uuid', 'extension'),
    intBits: 64,
    topIsMap: true,
    typeName: ({ formatNote }) =>
      formatNote === Type.Int32 ? 'int32' : formatNote === Type.Int64 ? 'int64' : undefined,
  },
};
