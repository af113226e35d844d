// The public part of the core. Every entry point that holds a format exports it.
export type { Builder, Cursor } from './api';
export type { Input } from './bytes';
export { Duration } from './duration';
export { type DecodeCode, DecodeError, EncodeError, InsituError, KindError } from './errors';
export { type Key, key } from './key';
export type { KindName } from './kind';
export type { Limits, ReadOptions, SequenceOptions } from './options';
export { type Path, parsePath, path } from './path';
export { Timestamp } from './timestamp';
export { Atom, Extension, Fd, type Scalar, Uuid, type Value } from './values';
