import { NO_BYTES, borrow } from '../bytes/bytes';
import { DecodeError, shifted } from '../errors';
import { type Measure, UNKNOWN } from './framing';
import { checkOptions } from '../options';
import { misuse } from '../values/describe';

export interface RecordLimit {
  /** How many bytes one record may have, with its framing. Default 1 GiB. */
  maxRecordBytes?: number;
}

export function recordLimit(options: RecordLimit | undefined): number {
  checkOptions(options);
  const { maxRecordBytes = 2 ** 30 } = options ?? {};
  if (maxRecordBytes >= 1) return Math.floor(maxRecordBytes);
  throw misuse('a maxRecordBytes of 1 or more', maxRecordBytes);
}

export function tooLarge(format: string, offset: number, most: number): DecodeError {
  return new DecodeError(format, 'limit', offset, `a record is larger than maxRecordBytes (${most})`);
}

/** While a size is unknown, at least this many bytes are taken at a time. */
const LEAST_STEP = 16;

/** Cuts chunks into frames. A frame within one chunk is borrowed, and any other is copied once. */
export class Splitter {
  /** The place in the stream of the frame that `next` gave last. */
  offset = 0;
  nextOffset = 0;
  private chunk = NO_BYTES;
  private at = 0;
  /** The first `held` bytes of a frame that began in an earlier chunk, and its size. */
  private pending = NO_BYTES;
  private held = 0;
  private size = UNKNOWN;

  constructor(
    private readonly format: string,
    private readonly measure: Measure,
    private readonly most: number,
  ) {}

  /** Takes a chunk, once `next` has used up the one before. */
  push(chunk: Uint8Array): void {
    this.chunk = chunk;
    this.at = 0;
  }

  /** The next whole frame, or `undefined` if that takes another chunk. */
  next(): Uint8Array | undefined {
    const { chunk, at } = this;
    if (this.held > 0) return this.complete();
    if (at === chunk.length) return undefined;
    this.size = this.sizeAt(chunk, at, chunk.length);
    if (this.size !== UNKNOWN && at + this.size <= chunk.length) {
      return this.cut(chunk, at, (this.at += this.size));
    }
    this.hold(chunk.length - at);
    return undefined;
  }

  /** What is left of the chunk, if a frame starts there. */
  unread(): Uint8Array | undefined {
    const { chunk, at } = this;
    return this.held === 0 && at < chunk.length ? borrow(chunk, at, chunk.length) : undefined;
  }

  /** Passes over whole frames at the start of `unread()`. */
  skip(size: number): void {
    this.at += size;
    this.nextOffset += size;
  }

  private complete(): Uint8Array | undefined {
    while (this.size === UNKNOWN || this.held < this.size) {
      const left = this.chunk.length - this.at;
      if (left === 0) return undefined;
      this.hold(
        Math.min(left, this.size === UNKNOWN ? Math.max(this.held, LEAST_STEP) : this.size - this.held),
      );
      if (this.size === UNKNOWN) this.size = this.sizeAt(this.pending, 0, this.held);
    }
    // What was taken past the frame's end is still in the chunk.
    this.at -= this.held - this.size;
    return this.release(this.size);
  }

  private sizeAt(buf: Uint8Array, at: number, end: number): number {
    const { most, nextOffset } = this;
    let size;
    try {
      size = this.measure(buf, at, Math.min(end, at + most), nextOffset);
    } catch (error) {
      throw shifted(error, nextOffset - at);
    }
    if (size === UNKNOWN ? end - at >= most : size > most) throw tooLarge(this.format, nextOffset, most);
    return size;
  }

  /** The buffer grows with the bytes that have come, and not with the size that a header claims. */
  private hold(count: number): void {
    const needed = this.held + count;
    if (needed > this.pending.length) {
      const old = this.pending.subarray(0, this.held);
      try {
        this.pending = new Uint8Array(
          Math.max(needed, Math.min(2 * needed, this.size === UNKNOWN ? this.most : this.size)),
        );
      } catch {
        throw new DecodeError(this.format, 'limit', this.nextOffset, 'a record is too large for this engine');
      }
      this.pending.set(old);
    }
    this.pending.set(this.chunk.subarray(this.at, (this.at += count)), this.held);
    this.held = needed;
  }

  private release(size: number): Uint8Array {
    const frame = this.cut(this.pending, 0, size);
    this.pending = NO_BYTES;
    this.held = 0;
    return frame;
  }

  private cut(buf: Uint8Array, start: number, end: number): Uint8Array {
    this.offset = this.nextOffset;
    this.nextOffset += end - start;
    return borrow(buf, start, end);
  }

  /** At the end of the stream: the bytes of a frame that was never completed, if any. */
  rest(): Uint8Array | undefined {
    return this.held > 0 ? this.release(this.held) : undefined;
  }
}
