// What the two readers of records have in common: `FrameReader` cuts a stream into frames, and `ElementReader` takes
// the elements of a list.
import { DecodeError } from '../errors';
import type { Cursor } from '../read/api';
import type { BaseCursor } from '../read/cursor';
import { validateDocument } from '../read/document';
import type { ChunkReader } from './chunks';
import type { RecordCursor } from './framing';

/** One whole record of a stream. */
export interface StreamRecord<C = Cursor> {
  /** Where the record starts in the stream, with its framing. */
  readonly offset: number;
  /** The record without its framing. The bytes are borrowed from the chunk, if they lie within one. */
  readonly bytes: Uint8Array;
  /** A new cursor that stands on the record. Its offsets count from the start of `bytes`. */
  cursor(): C;
}

/** A `sequence` cursor over whole records, and where its input starts in the stream. */
export interface Batch {
  readonly cursor: RecordCursor;
  readonly offset: number;
}

/** After each chunk, and after the end, take either records or batches until there are none. */
export interface RecordReader extends ChunkReader {
  next(): StreamRecord<RecordCursor> | undefined;
  nextBatch(): Batch | undefined;
}

/** Throws unless the cursor's input is exactly one value, as far as its headers or brackets show. */
export function expectOneValue(cursor: BaseCursor): void {
  cursor.expectEnd(cursor.root);
}

/** Whether `open` gives a cursor whose whole input is valid. One call for many records is much faster than a call for each. */
export function isValid(open: () => BaseCursor): boolean {
  try {
    validateDocument(open());
    return true;
  } catch (error) {
    if (error instanceof DecodeError) return false;
    throw error;
  }
}
