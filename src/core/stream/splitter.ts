import { borrow } from '../bytes/bytes';
import { shifted } from '../errors';
import { tooLarge } from './errors';
import { Feed } from './feed';
import { type Measure, UNKNOWN } from './framing';

/** While a frame's size is unknown, at least this many bytes are added to it at a time. */
const LEAST_STEP = 16;

/** Cuts chunks into frames. A frame within one chunk is borrowed, and any other is copied. */
export class Splitter {
  /** The place in the stream of the frame that `next` gave last. */
  offset = 0;
  private readonly feed: Feed;
  /** The size of the next frame, once `measure` has told it. */
  private size = UNKNOWN;

  constructor(
    private readonly format: string,
    private readonly measure: Measure,
    private readonly most: number,
  ) {
    this.feed = new Feed(format);
  }

  /** The place in the stream of the next frame. */
  get nextOffset(): number {
    return this.feed.offset;
  }

  /** Takes a chunk, once `next` has used up the one before. */
  push(chunk: Uint8Array): void {
    this.feed.push(chunk);
  }

  /** The next whole frame, or `undefined` if that takes another chunk. */
  next(): Uint8Array | undefined {
    const { feed } = this;
    if (feed.isJoined) return this.complete();
    if (feed.at < feed.buf.length) {
      this.size = this.sizeHere();
      if (this.isWhole()) return this.cut(this.size);
    }
    feed.drop(feed.at);
    return undefined;
  }

  /** What is left of the chunk, if a frame starts there. */
  unread(): Uint8Array | undefined {
    const { buf, at, isJoined } = this.feed;
    return !isJoined && at < buf.length ? borrow(buf, at, buf.length) : undefined;
  }

  /** Passes over whole frames at the start of `unread()`. */
  skip(size: number): void {
    this.feed.at += size;
  }

  /** After `next` has refused a frame of unknown size as too large: the bytes of it that were measured. */
  discard(): Uint8Array {
    return this.cut(this.most);
  }

  /** At the end of the stream: the bytes of a frame that was never completed, if any. */
  rest(): Uint8Array | undefined {
    const { buf, at } = this.feed;
    return at < buf.length ? this.cut(buf.length - at) : undefined;
  }

  /** Goes on with a frame that began in an earlier chunk, and copies little more of this chunk than the frame needs. */
  private complete(): Uint8Array | undefined {
    const { feed } = this;
    while (!this.isWhole()) {
      const kept = feed.buf.length;
      if (this.size !== UNKNOWN) {
        if (!feed.join(this.size - kept, this.size)) return undefined;
      } else if (feed.join(Math.max(kept, LEAST_STEP), this.most)) this.size = this.sizeHere();
      else return undefined;
    }
    return this.cut(this.size);
  }

  private isWhole(): boolean {
    return this.size !== UNKNOWN && this.feed.at + this.size <= this.feed.buf.length;
  }

  private sizeHere(): number {
    const { buf, at, base, offset } = this.feed;
    const { most } = this;
    let size;
    try {
      size = this.measure(buf, at, Math.min(buf.length, at + most), offset);
    } catch (error) {
      throw shifted(error, base);
    }
    if (size === UNKNOWN ? buf.length - at >= most : size > most) throw tooLarge(this.format, offset, most);
    return size;
  }

  private cut(size: number): Uint8Array {
    const { feed } = this;
    this.offset = feed.offset;
    this.size = UNKNOWN;
    const frame = borrow(feed.buf, feed.at, (feed.at += size));
    if (feed.isJoined) feed.unjoin();
    return frame;
  }
}
