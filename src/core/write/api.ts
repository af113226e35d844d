import type { Bytes, Input } from '../bytes/bytes';
import type { Key } from '../search/path';

/**
 * Writes one value, piece by piece. In a map, keys and values alternate, so any method can write a key.
 * A value is written exactly, or refused with an `EncodeError` that leaves the builder as it was.
 */
export interface Builder {
  null(): this;
  bool(value: boolean): this;
  int(value: number | bigint): this;
  float(value: number): this;
  string(value: string): this;
  bytes(value: Input): this;
  /** Nanoseconds since 1970, or a `Date`. */
  timestamp(value: bigint | Date): this;
  /** Nanoseconds. */
  duration(value: bigint): this;
  uuid(value: string): this;
  fd(value: number): this;
  atom(value: number): this;
  extension(type: number | string, bytes: Input): this;

  beginList(): this;
  beginMap(): this;
  /** Writes the key of the next entry. */
  key(key: string | Key): this;
  /** Writes an integer as the key of the next entry. */
  key(key: number | bigint): this;
  /** Closes the innermost list or map. */
  end(): this;

  /** Writes a JavaScript value. */
  value(value: unknown): this;
  /** Checks one value that is already encoded in this format, and copies it in. */
  raw(encoded: Input): this;

  /** The bytes written. Later use of the builder does not change them. */
  finish(): Bytes;
  /**
   * Copies the bytes written into a buffer of yours, and returns their number.
   *
   * @example
   * const size = b.reset().value({ id: 7 }).finishInto(packet, 4);
   * @throws `InsituError` if they do not fit. The buffer and the builder are then left as they were.
   */
  finishInto(target: Input, offset?: number): number;
  /** Starts again, and keeps the buffer. */
  reset(): this;
}
