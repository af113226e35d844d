// Answers a query in one pass over data that comes in pieces, with the matches and the order that it has in memory.
import type { BaseCursor } from '../../../core/read/cursor';
import { keyLabel, stepsBetween } from '../normalized';
import { type OnMiss, Run, type Sink, isSequence } from '../run';
import { type Deferred, type Held, Level, type Outlet } from './level';
import type { Plan } from './plan';

/** Takes matches. It must leave the cursor where it is. */
export interface Receiver {
  readonly wantsPaths: boolean;
  /** Whether it wants no more. */
  readonly isFull: boolean;
  print(cursor: BaseCursor, path: string | undefined): void;
  /** Reads a match now, to print it later. */
  defer(cursor: BaseCursor, path: string | undefined): Deferred;
  printDeferred(match: Deferred): void;
}

/** What whoever reads the pieces knows of their faults. */
export interface Supplier {
  /** The error for a fault in an element that was held back, given its `origin`. */
  placed(error: unknown, origin: number): unknown;
  readonly onMiss?: OnMiss;
}

/**
 * The top value is at hand first. Whoever reads gives the value at hand to `take`, or calls `enter` and then `choose`
 * for each child, which makes that the value at hand. A scalar that is not needed whole may be left out.
 */
export class Follower {
  private readonly levels: Level[] = [];
  /** Of the piece that is being searched. */
  private outlet: Outlet = undefined;
  private path: string | undefined = undefined;

  constructor(
    private readonly plan: Plan,
    private readonly receiver: Receiver,
    private readonly supplier: Supplier,
  ) {}

  /** Whether no further child of the innermost container is needed. */
  get isLevelDone(): boolean {
    return this.receiver.isFull || this.levels[this.levels.length - 1].isDone;
  }

  /** What is needed of the next child. In a map, `key` stands on its key. */
  choose(key?: BaseCursor): 'whole' | 'parts' | undefined {
    const level = this.levels[this.levels.length - 1];
    this.catchUp(level);
    const index = level.count++;
    if (this.isLevelDone) return undefined;
    if (level.lag > 0) return 'whole';
    level.offer(key ? keyLabel(key, key.item) : index);
    if (level.pickCount === 0) return undefined;
    return level.pickCount > 1 || level.passes[level.picked[0]].needsWhole ? 'whole' : 'parts';
  }

  /** The cursor's bytes must stay as they are, since a clone of it may be kept. */
  take(cursor: BaseCursor, origin = 0): void {
    if (this.levels.length === 0) return this.run(cursor, this.plan.select, undefined, this.topPath());
    const level = this.levels[this.levels.length - 1];
    if (level.lag === 0) return this.runPicked(level, cursor);
    const oldest = level.hold({ cursor: cursor.clone(), origin, index: level.count - 1 });
    if (oldest === undefined) return;
    level.offer(oldest.index);
    this.readHeld(oldest, () => this.runPicked(level, oldest.cursor));
  }

  enter(isMap: boolean): void {
    const parent = this.levels.at(-1);
    if (parent === undefined) {
      this.levels.push(new Level(this.plan.passes(isMap), undefined, this.topPath()));
    } else {
      const [pass] = parent.picked;
      const passes = parent.passes[pass].rest.passes(isMap);
      this.levels.push(new Level(passes, parent.outletOf(pass), parent.pathOf(parent.label)));
    }
  }

  /** Tells that containers have ended, and that this many are still open. */
  leaveTo(depth: number): void {
    while (this.levels.length > depth) {
      const level = this.levels.pop()!;
      for (let i = level.front; i < level.passes.length; i++) {
        const pass = level.passes[i];
        this.release(level, i);
        for (const held of level.heldFor(pass)) {
          this.readHeld(held, () =>
            this.run(held.cursor, pass.select, level.outlet, level.pathOf(held.index)),
          );
        }
      }
    }
  }

  private topPath(): string | undefined {
    return this.receiver.wantsPaths ? '$' : undefined;
  }

  private runPicked(level: Level, cursor: BaseCursor): void {
    const { passes, picked } = level;
    for (let i = 0; i < level.pickCount; i++) {
      this.run(cursor, passes[picked[i]].select, level.outletOf(picked[i]), level.pathOf(level.label));
    }
    this.catchUp(level);
  }

  private readHeld({ origin }: Held, read: () => void): void {
    try {
      read();
    } catch (error) {
      throw this.supplier.placed(error, origin);
    }
  }

  private run(cursor: BaseCursor, select: Sink, outlet: Outlet, path: string | undefined): void {
    if (this.receiver.isFull) return;
    const run = new Run(cursor, this.emit, this.supplier.onMiss);
    this.outlet = outlet;
    this.path = path;
    select(run, run.root);
  }

  private readonly emit: Sink = ({ reader, root }, node) => {
    const { outlet, receiver } = this;
    const home = reader.item;
    const path = this.path && this.path + stepsBetween(reader, root, node);
    if (!isSequence(node)) reader.item = node;
    if (outlet === undefined) receiver.print(reader, path);
    else outlet.push(receiver.defer(reader, path));
    reader.item = home;
    return !receiver.isFull;
  };

  private catchUp(level: Level): void {
    while (level.passFront() && !level.isDone) this.release(level, level.front);
  }

  /** Hands on the matches of a pass whose turn has come. */
  private release({ queues, outlet }: Level, pass: number): void {
    for (const match of queues[pass].splice(0)) {
      if (outlet !== undefined) outlet.push(match);
      else if (!this.receiver.isFull) this.receiver.printDeferred(match);
    }
  }
}
