// The public part of the core. Every entry point that holds a format exports it.
export type { Cursor } from './read/api';
export type { Builder } from './write/api';
export type { Bytes, Input } from './bytes/bytes';
export type { Edit, EditQuery, EditTarget } from './edit/api';
export { Duration } from './values/duration';
export { type DecodeCode, DecodeError, EncodeError, InsituError, KindError } from './errors';
export type { KindName } from './values/kind';
export type { Limits, ReadOptions, SequenceOptions } from './options';
export { type Key, type Path, key, parsePath, path } from './search/path';
export type { Chunks } from './stream/chunks';
export type { RecordLimit, StreamOptions } from './stream/options';
export type { Batches, StreamRecord } from './stream/records';
export { Tagged } from './values/tagged';
export { Timestamp } from './values/timestamp';
export { Atom, Extension, Fd, type Rich, type Scalar, Uuid, type Value } from './values/values';
