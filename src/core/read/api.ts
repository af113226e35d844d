import type { Input } from '../bytes/bytes';
import type { Key, Path } from '../search/path';
import type { KindName } from '../values/kind';
import type { Scalar, Value } from '../values/values';

/**
 * One mutable position in encoded bytes. The cursor borrows the bytes, and copies nothing until a value is read.
 *
 * A move that cannot be made returns `false`, and the cursor stays where it was. In a map the cursor stands on the
 * values, and the methods whose names start with `key` read the current entry's key.
 *
 * Any method that meets damaged bytes throws `DecodeError`. A read of the wrong kind throws `KindError`.
 *
 * @example
 * const c = json.cursor('{"user": {"name": "Ada"}, "scores": [7, 8]}');
 * c.get('user.name'); // 'Ada'
 * if (c.find('scores')) for (const score of c.children()) console.log(score.number()); // 7, then 8
 */
export interface Cursor {
  /**
   * Returns the kind of the value under the cursor, such as `'map'` or `'int'`.
   *
   * @throws `KindError` on a sequence that has not moved to its first value.
   */
  kind(): KindName;
  /** Returns the offset in the input at which the encoded value starts. */
  start(): number;
  /** Returns the offset just past the encoded value. In a format without lengths, this scans the value. */
  end(): number;
  /** Returns how many containers lie around the value. The top value has depth 0. */
  depth(): number;

  /**
   * Returns what `value()` gives at a path, or `undefined` if nothing is there. The cursor does not move. A string
   * is the text of a path, so `get('a.b')` goes down two levels. For a key that has a dot, pass `key('a.b')`.
   *
   * Nothing checks that the value is of the type `T`. TypeScript also infers `T` from where the result goes, so
   * `const d: Date | undefined = c.get('n')` compiles even if `n` is a number. To have the type checked, use a
   * `shape`, or `seek` and then a read such as `number()`.
   *
   * @example
   * const c = json.cursor('{"tags": ["a", "b"]}');
   * c.get('tags[1]'); // 'b'
   * c.get('/tags/2'); // undefined
   *
   * @throws `DecodeError` if the text is no path, and `InsituError` if the path has a `[*]`.
   */
  get<T = Value>(path: string | Path | Key): T | undefined;
  /**
   * Moves this cursor onto each child of a list or a map in turn, and yields it. On a sequence that has not moved,
   * the children are its values. A scalar has none.
   *
   * The loop's body may move the cursor. When the loop ends, by a `break` or a throw too, the cursor is back where
   * it began. Every turn yields the same object, so `[...c.children()]` holds one cursor many times.
   *
   * @example
   * const c = json.cursor('{"a": 1, "b": 2}');
   * for (const entry of c.children()) console.log(entry.keyString(), entry.number()); // a 1, then b 2
   */
  children(): IterableIterator<this>;

  /**
   * Moves to the first child. Returns `false` on an empty container and on a scalar.
   *
   * @example
   * const c = json.cursor('[7, 8]');
   * if (c.enter()) {
   *   do console.log(c.number());
   *   while (c.next());
   *   c.leave();
   * }
   */
  enter(): boolean;
  /**
   * Moves to the next sibling, without decoding this value. Returns `false` after the last one. The top value has
   * no siblings, except in a sequence.
   */
  next(): boolean;
  /**
   * Moves up by a number of levels, which is one unless given.
   *
   * @throws `InsituError` if that would leave the top value.
   */
  leave(levels?: number): void;
  /**
   * Moves up to the ancestor at a depth.
   *
   * @throws `InsituError` if the depth is negative, or greater than the cursor's.
   */
  leaveTo(depth: number): void;
  /**
   * Moves down to the value of the first entry with this key. A string is one key here, and never a path.
   * Returns `false` if the key is missing, or if the cursor is on no map.
   *
   * @example
   * const c = json.cursor('{"a.b": 1}');
   * if (c.find('a.b')) c.number(); // 1
   */
  find(key: string | Key): boolean;
  /** Moves down to the value of the first entry with this integer key. */
  find(key: number | bigint): boolean;
  /** Moves down to an element of a list. Returns `false` if there is no such element, or if the cursor is on no list. */
  at(index: number): boolean;
  /**
   * Moves down a whole path. If any step is missing, it returns `false` and does not move at all.
   *
   * @example
   * const c = json.cursor('{"at": {"mag": 4.5}}');
   * const mag = path('at', 'mag');
   * if (c.seek(mag)) {
   *   console.log(c.number()); // 4.5
   *   c.leave(mag.length);
   * }
   *
   * @throws `DecodeError` if the text is no path, and `InsituError` if the path has a `[*]`.
   */
  seek(path: string | Path): boolean;
  /** Moves back to the top. Given an input, the cursor reads that from now on, which saves making a new cursor. */
  reset(input?: Input): this;

  /**
   * Returns the number of a list's elements, or of a map's entries. It passes over all of them.
   *
   * @throws `KindError` on a scalar.
   */
  count(): number;
  /** Returns a new cursor at the same place, which moves independently of this one. */
  clone(): Cursor;

  /**
   * Returns whether the current entry has this key. It builds no string.
   *
   * @throws `KindError` if the cursor is not on a value of a map.
   */
  keyEquals(key: string | Key): boolean;
  /** Returns whether the current entry has this integer key. */
  keyEquals(key: number | bigint): boolean;
  /**
   * Returns the key of the current entry.
   *
   * @throws `KindError` if the cursor is not on a value of a map, or if the key is no text.
   */
  keyString(): string;
  /**
   * Returns a new cursor whose top value is the key of the current entry. It is for keys that are no strings.
   *
   * @throws `KindError` if the cursor is not on a value of a map.
   */
  keyCursor(): Cursor;

  /** Reads a boolean. */
  bool(): boolean;
  /**
   * Reads an int or a float.
   *
   * @throws `KindError` for any other kind, and for an integer that a float would round. `bigint()` reads that.
   */
  number(): number;
  /**
   * Reads an int of any size, or a float that is a whole number.
   *
   * @throws `KindError` for anything else.
   */
  bigint(): bigint;
  /**
   * Reads a string.
   *
   * @throws `KindError` if the value is no text, and `DecodeError` if a string is not UTF-8.
   */
  string(): string;
  /**
   * Returns whether the value equals a scalar, and compares it where it lies. A value of another kind is unequal.
   * Ints and floats are compared by their values, so 1 equals 1.0.
   *
   * @example
   * json.cursor('"GET"').equals('GET'); // true, and no string was built
   */
  equals(value: Scalar | Key): boolean;
  /**
   * Returns the contents of binary data, of a string or of an extension. The result is a view on the input. It is a
   * copy only where the contents had to be decoded or joined: base64 in LOADS, escapes in JSON, chunks in CBOR.
   *
   * @throws `KindError` for any other kind.
   */
  bytes(): Uint8Array;
  /**
   * Returns the whole encoded value, as a view on the input. A builder's `raw` takes it.
   *
   * @throws `KindError` if the bytes would not mean the same elsewhere, as those of a number in BSON would not.
   */
  raw(): Uint8Array;
  /** Reads a timestamp, as nanoseconds since 1970-01-01T00:00:00Z. */
  timestamp(): bigint;
  /** Reads a duration, in nanoseconds. */
  duration(): bigint;
  /** Reads a UUID, as lower-case text with hyphens. */
  uuid(): string;
  /** Reads the number of a file descriptor, in argdata. */
  fd(): number;
  /** Reads the number of an atom, in BIPF or CBOR. */
  atom(): number;
  /** Returns the type of an extension. It is a number in BIPF and MessagePack, and a name in LOADS and BSON. */
  extensionType(): number | string;
  /**
   * Decodes the value under the cursor, with all that it contains.
   *
   * @example
   * const c = json.cursor('{"tags": ["a", "b"], "rest": {}}');
   * if (c.find('tags')) c.value(); // ['a', 'b']
   */
  value(): Value;
  /** Does the same, and calls the result a `T`. Nothing checks that it is one. */
  value<T>(): T;

  /**
   * Overwrites a scalar in the input itself. If the new value does not fit the old one's bytes and wire type, it
   * changes nothing and returns `false`.
   *
   * @example
   * const c = bipf.cursor(bipf.encode({ hits: 1 }));
   * c.find('hits');
   * c.patch(2); // true
   * c.patch('many'); // false
   */
  patch(value: unknown): boolean;
}
