// Where a value lies in a file, for the formats whose headers tell.
import type { Kind } from '../values/kind';
import type { ReadHeader } from '../wire/header';

/** The offsets of one value, named as in `Item`. */
export interface Span {
  kind: Kind;
  start: number;
  body: number;
  bodyEnd: number;
  end: number;
}

export interface Layout {
  readonly readHeader: ReadHeader;
  /** How many bytes follow the size that a header declares. */
  readonly trailer: number;
  /** Whether the top value has no header, and is the whole file. */
  readonly isBare?: boolean;
  /** The kinds that a key of text matches. */
  readonly keys: readonly Kind[];
  /** The value whose header lies from `at` to `body`, and says that it ends at `end`. */
  span(at: number, body: number, end: number, byteAt: (at: number) => number): Span;
}
