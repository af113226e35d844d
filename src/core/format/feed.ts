import { NO_BYTES, borrow } from '../bytes/bytes';
import { DecodeError } from '../errors';

/** The part of a stream that is at hand. Its bytes are never overwritten, so what is borrowed from it stays good. */
export class Feed {
  buf = NO_BYTES;
  /** The offset of `buf` in the stream. */
  base = 0;
  /** Where reading goes on. After a value with a length, it may be past the end of `buf`. */
  at = 0;
  isEnded = false;
  /** A buffer of our own, which `buf` is the start of; else empty. */
  private room = NO_BYTES;

  constructor(private readonly format: string) {}

  /** `at` as an offset in the stream. */
  get offset(): number {
    return this.base + this.at;
  }

  /** Lets go of the first bytes, and copies the others out of the chunk, which its source may now reuse. */
  drop(count: number): void {
    this.base += count;
    this.at -= count;
    this.buf = borrow(this.buf, count, this.buf.length);
    if (this.buf.length === 0) this.buf = this.room = NO_BYTES;
    else if (this.room.length > 0) this.room = this.room.subarray(count);
    else this.grow(this.buf.length);
  }

  /** Takes the next chunk, after a `drop`. */
  push(chunk: Uint8Array): void {
    const held = this.buf.length;
    if (held === 0) return void (this.buf = chunk);
    if (held + chunk.length > this.room.length) this.grow(2 * held + chunk.length);
    this.room.set(chunk, held);
    this.buf = this.room.subarray(0, held + chunk.length);
  }

  private grow(size: number): void {
    try {
      this.room = new Uint8Array(size);
    } catch {
      throw new DecodeError(this.format, 'limit', this.base, 'a record is too large for this engine');
    }
    this.room.set(this.buf);
    this.buf = this.room.subarray(0, this.buf.length);
  }
}
