// Feeding a follower from bytes that can be read at any offset, so that what it jumps over is never read.
import type { Follower } from '../core/stream/follower';

/** Bytes that can be read at any offset. */
export interface Store {
  readonly size: number;
  /** New bytes, exactly as many as asked for. */
  read(offset: number, length: number): Uint8Array;
}

/** How the blocks grow while reading goes on from one to the next. After a jump they start small again. */
export interface BlockSizes {
  readonly least: number;
  readonly most: number;
  readonly growth: number;
}

/** A read of a local file costs little, so blocks stay small enough for the processor's cache. */
const FILE_BLOCKS: BlockSizes = { least: 1 << 13, most: 1 << 18, growth: 2 };

/** Decides which block a follower needs next. Read `length` bytes at `offset`, and `give` them to it. */
export class Blocks {
  offset = 0;
  length = 0;
  private blockSize = 0;
  private isPeek = false;

  constructor(
    private readonly follower: Follower,
    size: number,
    private readonly sizes: BlockSizes,
  ) {
    follower.feed.size = size;
  }

  /** Chooses the next block. If there is none, it tells the follower so and returns false. */
  next(): boolean {
    const { feed, isHolding } = this.follower;
    const { least, most, growth } = this.sizes;
    const grown = Math.min(Math.max(growth * this.blockSize, least), most);
    this.isPeek = feed.awaited >= feed.end + grown;
    if (this.isPeek) return this.choose(feed.awaited, 1);
    const target = Math.min(feed.offset, feed.size);
    this.blockSize = !isHolding && target - feed.end > this.blockSize ? least : grown;
    if (isHolding && target - feed.end > Math.max(grown, feed.buf.length)) {
      // One read for all of a long value saves joining its parts.
      feed.restartAt(feed.base);
      return this.choose(feed.base, target - feed.base);
    }
    if (!isHolding && target > feed.end) feed.restartAt(target);
    if (feed.end < feed.size) return this.choose(feed.end, Math.min(this.blockSize, feed.size - feed.end));
    this.follower.end();
    return false;
  }

  give(bytes: Uint8Array): void {
    if (this.isPeek) this.follower.feed.supply(bytes[0]);
    else this.follower.push(bytes);
  }

  private choose(offset: number, length: number): true {
    this.offset = offset;
    this.length = length;
    return true;
  }
}

/** Runs a follower over a store, and yields at each of its pieces. `onRead` hears where each read starts. */
export function* piecesIn(
  store: Store,
  follower: Follower,
  onRead?: (offset: number) => void,
): Generator<Follower> {
  const blocks = new Blocks(follower, store.size, FILE_BLOCKS);
  for (;;) {
    while (follower.next()) yield follower;
    if (follower.isOver) return;
    if (!blocks.next()) continue;
    onRead?.(blocks.offset);
    blocks.give(store.read(blocks.offset, blocks.length));
  }
}
