// The public part of the core. Every entry point that holds a format exports it.
export type { Cursor } from './read/api';
export type { Builder } from './write/api';
export type { Bytes, Input } from './bytes/bytes';
export { Duration } from './values/duration';
export { type DecodeCode, DecodeError, EncodeError, InsituError, KindError } from './errors';
export type { KindName } from './values/kind';
export type { Limits, ReadOptions, SequenceOptions } from './options';
export { type Key, type Path, key, parsePath, path } from './search/path';
export { Tagged } from './values/tagged';
export { Timestamp } from './values/timestamp';
export { Atom, Extension, Fd, type Scalar, Uuid, type Value } from './values/values';
