import { builder, cursor, decode, edit, encode, replace, sequence, validate } from '.';
import type { Format } from '../../core/format/descriptor';
import { compile } from './parse';
import { print } from './stringify';
import { Control, FORMAT } from './wire';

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
  tree: {
    entry: { cursor, sequence, decode, validate, builder, encode, replace, edit },
    kinds: ['int', 'string', 'bytes', 'list'],
    intBits: Infinity,
    variants: [{}, { label: 'canonical', options: { canonical: true } }],
  },
};
