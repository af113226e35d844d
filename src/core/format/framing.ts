// How the records of a stream are set apart.
import type { Options } from '../options';
import type { BaseCursor } from '../read/cursor';
import { type ReadHeader, newHeader } from '../wire/header';

export const UNKNOWN = -1;

/**
 * The size of the frame at `at`, which may reach past `limit`; or `UNKNOWN` if the bytes do not tell yet.
 * Until it has told, it is called again for the same frame with more bytes. `offset` is the frame's place in
 * the stream.
 */
export type Measure = (buf: Uint8Array, at: number, limit: number, offset: number) => number;

/** The cursor of a format whose records are no trees. After `reset`, it stands before the first of them. */
export interface FlatCursor {
  reset(input: Uint8Array): unknown;
  next(): boolean;
}

/** The state of one stream. */
export interface Framing {
  /** The name in errors. */
  readonly format: string;
  readonly measure: Measure;
  /** The record that a frame ends with, if it has one. By default the frame is the record. */
  unwrap?(frame: Uint8Array): Uint8Array | undefined;
  /** Throws if the stream may not end after whole frames of this many bytes. */
  finish?(size: number): void;
  /** A new cursor, to be reset onto a record. */
  blank(): BaseCursor | FlatCursor;
}

export type NewFraming = (options: Options | undefined) => Framing;

/** Measures frames whose header holds their size. `trailer` more bytes follow that size. */
export function byHeader(readHeader: ReadHeader, trailer = 0): Measure {
  const header = newHeader();
  return (buf, at, limit) =>
    readHeader(buf, at, limit, header) ? header.body - at + header.size + trailer : UNKNOWN;
}
