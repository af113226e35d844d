import { borrow } from '../bytes/bytes';
import { DecodeError, KindError, describePath } from '../errors';
import type { BaseCursor } from '../read/cursor';
import { validateDocument } from '../read/document';
import { singlePath } from '../search/path';
import { type Step, WILDCARD } from '../search/step';
import { KIND_NAMES, Kind } from '../values/kind';
import { inStream } from './errors';
import { Follower } from './follower';
import { type StreamOptions, validatesRecords } from './options';
import { type Need, PathPlan } from './plan';
import { type Batch, type RecordReader, type StreamRecord, expectOneValue, isValid } from './reader';
import type { StreamType } from './type';
import type { Opener } from './walker';

/** Needs each element of the list at a path, and says what is there instead if that is no list. */
class ListPlan extends PathPlan {
  /** The kinds of the values on the way, as far as the path has led. */
  private kinds: Kind[] = [];

  constructor(
    private readonly format: string,
    private readonly path: readonly Step[],
  ) {
    super([...path, WILDCARD]);
  }

  override choose(key?: BaseCursor): Need {
    if (this.depth === 0) this.expectList();
    return super.choose(key);
  }

  override enter(kind: Kind): void {
    const { depth } = this;
    this.kinds.push(kind);
    if (depth === this.path.length && kind !== Kind.List) {
      const hint = depth === 0 && kind === Kind.Map ? ': say where the list is with the option path' : '';
      throw this.noList(`found ${KIND_NAMES[kind as number]}${hint}`);
    }
    super.enter(kind);
  }

  /** Throws unless the path has led to the list in the last value at the top, if there was one. */
  expectList(): void {
    const { kinds, path } = this;
    this.kinds = [];
    if (kinds.length === 0 || kinds.length > path.length) return;
    const depth = kinds.length - 1;
    const found = `the ${KIND_NAMES[kinds[depth] as number]} at ${this.placeAt(depth)}`;
    throw this.noList(`but ${found} has no ${JSON.stringify(path[depth].text)}`);
  }

  private noList(instead: string): KindError {
    return new KindError(`${this.format}: expected a list at ${this.placeAt(this.path.length)}, ${instead}`);
  }

  private placeAt(depth: number): string {
    return describePath(this.path.slice(0, depth).map(({ size, text, index }) => (size < 0 ? index : text)));
  }
}

interface Element {
  readonly offset: number;
  readonly bytes: Uint8Array;
  readonly open: Opener;
  /** What is wrong with it, if it has been checked and is bad. */
  error: DecodeError | undefined;
}

/** A run ends after this many bytes, however large the chunk is. */
const LONGEST_RUN = 1 << 16;

/**
 * Reads the records that a walker finds: the elements of the list at a path or, in a sequence with no path, the values
 * at the top. It collects a run of neighbours that lie in one buffer, checks them together, and then hands them out.
 */
export class ElementReader implements RecordReader {
  private readonly listPlan: ListPlan | undefined;
  private readonly follower: Follower;
  private readonly validates: boolean;
  /** The current run, of which `handed` elements have been handed out. */
  private run: Element[] = [];
  private handed = 0;
  /** Whether the follower stands on an element that belongs to the next run. */
  private isAhead = false;
  private needsInput = false;
  private spare: BaseCursor | undefined;
  /** What ended the run, and is thrown after it. */
  private failure: Error | undefined;

  constructor(
    readonly type: StreamType,
    private readonly options: StreamOptions = {},
  ) {
    const { path, sequence } = options;
    if (path !== undefined || !sequence) {
      this.listPlan = new ListPlan(type.format, singlePath(path ?? '').steps);
    }
    this.follower = new Follower(type, this.listPlan ?? new PathPlan([]), options);
    this.validates = validatesRecords(options);
  }

  push(chunk: Uint8Array): void {
    this.needsInput = false;
    this.follower.push(chunk);
  }

  end(): void {
    this.needsInput = false;
    this.follower.end();
  }

  next(): StreamRecord<BaseCursor> | undefined {
    if (!this.toGoodElement()) return undefined;
    const { offset, bytes, open } = this.run[this.handed++];
    return { offset, bytes, cursor: () => open() };
  }

  nextBatch(): Batch | undefined {
    if (!this.toGoodElement()) return undefined;
    const { run } = this;
    const first = run[this.handed];
    while (this.handed < run.length && !run[this.handed].error) this.handed++;
    return { cursor: this.sequenceOf(first, run[this.handed - 1]), offset: first.offset };
  }

  /** Reports the bad elements that come next, and returns whether a good one follows them. */
  private toGoodElement(): boolean {
    const { onBadRecord } = this.options;
    for (;;) {
      if (this.handed < this.run.length) {
        const { error } = this.run[this.handed];
        if (!error) return true;
        if (!onBadRecord) throw error;
        this.handed++;
        onBadRecord(error);
      } else if (this.failure) throw this.failure;
      else if (this.needsInput) return false;
      else this.collectRun();
    }
  }

  private collectRun(): void {
    const { follower, listPlan } = this;
    const run: Element[] = (this.run = []);
    this.handed = 0;
    try {
      // Until the follower asks for a chunk, its pieces lie in one buffer.
      for (let top = 0; this.isAhead || follower.next(); top = follower.topCount) {
        const { offset, bytes, open, topCount } = follower;
        this.isAhead =
          run.length > 0 && (offset - run[0].offset > LONGEST_RUN || (!!listPlan && topCount > top));
        if (this.isAhead) break;
        const element = { offset, bytes, open, error: undefined };
        if (!this.validates && !follower.walker.isDelimited) this.check(element, expectOneValue);
        run.push(element);
      }
      this.needsInput = !this.isAhead;
      if (follower.isOver) listPlan?.expectList();
    } catch (error) {
      this.failure = error as Error;
    }
    if (!this.validates || run.length === 0 || isValid(() => this.sequenceOf(run[0], run[run.length - 1]))) {
      return;
    }
    for (const element of run) this.check(element, validateDocument);
  }

  private check(element: Element, check: (cursor: BaseCursor) => void): void {
    try {
      check((this.spare = element.open(this.spare)));
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      element.error = inStream(this.type, error, element.offset) as DecodeError;
    }
  }

  private sequenceOf(first: Element, last: Element): BaseCursor {
    const bytes = borrow(first.bytes, 0, last.offset + last.bytes.length - first.offset);
    return this.type.elements!(first.open(), bytes, !!this.listPlan);
  }
}
