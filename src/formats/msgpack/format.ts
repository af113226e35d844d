import { builder, cursor, decode, encode, replace, sequence, validate } from '.';
import { type Format, JSON_KINDS } from '../../core/format/descriptor';
import { streams } from './stream';
import { ExtensionType, FORMAT } from './wire';

export const format: Format = {
  name: FORMAT,
  files: [{ name: FORMAT, extensions: ['.msgpack', '.mp'], stream: FORMAT, holds: 'values' }],
  streams,
  tree: {
    entry: { cursor, sequence, decode, validate, builder, encode, replace },
    kinds: [...JSON_KINDS, 'bytes', 'timestamp', 'extension'],
    intBits: 64,
    extensionTypes: [0, ExtensionType.BundledStrings - 1],
  },
};
