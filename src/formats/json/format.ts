import { builder, cursor, decode, edit, encode, replace, sequence, validate } from '.';
import { type Format, JSON_KINDS } from '../../core/format/descriptor';
import { FORMAT } from './wire';

export const format: Format = {
  name: FORMAT,
  files: [],
  tree: {
    entry: { cursor, sequence, decode, validate, builder, encode, replace, edit },
    kinds: JSON_KINDS,
    intBits: Infinity,
    isText: true,
  },
};
