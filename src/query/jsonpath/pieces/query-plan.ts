// Answers a query in one pass over a stream. The matches and their order are the same as for data in memory.
import type { BaseCursor } from '../../../core/read/cursor';
import { Need, type Plan } from '../../../core/stream/plan';
import { Kind, isContainer } from '../../../core/values/kind';
import { RootKind } from '../../../core/wire/source';
import { keyLabel, stepsBetween } from '../normalized';
import { type OnMiss, Run, isSequence } from '../run';
import { type Segment, usesRoot } from '../syntax';
import { type Deferred, type Held, OVERHEAD, OpenContainer, type Outlet } from './open-container';
import { Remainder } from './remainder';

type Select = Remainder['select'];

/** Takes matches. It must leave the cursor where it is. */
export interface Receiver {
  readonly wantsPaths: boolean;
  print(cursor: BaseCursor, path: string | undefined): void;
  /** Reads a match now, to print it later. */
  defer(cursor: BaseCursor, path: string | undefined): Deferred;
  printDeferred(match: Deferred): void;
}

export interface QueryOptions {
  /** How many matches are wanted. Default: all. */
  readonly limit?: number;
  /**
   * Says that the receiver only counts matches, or only takes their paths. A large match then need not be held, and
   * `printDeferred` may be given its path.
   */
  readonly ignoresValues?: boolean;
  /** How many bytes may be held between pieces: matches that wait for their turn, and the last elements of a list. */
  readonly mostBytes: number;
  /** How many bytes the result of `Receiver.defer` takes. */
  sizeOf(match: Deferred): number;
  /**
   * Returns the error to throw for a fault in an element that was held back. `origin` is the stream offset of its
   * input.
   */
  placed(error: unknown, origin: number): unknown;
  readonly onMiss?: OnMiss;
}

/**
 * Bookkeeping may use this many bytes however low the memory limit is, so that a map of many keys can still be read.
 */
export const LEAST_BOOKKEEPING = 1 << 24;

export function holdsTooMuch(cursor: BaseCursor, most: number, what: string): Error {
  return cursor.error(
    cursor.item.start,
    `the query would hold more than maxRecordBytes (${most}) of ${what}`,
    'limit',
  );
}

/**
 * The plan of a JSONPath query. Besides what a `Follower` tells any plan, each value that it needs whole must be given
 * to `take`. A list of records is followed by hand: `enter`, then `choose` and `take` for each, then `leave`.
 */
export class QueryPlan implements Plan {
  /** Whether the query cannot be answered in parts, so that all of the input must be given to `take` at once. */
  readonly needsAll: boolean;
  /** Whether it may keep a clone of a cursor that it is given, whose bytes must then stay as they are. */
  readonly keepsCursors: boolean;
  /**
   * These fields describe the piece being searched: its input's offset in the stream, where its matches go, and its
   * path.
   */
  origin = 0;
  private outlet: Outlet = undefined;
  private path: string | undefined = undefined;
  private readonly query: Remainder;
  private readonly open: OpenContainer[] = [];
  /** Whether matches are only counted, so that their order does not matter and none waits. */
  private readonly onlyCounts: boolean;
  /** How many more matches are wanted. No queue needs to be longer. */
  private room: number;
  private heldBytes = 0;
  private keyBytes = 0;

  constructor(
    segments: readonly Segment[],
    private readonly receiver: Receiver,
    private readonly options: QueryOptions,
  ) {
    this.query = new Remainder(segments);
    this.needsAll = this.query.needsWhole || usesRoot(segments);
    this.keepsCursors = this.query.mayLag;
    this.onlyCounts = !!options.ignoresValues && !receiver.wantsPaths;
    this.room = options.limit ?? Infinity;
  }

  get isOver(): boolean {
    return this.room <= 0;
  }

  get isContainerDone(): boolean {
    return this.isOver || this.open[this.open.length - 1].isDone;
  }

  choose(key?: BaseCursor): Need {
    if (this.open.length === 0) return this.needsAll ? Need.Whole : Need.WholeOrParts;
    const container = this.open[this.open.length - 1];
    this.catchUp(container);
    const index = container.count++;
    if (this.isContainerDone) return Need.Nothing;
    if (container.lag > 0) return Need.Whole;
    if (key) this.offerEntry(container, key);
    else container.offer(index, this.room);
    if (container.pickCount === 0) return Need.Nothing;
    if (this.options.ignoresValues) this.matchUnread(container);
    const { pickCount, passes, picked } = container;
    return pickCount > 1 || (pickCount === 1 && passes[picked[0]].needsWhole)
      ? Need.Whole
      : Need.WholeOrParts;
  }

  /** Searches the value that was chosen last. `origin` is where the cursor's input starts in the stream. */
  take(cursor: BaseCursor, origin = 0): void {
    this.origin = origin;
    if (this.open.length === 0) return this.run(cursor, this.query.select, undefined, this.topPath());
    const container = this.open[this.open.length - 1];
    if (container.lag === 0) this.runPicked(container, cursor);
    else this.holdBack(container, cursor, origin);
    this.checkHeld(cursor);
  }

  /** Takes back the last `choose`, whose value has turned out to be cut off. Only `leave` may follow. */
  forgetChosen(): void {
    const container = this.open.at(-1);
    if (container) container.count--;
  }

  enter(kind: Kind): void {
    if (!isContainer(kind)) return;
    const isMap = kind === Kind.Map;
    const parent = this.open.at(-1);
    if (parent === undefined) {
      this.open.push(new OpenContainer(this.query.passes(isMap), undefined, this.topPath()));
      return;
    }
    const { pickCount, picked, label } = parent;
    const passes = pickCount === 0 ? [] : parent.passes[picked[0]].rest.passes(isMap);
    const container = new OpenContainer(passes, parent.outletOf(picked[0]), parent.pathOf(label));
    if (typeof label === 'string') this.keyBytes += container.keyBytes = label.length;
    this.open.push(container);
  }

  leave(): void {
    const container = this.open.pop()!;
    this.keyBytes -= container.keyBytes;
    for (const { size } of container.held) this.heldBytes -= size;
    for (let i = container.front; i < container.passes.length; i++) {
      const pass = container.passes[i];
      this.release(container, i);
      for (const held of container.heldFor(pass)) {
        this.readHeld(held, () =>
          this.run(held.cursor, pass.select, container.outlet, container.pathOf(held.index)),
        );
      }
    }
  }

  private topPath(): string | undefined {
    return this.receiver.wantsPaths ? '$' : undefined;
  }

  private offerEntry(map: OpenContainer, key: BaseCursor): void {
    const before = map.keyBytes;
    map.offer(keyLabel(key, key.item), this.room);
    this.keyBytes += map.keyBytes - before;
    const { mostBytes } = this.options;
    if (this.keyBytes > Math.max(mostBytes, LEAST_BOOKKEEPING)) throw holdsTooMuch(key, mostBytes, 'keys');
  }

  /** Reports the child at hand for the passes that it is a match of, and leaves the other passes picked. */
  private matchUnread(container: OpenContainer): void {
    const { passes, picked, pickCount } = container;
    container.pickCount = 0;
    for (let i = 0; i < pickCount; i++) {
      const pass = picked[i];
      if (passes[pass].matchesChild) {
        this.deliver(container.pathOf(container.label), container.outletOf(pass));
      } else picked[container.pickCount++] = pass;
    }
  }

  private runPicked(container: OpenContainer, cursor: BaseCursor): void {
    const { passes, picked } = container;
    for (let i = 0; i < container.pickCount; i++) {
      this.run(
        cursor,
        passes[picked[i]].select,
        container.outletOf(picked[i]),
        container.pathOf(container.label),
      );
    }
    this.catchUp(container);
  }

  /** Keeps an element, and searches the one that is now known not to be among the last few. */
  private holdBack(list: OpenContainer, cursor: BaseCursor, origin: number): void {
    const { item } = cursor;
    const size = cursor.rootKind === RootKind.Value ? cursor.size : cursor.endOf(item) - item.start;
    const oldest = list.hold({ cursor: cursor.clone(), origin, index: list.count - 1, size });
    this.heldBytes += size - (oldest?.size ?? 0);
    if (oldest === undefined) return;
    list.offer(oldest.index, this.room);
    this.readHeld(oldest, () => this.runPicked(list, oldest.cursor));
  }

  private readHeld({ origin }: Held, read: () => void): void {
    this.origin = origin;
    try {
      read();
    } catch (error) {
      throw this.options.placed(error, origin);
    }
  }

  private run(cursor: BaseCursor, select: Select, outlet: Outlet, path: string | undefined): void {
    this.outlet = this.onlyCounts ? undefined : outlet;
    this.path = path;
    if (!this.hasRoomIn(this.outlet)) return;
    const run = new Run(cursor, this.emit, this.options.onMiss);
    select(run, run.root);
  }

  private readonly emit: Select = ({ reader, root }, node) => {
    const { outlet, receiver } = this;
    const home = reader.item;
    const path = this.path && this.path + stepsBetween(reader, root, node);
    if (!isSequence(node)) reader.item = node;
    if (outlet === undefined) {
      receiver.print(reader, path);
      this.room--;
    } else {
      this.deliver(receiver.defer(reader, path), outlet);
      this.checkHeld(reader);
    }
    reader.item = home;
    return this.hasRoomIn(outlet);
  };

  private hasRoomIn(outlet: Outlet): boolean {
    return (outlet?.length ?? 0) < this.room;
  }

  /** Prints a deferred match, or queues it, or drops it if the limit rules it out. */
  private deliver(match: Deferred, outlet: Outlet): void {
    if (!this.hasRoomIn(outlet)) return;
    if (outlet === undefined || this.onlyCounts) {
      this.receiver.printDeferred(match);
      this.room--;
    } else {
      outlet.push(match);
      this.heldBytes += this.options.sizeOf(match) + OVERHEAD;
    }
  }

  private checkHeld(cursor: BaseCursor): void {
    const { mostBytes } = this.options;
    if (this.heldBytes > mostBytes) throw holdsTooMuch(cursor, mostBytes, 'matches that wait for their turn');
  }

  private catchUp(container: OpenContainer): void {
    while (container.passFront() && !container.isDone) this.release(container, container.front);
  }

  /** Delivers the queued matches of a pass, now that all earlier passes are over. */
  private release({ queues, outlet }: OpenContainer, pass: number): void {
    for (const match of queues[pass].splice(0)) {
      this.heldBytes -= this.options.sizeOf(match) + OVERHEAD;
      this.deliver(match, outlet);
    }
  }
}
