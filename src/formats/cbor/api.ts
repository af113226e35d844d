import type { Builder, Cursor, Key, Scalar, Tagged } from '../../core';

/** A cursor on CBOR. Tags are transparent to its moves, to `kind()` and to the reads of scalars. */
export interface CborCursor extends Cursor {
  /** The tags around this value, outermost first. One that gives the value its kind is not among them. */
  tags(): (number | bigint)[];
  /** A `Tagged` must have this value's tags too. Any other argument is compared with the content. */
  equals(value: Scalar | Key | Tagged<unknown>): boolean;
  clone(): CborCursor;
  keyCursor(): CborCursor;
}

/** A builder of CBOR. */
export interface CborBuilder extends Builder {
  /** Tags the next value, which may be a key. Of several tags the first is the outermost. */
  tag(tag: number | bigint): this;
}
