import { NO_BYTES, borrow } from '../bytes/bytes';
import { DecodeError } from '../errors';

/** Making a buffer costs more than filling it, so the first has room for the rest of a typical record. */
const SPARE_ROOM = 2048;

/**
 * The part of a stream that is in memory, whether it comes as chunks or is read at an offset. Usually `buf` is the
 * latest chunk itself. Only when a reader still needs bytes of an earlier chunk are the two joined in a buffer of our
 * own. That buffer is never overwritten, so whatever is borrowed from it stays good.
 */
export class Feed {
  buf = NO_BYTES;
  /** The offset of `buf` in the stream. */
  base = 0;
  /** Where reading goes on in `buf`. A walker jumps over a value by putting this past the end of `buf`. */
  at = 0;
  isEnded = false;
  /** The size of the whole stream, which is known only if it can be read at any offset. */
  size = Infinity;
  /** The offset of the byte that `peek` is waiting for, or -1. */
  awaited = -1;
  private peeked = { offset: -1, byte: 0 };
  /** Our own buffer, if `buf` is the start of one. */
  private room = NO_BYTES;
  /** The latest chunk, and how many of its bytes have gone into `buf`. */
  private chunk = NO_BYTES;
  private taken = 0;

  constructor(private readonly format: string) {}

  /** `at` as an offset in the stream. */
  get offset(): number {
    return this.base + this.at;
  }

  /** The offset in the stream of the first byte that is not in `buf` yet. */
  get end(): number {
    return this.base + this.buf.length;
  }

  /** Whether `buf` is a copy that starts with bytes of an earlier chunk. */
  get isJoined(): boolean {
    return this.room.length > 0;
  }

  /** Takes the next chunk, after a `drop`. If bytes were kept, it waits for `join`. */
  push(chunk: Uint8Array): void {
    this.chunk = chunk;
    this.taken = 0;
    if (this.buf.length > 0) return;
    this.buf = chunk;
    this.taken = chunk.length;
  }

  /**
   * Adds up to `count` bytes of the chunk to `buf`, and returns false if it has none left. The buffer grows with the
   * bytes that have come, and never to more than `capacity` unless those bytes need it.
   */
  join(count = Infinity, capacity = Infinity): boolean {
    const kept = this.buf.length;
    const added = Math.min(count, this.chunk.length - this.taken);
    if (added === 0) return false;
    if (kept + added > this.room.length) {
      this.grow(Math.max(kept + added, Math.min(2 * kept + added, capacity)));
    }
    this.room.set(this.chunk.subarray(this.taken, (this.taken += added)), kept);
    this.buf = this.room.subarray(0, kept + added);
    return true;
  }

  /** Goes back to reading the chunk itself. The bytes of earlier chunks must lie before `at`. */
  unjoin(): void {
    const { offset, chunk } = this;
    this.base = this.end - this.taken;
    this.at = offset - this.base;
    this.buf = chunk;
    this.taken = chunk.length;
    this.room = NO_BYTES;
  }

  /** Lets go of the first bytes, and copies the others out of the chunk, which its source may then reuse. */
  drop(count: number): void {
    this.base += count;
    this.at -= count;
    if (count === this.buf.length) return this.clear();
    this.buf = borrow(this.buf, count, this.buf.length);
    if (this.isJoined) this.room = this.room.subarray(count);
    else this.grow(this.buf.length + SPARE_ROOM);
  }

  /** Forgets the bytes in memory, so that the next chunk starts at `offset`. Reading goes on where it would have. */
  restartAt(offset: number): void {
    this.at = this.offset - offset;
    this.base = offset;
    this.clear();
  }

  /** The byte at an offset of the stream, which may lie far ahead; or `undefined` if it must be waited for. */
  peek(offset: number): number | undefined {
    const isThere = offset < this.end || offset === this.peeked.offset;
    this.awaited = isThere ? -1 : offset;
    if (!isThere) return undefined;
    return offset < this.end ? this.buf[offset - this.base] : this.peeked.byte;
  }

  /** Answers `peek` without the bytes in between. */
  supply(byte: number): void {
    this.peeked = { offset: this.awaited, byte };
  }

  private clear(): void {
    this.buf = this.room = NO_BYTES;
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
