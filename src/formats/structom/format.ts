import { builder, cursor, decode, edit, encode, replace, validate } from '.';
import type { Format } from '../../core/format/descriptor';
import { compile } from './parse';
import { print } from './stringify';
import { FORMAT } from './wire';

export const format: Format = {
  name: FORMAT,
  files: [
    { name: FORMAT, extensions: ['.structom'], holds: 'one' },
    {
      name: 'structom-text',
      extensions: [],
      holds: 'one',
      isText: true,
      notation: { compile, print },
      // The binary form opens with a zero.
      isVariant: ({ head, text }) => text !== undefined && head[0] !== 0,
    },
  ],
  tree: {
    entry: { cursor, decode, validate, builder, encode, replace, edit },
    kinds: ['bool', 'int', 'float', 'string', 'bytes', 'list', 'map', 'timestamp', 'duration', 'uuid'],
    intBits: Infinity,
  },
};
