// Following a path through a stream of chunks, from front to back. Only the values that it leads to are held.
import { NO_BYTES, borrow } from '../core/bytes/bytes';
import { DecodeError } from '../core/errors';
import { Feed } from '../core/format/feed';
import { recordLimit, tooLarge } from '../core/format/splitter';
import type { Walker } from '../core/format/walker';
import { tooDeep } from '../core/options';
import type { BaseCursor } from '../core/read/cursor';
import { validateDocument } from '../core/read/document';
import { type Step, WILDCARD } from '../core/search/step';
import { Kind, isContainer } from '../core/values/kind';
import type { Value } from '../core/values/values';
import { findFormat } from '../formats/list';
import { type StreamOptions, inRecord } from './record-reader';

export interface DescentOptions extends StreamOptions {
  /** The path is followed in the one value that the input must be (the default), in the first, or in each. */
  tops?: 'one' | 'first' | 'each';
  /** Is told the kind of each value that the first `depth` steps lead to, where more steps follow. */
  onReach?: (depth: number, kind: Kind) => void;
  /** Is told of each child of such a value up to the one that the step matches, with a cursor on its key. */
  onChild?: (depth: number, key: BaseCursor | undefined) => void;
  /**
   * Takes the place of steps. It says what is wanted of each child of the container at `depth`: that it be a match,
   * or be gone into. No bytes are then waited for to learn whether a value is `small`.
   */
  choose?: (depth: number, key: BaseCursor | undefined) => 'whole' | 'parts' | undefined;
  /** How many bytes a value may have to be taken whole where it need not be. */
  small?: number;
  /** A small value on the way is itself a match, for a cursor to go on in. */
  takesSmall?: boolean;
  /** The last step, a wildcard, is only for what the walker knows to be a list. Any other value is the match. */
  splitsLists?: boolean;
  /** Checks every byte, in pieces that are `small` or scalars. */
  checksAll?: boolean;
}

/** The steps of a descent that has no matches, and only checks. */
export const NOWHERE: readonly Step[] = [];

/** A container that the path goes through. */
interface Level {
  readonly isMap: boolean;
  /** Of its next entry. */
  index: number;
  /** Whether the step has had its one match here. */
  isDone: boolean;
}

const enum Pause {
  Hungry,
  Match,
}

/** Push a chunk, and call `next` until it is false; at last call `end`, and do so again. The format has a walker. */
export class Descent {
  /** The latest match: where it starts in the stream, and its bytes, which are borrowed if they lie in one chunk. */
  offset = 0;
  bytes = NO_BYTES;
  /** How many steps have led to it. Only `takesSmall` and `splitsLists` leave some. */
  depth = 0;
  /** Makes a cursor on it. Given one that it made before, it may reuse that. */
  open!: (spare?: BaseCursor) => BaseCursor;
  /** For each step that is a wildcard, the index or the key that it stands for in the latest match. */
  readonly keys: Value[] = [];
  /** Whether no match is left, whatever chunks may come. */
  isOver = false;
  /** How many values at the top have begun. */
  tops = 0;
  private readonly feed: Feed;
  private readonly walker: Walker;
  private readonly most: number;
  private readonly moves = this.walk();
  private spare: BaseCursor | undefined;
  /** Where the value starts that is being held, if any. */
  private held: number | undefined;
  /** Whether `passSmall` has found the end, and only waits for the bytes up to it. */
  private isPassed = false;
  /** What `choose` said last. */
  private choice: 'whole' | 'parts' | undefined = undefined;

  constructor(
    private readonly format: string,
    private readonly steps: readonly Step[],
    private readonly options?: DescentOptions,
  ) {
    this.most = recordLimit(options);
    this.feed = new Feed(format);
    this.walker = findFormat(format)!.tree!.walker!(this.feed, options);
  }

  push(chunk: Uint8Array): void {
    this.feed.push(chunk);
  }

  end(): void {
    this.feed.isEnded = true;
  }

  /** To the next match. False if that takes another chunk, or if there is none. */
  next(): boolean {
    try {
      const { value } = this.moves.next();
      this.isOver = value === undefined;
      return value === Pause.Match;
    } catch (error) {
      // Damage past the limit would not have been met in smaller chunks.
      if (error instanceof DecodeError) this.checkSize(error.offset);
      throw error;
    }
  }

  /** Whether passing the latest match has checked all that standing on it and finding its end would. */
  get isDelimited(): boolean {
    return !!this.walker.isDelimited;
  }

  /** A cursor on the latest match, which is good until the next one. */
  cursor(): BaseCursor {
    try {
      return (this.spare = this.open(this.spare));
    } catch (error) {
      throw this.placed(error);
    }
  }

  /** Gives an error from a cursor on the latest match its place in the stream. */
  placed(error: unknown): unknown {
    return this.walker.placesErrors ? error : inRecord(error, this.offset);
  }

  /** Where the next chunk is to start, for a source of `size` bytes that can leave out what will not be read. */
  jump(size: number): number {
    const { feed } = this;
    if (feed.buf.length === 0 && this.held === undefined) {
      const count = Math.min(feed.at, size - feed.base);
      feed.base += count;
      feed.at -= count;
    }
    return feed.base + feed.buf.length;
  }

  /** One loop and a stack of its own, since a generator for each value would cost more than passing it. */
  private *walk(): Generator<Pause, undefined> {
    const { feed, walker, steps, options } = this;
    const { small = 0, takesSmall = false, checksAll = false, choose } = options ?? {};
    const levels: Level[] = [];
    for (;;) {
      const depth = levels.length;
      if (depth === 0 && this.tops > 0 && options?.tops === 'first') return;
      let isThere;
      while ((isThere = walker.next()) === undefined) yield this.hunger();
      if (depth === 0 && !this.beginTop(isThere)) return;
      if (!isThere) {
        levels.pop();
        continue;
      }
      let isWanted = steps !== NOWHERE;
      if (depth > 0) {
        const level = levels[depth - 1];
        const step = choose ? WILDCARD : steps[depth - 1];
        const index = level.index++;
        if (level.isMap) {
          if (!level.isDone || checksAll) this.held = feed.offset;
          while (!walker.pass()) yield this.hunger();
          while (feed.at > feed.buf.length) yield this.hunger();
          if (this.held !== undefined) this.take();
          isWanted = !level.isDone && this.isKey(step, depth - 1);
          while (walker.next() === undefined) yield this.hunger();
        } else isWanted = !level.isDone && this.isIndex(step, depth - 1, index);
        level.isDone ||= isWanted && step !== WILDCARD;
      }
      let isSmall: boolean | undefined = false;
      if (isWanted ? this.goesOn(depth) : checksAll) {
        if (takesSmall || !isWanted) {
          while ((isSmall = this.passSmall(small)) === undefined) yield this.hunger();
        }
        if (!isSmall) {
          let kind;
          while ((kind = walker.enter()) === undefined) yield this.hunger();
          if (isWanted) options?.onReach?.(depth, kind);
          if (isContainer(kind)) {
            const { maxDepth } = walker.settings;
            if (depth >= maxDepth) throw walker.error(feed.offset, tooDeep(maxDepth), 'limit');
            levels.push({ isMap: kind === Kind.Map, index: 0, isDone: !isWanted });
            continue;
          }
          isWanted = false;
        }
      }
      if (!isSmall) {
        if (isWanted || checksAll) this.held = feed.offset;
        while (!walker.pass()) yield this.hunger();
        while (feed.at > feed.buf.length) yield this.hunger();
      }
      if (this.held !== undefined) this.take();
      this.depth = depth;
      if (isWanted) yield Pause.Match;
    }
  }

  private goesOn(depth: number): boolean {
    if (this.options?.choose) return depth === 0 || this.choice === 'parts';
    const left = this.steps.length - depth;
    return left === 1 && this.options?.splitsLists ? !!this.walker.isAtList?.() : left > 0;
  }

  /** Holds and passes the value here, or goes back to its start if it turns out to be larger, or damaged. */
  private passSmall(small: number): boolean | undefined {
    const { feed, walker } = this;
    const start = (this.held ??= feed.offset);
    try {
      this.isPassed ||= !!walker.pass();
      if (feed.offset - start <= Math.min(small, this.most)) {
        if (this.isPassed && feed.at <= feed.buf.length) {
          this.isPassed = false;
          return true;
        }
        if (!feed.isEnded && !this.options?.choose) return undefined;
      }
    } catch (error) {
      // The walk through its parts comes to the first fault, which need not be this one.
      if (!(error instanceof DecodeError)) throw error;
    }
    walker.abandon();
    feed.at = start - feed.base;
    this.held = undefined;
    this.isPassed = false;
    return false;
  }

  private beginTop(isThere: boolean): boolean {
    const { feed, walker } = this;
    if (this.options?.tops !== 'each' && isThere === this.tops > 0) {
      throw isThere
        ? walker.error(feed.offset, 'expected the end of the input, found more', 'malformed')
        : this.cutOff();
    }
    if (isThere) this.tops++;
    return isThere;
  }

  /** Makes the value that was held the latest match. */
  private take(): void {
    const { feed } = this;
    this.checkSize(feed.offset);
    this.offset = this.held!;
    this.held = undefined;
    this.bytes = borrow(feed.buf, this.offset - feed.base, feed.at);
    this.open = this.walker.opener(this.bytes);
    if (!this.options?.checksAll) return;
    const cursor = this.cursor();
    try {
      validateDocument(cursor);
    } catch (error) {
      throw this.placed(error);
    }
  }

  /** For the key that was taken last. */
  private isKey(step: Step, depth: number): boolean {
    const key = this.cursor();
    try {
      this.options?.onChild?.(depth, key);
      if (this.options?.choose) return !!(this.choice = this.options.choose(depth, key));
      if (step !== WILDCARD) return key.matches(key.item, step);
      this.keys[depth] = key.value();
      return true;
    } catch (error) {
      throw this.placed(error);
    }
  }

  private isIndex(step: Step, depth: number, index: number): boolean {
    this.options?.onChild?.(depth, undefined);
    if (this.options?.choose) return !!(this.choice = this.options.choose(depth, undefined));
    if (step === WILDCARD) this.keys[depth] = index;
    return step === WILDCARD || index === step.index;
  }

  private checkSize(end: number): void {
    const { held, most } = this;
    if (held === undefined || end - held <= most) return;
    throw this.walker.error(held, tooLarge(this.format, held, most).reason, 'limit');
  }

  private hunger(): Pause {
    const { feed, held } = this;
    this.checkSize(feed.offset);
    if (feed.isEnded) throw this.cutOff();
    const count = Math.min(held === undefined ? feed.at : held - feed.base, feed.buf.length);
    this.walker.willDrop?.(count);
    feed.drop(count);
    return Pause.Hungry;
  }

  private cutOff(): DecodeError {
    const { base, buf } = this.feed;
    return this.walker.error(base + buf.length, 'the input ends before a value does', 'truncated');
  }
}
