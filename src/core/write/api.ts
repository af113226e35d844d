import type { Bytes, Input } from '../bytes/bytes';
import type { Key } from '../search/path';

/**
 * Writes one value, piece by piece. In a map, keys and values alternate, so any method can write a key.
 *
 * @example
 * const b = bipf.builder();
 * b.beginMap().key('id').int(7).key('tags').value(['a', 'b']).end();
 * const bytes = b.finish();
 * @throws `EncodeError` from any method whose value the format cannot hold exactly. The error has the path of
 * the value, and the builder is left as it was before the call.
 */
export interface Builder {
  null(): this;
  bool(value: boolean): this;
  /** Writes a whole number. */
  int(value: number | bigint): this;
  /** Writes a float, even if the number is whole. */
  float(value: number): this;
  string(value: string): this;
  bytes(value: Input): this;
  /** Writes a time, given as nanoseconds since 1970 or as a `Date`. */
  timestamp(value: bigint | Date): this;
  /** Writes a duration, given in nanoseconds. */
  duration(value: bigint): this;
  /** Writes a UUID, given as 8-4-4-4-12 hexadecimal digits. */
  uuid(value: string): this;
  /** Writes the number of a file descriptor, which only argdata has. */
  fd(value: number): this;
  /** Writes an atom of BIPF, or a simple value of CBOR. */
  atom(value: number): this;
  /** Writes bytes with a type. That is a number in BIPF and MessagePack, and a name in LOADS and BSON. */
  extension(type: number | string, bytes: Input): this;

  /** Opens a list. Its elements follow, and then `end()`. */
  beginList(): this;
  /** Opens a map. Its keys and values follow in turn, and then `end()`. */
  beginMap(): this;
  /**
   * Writes the key of the next entry.
   *
   * @throws `EncodeError` unless a map is open and a key is due.
   */
  key(key: string | Key): this;
  /** Writes an integer as the key of the next entry. */
  key(key: number | bigint): this;
  /**
   * Closes the innermost list or map.
   *
   * @throws `EncodeError` if none is open, or if the last key has no value.
   */
  end(): this;

  /** Writes a whole JavaScript value, as `encode` does. */
  value(value: unknown): this;
  /**
   * Checks one value that is already encoded in this format, and copies it in.
   *
   * @example
   * if (c.find('content')) b.key('content').raw(c.raw());
   */
  raw(encoded: Input): this;

  /**
   * Returns a copy of the bytes written. Later use of the builder does not change it.
   *
   * @throws `EncodeError` if a list or a map is still open, or if a value is due and none has been written.
   */
  finish(): Bytes;
  /**
   * Copies the bytes written into a buffer of yours, and returns their number.
   *
   * @example
   * const size = b.reset().value({ id: 7 }).finishInto(packet, 4);
   * @throws `InsituError` if they do not fit. The buffer and the builder are then left as they were.
   */
  finishInto(target: Input, offset?: number): number;
  /** Drops what has been written, and keeps the buffer for the next value. */
  reset(): this;
}
