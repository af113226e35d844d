// How the records of a stream are set apart. A frame is a record with whatever delimits it, such as a length before
// it or a line break after it. A run is whole frames that follow each other in one chunk.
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
  end(): number;
}

export type RecordCursor = BaseCursor | FlatCursor;

/** A cursor before the first of some whole, sound records, and how many bytes they take. */
export interface Run {
  readonly cursor: RecordCursor;
  readonly size: number;
  /** To be called if the run is taken, so that its records will not go through `measure` and `unwrap`. */
  readonly onTaken?: () => void;
}

/**
 * The fast path of `batches`: a run from the start of `bytes`, which lie at `offset` in the stream. No record in it
 * has over `most` bytes. It may stop anywhere, and leaves whatever is odd to `measure`.
 */
export type FindRun = (bytes: Uint8Array, most: number, offset: number) => Run | undefined;

/** What the framing of a text adds. Its last frame needs no end, and frames with no record are white space. */
export interface Lines {
  /** The line of the frame that was unwrapped last. */
  readonly line: number;
  /** Makes a cursor's errors count from this place. */
  place(cursor: RecordCursor, offset: number, line: number): void;
  /** Gives up the line that is being measured. The frames up to its end then hold no record. */
  skipLine(): void;
}

/** The state of one stream. */
export interface Framing {
  readonly measure: Measure;
  /** The record in a frame, if it has one. By default the frame is the record. */
  unwrap?(frame: Uint8Array): Uint8Array | undefined;
  /** Throws if the stream may not end after whole frames of this many bytes. */
  finish?(size: number): void;
  /** A new cursor, to be reset onto a record. */
  blank(): RecordCursor;
  /** A new cursor, to be reset onto frames that follow each other. */
  sequence(): RecordCursor;
  readonly findRun?: FindRun;
  readonly lines?: Lines;
}

export type NewFraming = (options: Options | undefined) => Framing;

/** Measures frames whose header holds their size. `trailer` more bytes follow that size. */
export function byHeader(readHeader: ReadHeader, trailer = 0): Measure {
  const header = newHeader();
  return (buf, at, limit) =>
    readHeader(buf, at, limit, header) ? header.body - at + header.size + trailer : UNKNOWN;
}
