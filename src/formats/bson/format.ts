import { builder, cursor, decode, encode, replace, sequence, validate } from '.';
import { type Format, JSON_KINDS } from '../../core/format/descriptor';
import { NANOS_PER_MS } from '../../core/values/timestamp';
import { streams } from './stream';
import { FORMAT, Type } from './wire';

export const format: Format = {
  name: FORMAT,
  files: [{ name: FORMAT, extensions: ['.bson'], stream: FORMAT, holds: 'values' }],
  streams,
  tree: {
    entry: { cursor, sequence, decode, validate, builder, encode, replace },
    kinds: [...JSON_KINDS, 'bytes', 'timestamp', 'uuid', 'extension'],
    intBits: 64,
    isSignedOnly: true,
    topIsMap: true,
    timeStep: NANOS_PER_MS,
    textExtension: 'code',
    typeName: ({ wire }) => (wire === Type.Int32 ? 'int32' : wire === Type.Int64 ? 'int64' : undefined),
  },
};
