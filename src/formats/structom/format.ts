import { builder, cursor, decode, encode, replace, validate } from '.';
import type { Format } from '../../core/format/descriptor';
import { FORMAT } from './wire';

export const format: Format = {
  name: FORMAT,
  files: [
    { name: FORMAT, extensions: ['.structom'], holds: 'one' },
    { name: 'structom-text', extensions: [], holds: 'one', isText: true },
  ],
  framings: {},
  tree: {
    entry: { cursor, decode, validate, builder, encode, replace },
    kinds: ['bool', 'int', 'float', 'string', 'bytes', 'list', 'map', 'timestamp', 'duration', 'uuid'],
    intBits: Infinity,
  },
};
