import type { Input } from '../bytes/bytes';
import type { Key, Path } from '../search/path';
import type { KindName } from '../values/kind';
import type { Scalar, Value } from '../values/values';

/**
 * One mutable position in encoded bytes, which it borrows. A move that cannot be made returns `false` and
 * stays put. In a map it stands on the values. Bad bytes throw `DecodeError`, and a read of the wrong kind
 * throws `KindError`.
 */
export interface Cursor {
  /** What the value under the cursor is. */
  kind(): KindName;
  /** The offset in the input at which the encoded value starts. */
  start(): number;
  /** The offset just past the encoded value. This scans where the format has no lengths. */
  end(): number;
  /** 0 at the top. */
  depth(): number;

  /**
   * What `value()` gives at a path, a key or a path's text; or `undefined` if nothing is there. It does not
   * move. `T` is a promise of yours: nothing checks it.
   */
  get<T = Value>(path: string | Path | Key): T | undefined;
  /**
   * Yields this cursor on each child of a list or map, or on each value of a sequence that has not moved. A
   * scalar has none. The body may move the cursor. After the loop, a `break` or a throw, it is back here.
   */
  children(): IterableIterator<this>;

  /** To the first child. `false` on an empty container or a scalar. */
  enter(): boolean;
  /** To the next sibling, without looking inside this one. `false` at depth 0, except in a sequence. */
  next(): boolean;
  /** Back to an ancestor. Leaving the top throws. */
  leave(levels?: number): void;
  /** Back to the ancestor at a depth. */
  leaveTo(depth: number): void;
  /** Down to the value of the first entry with this key. */
  find(key: string | Key): boolean;
  /** Down to the value of the first entry with this integer key. */
  find(key: number | bigint): boolean;
  /** Down to an element of a list. */
  at(index: number): boolean;
  /** Down a whole path, or not at all. */
  seek(path: string | Path): boolean;
  /** Back to the top, or onto other bytes. */
  reset(input?: Input): this;

  /** The number of a list's elements or a map's entries. */
  count(): number;
  /** An independent cursor at the same place. */
  clone(): Cursor;

  /** Whether the current entry has this key. */
  keyEquals(key: string | Key): boolean;
  /** Whether the current entry has this integer key. */
  keyEquals(key: number | bigint): boolean;
  /** The key of the current entry, which must be text. */
  keyString(): string;
  /** A new cursor whose top is the current entry's key, for keys that are not strings. */
  keyCursor(): Cursor;

  bool(): boolean;
  /** An int or a float. Throws rather than round. */
  number(): number;
  /** An int or a whole float. */
  bigint(): bigint;
  string(): string;
  /** Compares in place. A value of another kind is unequal; ints and floats compare by value. */
  equals(value: Scalar | Key): boolean;
  /** The payload of bytes, a string or an extension. Borrowed, except from base64 in LOADS. */
  bytes(): Uint8Array;
  /** The whole encoded value, borrowed, for a builder's `raw`. Throws if the value does not stand alone. */
  raw(): Uint8Array;
  /** Nanoseconds since 1970. */
  timestamp(): bigint;
  /** Nanoseconds. */
  duration(): bigint;
  /** Lower-case, with hyphens. */
  uuid(): string;
  fd(): number;
  atom(): number;
  /** A number in BIPF, a name in LOADS. */
  extensionType(): number | string;
  /** This subtree as JavaScript values. */
  value(): Value;
  /** The same, as a `T` that you promise and nothing checks. */
  value<T>(): T;

  /** Overwrites a scalar in the input, if the new one fits its bytes and wire type. Else changes nothing. */
  patch(value: unknown): boolean;
}
