// Going through a stream from front to back, and holding only the values that a plan needs.
import { NO_BYTES, borrow } from '../bytes/bytes';
import { DecodeError } from '../errors';
import { tooDeep } from '../options';
import type { BaseCursor } from '../read/cursor';
import { validateDocument } from '../read/document';
import { Kind, isContainer } from '../values/kind';
import type { ChunkReader } from './chunks';
import { CUT_OFF, inStream, tooLarge } from './errors';
import { Feed } from './feed';
import { type StreamOptions, recordLimit } from './options';
import { Need, type Plan } from './plan';
import type { StreamType } from './type';
import type { Opener, Walker } from './walker';

/** Without `sequence`, the stream must be exactly one value. */
export interface FollowOptions extends StreamOptions {
  /** With `sequence`, is called when a second value begins at the top. */
  onSecondValue?: () => void;
  /** Up to how many bytes a value is small, and is taken whole where a plan leaves the choice. */
  small?: number;
  /** Whether to wait for more input to learn if a value is small. Without it, one that a chunk cuts off is not. */
  waitsForSmall?: boolean;
  /** Validates every byte, those that the plan does not need too. */
  checksAll?: boolean;
}

/** Why the walk has paused. */
const enum Pause {
  NeedsInput,
  HasPiece,
}

/**
 * Runs a plan over a stream whose type has a walker. Push a chunk, and call `next` until it returns false; after the
 * last chunk, call `end` and do the same. Each time that `next` returns true, the follower has a piece: one whole
 * value that the plan needs.
 */
export class Follower implements ChunkReader {
  /** Where the latest piece starts in the stream. */
  offset = 0;
  /** Its bytes, which are borrowed if they lie in one chunk. */
  bytes = NO_BYTES;
  /** Makes cursors on it, even after the follower has moved on. */
  open!: Opener;
  /** Whether no piece is left, whatever chunks may come. */
  isOver = false;
  /** How many values at the top have begun. */
  topCount = 0;
  readonly feed: Feed;
  readonly walker: Walker;
  private readonly most: number;
  private readonly moves = this.walk();
  private spare: BaseCursor | undefined;
  /** Where the value starts that is being held, if any. */
  private heldFrom: number | undefined;
  /** Whether `passSmall` has found the end, and only waits for the bytes up to it. */
  private isPassed = false;

  constructor(
    readonly type: StreamType,
    private readonly plan: Plan,
    private readonly options: FollowOptions = {},
  ) {
    this.most = recordLimit(options);
    this.feed = new Feed(type.format);
    this.walker = type.walker!(this.feed, options);
  }

  /** Whether the bytes that it waits for belong to a piece, so that none of them may be left out. */
  get isHolding(): boolean {
    return this.heldFrom !== undefined;
  }

  push(chunk: Uint8Array): void {
    this.feed.push(chunk);
    this.feed.join();
  }

  end(): void {
    this.feed.isEnded = true;
  }

  /** Goes to the next piece. Returns false if that takes another chunk, or if there is none. */
  next(): boolean {
    try {
      const { value } = this.moves.next();
      this.isOver = value === undefined;
      return value === Pause.HasPiece;
    } catch (error) {
      // In smaller chunks, the limit would have been met before damage that lies past it.
      if (error instanceof DecodeError) this.checkSize(error.offset);
      throw error;
    }
  }

  /** Calls `use` with a cursor on the latest piece, and places its errors in the stream. The cursor is reused. */
  read<T>(use: (cursor: BaseCursor) => T): T {
    try {
      return use((this.spare = this.open(this.spare)));
    } catch (error) {
      throw inStream(this.type, error, this.offset);
    }
  }

  /** One loop with a stack of its own, since a generator for each value would cost more than passing the value. */
  private *walk(): Generator<Pause, undefined> {
    const { feed, walker, plan } = this;
    const { checksAll = false } = this.options;
    const choose = (key: BaseCursor): Need => plan.choose(key);
    /** The kinds of the open containers. The plan knows of the first `planned`, and the others are only checked. */
    const open: Kind[] = [];
    let planned = 0;
    while (!plan.isOver) {
      const depth = open.length;
      const asksPlan = depth === 0 || (depth === planned && !plan.isContainerDone);
      if (!asksPlan) {
        if (checksAll) walker.passValid?.(this.most);
        else walker.passRest?.();
      }

      let isThere;
      while ((isThere = walker.next()) === undefined) yield this.needMoreInput();
      if (depth === 0 && !this.beginTop(isThere)) return;
      if (!isThere) {
        open.pop();
        if (depth > planned) continue;
        planned--;
        plan.leave();
        continue;
      }

      let need = Need.Nothing;
      if (depth > 0 && open[depth - 1] === Kind.Map) {
        const showsKey = asksPlan && !(plan.wantedKey && walker.rulesOut?.(plan.wantedKey));
        if (showsKey || checksAll) this.heldFrom = feed.offset;
        while (!walker.pass()) yield this.needMoreInput();
        while (feed.at > feed.buf.length) yield this.needMoreInput();
        if (this.isHolding) this.takePiece();
        if (checksAll) this.read((key) => key.checkKey(key.item));
        if (showsKey) need = this.read(choose);
        while (walker.next() === undefined) yield this.needMoreInput();
      } else if (asksPlan) need = plan.choose();
      if (need === Need.WholeOrElements) need = walker.isAtList?.() ? Need.WholeOrParts : Need.Whole;

      // What is only checked is taken apart as far as it must be to fit in memory.
      const way = need === Need.Nothing && checksAll ? Need.WholeOrParts : need;
      let isSmall: boolean | undefined = false;
      if (way === Need.WholeOrParts) {
        while ((isSmall = this.passSmall()) === undefined) yield this.needMoreInput();
      }
      if (way >= Need.Parts && !isSmall) {
        let kind;
        while ((kind = walker.enter()) === undefined) yield this.needMoreInput();
        if (need !== Need.Nothing) plan.enter(kind);
        if (isContainer(kind)) {
          this.checkDepth(open.push(kind));
          if (need !== Need.Nothing) planned++;
          continue;
        }
        need = Need.Nothing;
      }
      if (!isSmall) {
        if (need !== Need.Nothing || checksAll) this.heldFrom = feed.offset;
        while (!walker.pass()) yield this.needMoreInput();
        while (feed.at > feed.buf.length) yield this.needMoreInput();
      }
      if (this.isHolding) this.takePiece();
      if (need !== Need.Nothing) yield Pause.HasPiece;
    }
  }

  /** Holds and passes the value here. If it turns out not to be small, or is damaged, goes back to its start. */
  private passSmall(): boolean | undefined {
    const { feed, walker } = this;
    const { small = 0, waitsForSmall } = this.options;
    const start = (this.heldFrom ??= feed.offset);
    try {
      this.isPassed ||= !!walker.pass();
      if (feed.offset - start <= Math.min(small, this.most)) {
        if (this.isPassed && feed.at <= feed.buf.length) {
          this.isPassed = false;
          return true;
        }
        if (waitsForSmall && !feed.isEnded) return undefined;
      }
    } catch (error) {
      // The walk through its parts comes to the first fault, which need not be this one.
      if (!(error instanceof DecodeError)) throw error;
    }
    walker.abandon();
    feed.at = start - feed.base;
    this.heldFrom = undefined;
    this.isPassed = false;
    return false;
  }

  /** Counts a value at the top if one is there, and returns whether one is. */
  private beginTop(isThere: boolean): boolean {
    if (!this.options.sequence) {
      if (!isThere && this.topCount === 0) throw this.cutOff();
      if (isThere && this.topCount > 0) {
        throw this.walker.error(this.feed.offset, 'expected the end of the input, found more', 'malformed');
      }
    }
    if (isThere && ++this.topCount === 2) this.options.onSecondValue?.();
    return isThere;
  }

  /** Makes the value that was held the latest piece. */
  private takePiece(): void {
    const { feed } = this;
    this.checkSize(feed.offset);
    this.offset = this.heldFrom!;
    this.heldFrom = undefined;
    this.bytes = borrow(feed.buf, this.offset - feed.base, feed.at);
    this.open = this.walker.opener(this.bytes);
    if (this.options.checksAll) this.read(validateDocument);
  }

  /** Lets go of the bytes that are done with, before the walk pauses for more. */
  private needMoreInput(): Pause {
    const { feed, heldFrom } = this;
    this.checkSize(feed.offset);
    // Chunks bring the byte that a walker peeks at only with all the bytes before it.
    if (feed.awaited >= 0 && feed.size === Infinity) this.checkSize(feed.awaited + 1, feed.offset);
    if (feed.isEnded) throw this.cutOff();
    const count = Math.min(heldFrom === undefined ? feed.at : heldFrom - feed.base, feed.buf.length);
    this.walker.willDrop?.(count);
    feed.drop(count);
    return Pause.NeedsInput;
  }

  private checkSize(end: number, start = this.heldFrom): void {
    if (start === undefined || end - start <= this.most) return;
    throw this.walker.error(start, tooLarge(this.type.format, start, this.most).reason, 'limit');
  }

  private checkDepth(depth: number): void {
    const { maxDepth } = this.walker.settings;
    if (depth > maxDepth) throw this.walker.error(this.feed.offset, tooDeep(maxDepth), 'limit');
  }

  private cutOff(): DecodeError {
    return this.walker.error(this.feed.end, CUT_OFF, 'truncated');
  }
}
