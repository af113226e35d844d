// Answers a query in one pass over data that comes in pieces, with the matches and the order that it has in memory.
import type { BaseCursor } from '../../../core/read/cursor';
import { Need, type Plan } from '../../../core/stream/plan';
import { Kind, isContainer } from '../../../core/values/kind';
import { keyLabel, stepsBetween } from '../normalized';
import { type OnMiss, Run, type Sink, isSequence } from '../run';
import { type Segment, usesRoot } from '../syntax';
import { type Deferred, type Held, OpenContainer, type Outlet } from './open-container';
import { Remainder } from './remainder';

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
export class QueryPlan implements Plan {
  /** Whether the query cannot be answered in parts, so that all of the input must be given to `take` at once. */
  readonly needsAll: boolean;
  private readonly query: Remainder;
  private readonly open: OpenContainer[] = [];
  /** Of the piece that is being searched. */
  private outlet: Outlet = undefined;
  private path: string | undefined = undefined;

  constructor(
    segments: readonly Segment[],
    private readonly receiver: Receiver,
    private readonly supplier: Supplier,
  ) {
    this.query = new Remainder(segments);
    this.needsAll = this.query.needsWhole || usesRoot(segments);
  }

  get isOver(): boolean {
    return this.receiver.isFull;
  }

  get isContainerDone(): boolean {
    return this.receiver.isFull || this.open[this.open.length - 1].isDone;
  }

  choose(key?: BaseCursor): Need {
    if (this.open.length === 0) return Need.WholeOrParts;
    const container = this.open[this.open.length - 1];
    this.catchUp(container);
    const index = container.count++;
    if (this.isContainerDone) return Need.Nothing;
    if (container.lag > 0) return Need.Whole;
    container.offer(key ? keyLabel(key, key.item) : index);
    if (container.pickCount === 0) return Need.Nothing;
    return container.pickCount > 1 || container.passes[container.picked[0]].needsWhole
      ? Need.Whole
      : Need.WholeOrParts;
  }

  /** The cursor's bytes must stay as they are, since a clone of it may be kept. */
  take(cursor: BaseCursor, origin = 0): void {
    if (this.open.length === 0) return this.run(cursor, this.query.select, undefined, this.topPath());
    const container = this.open[this.open.length - 1];
    if (container.lag === 0) return this.runPicked(container, cursor);
    const oldest = container.hold({ cursor: cursor.clone(), origin, index: container.count - 1 });
    if (oldest === undefined) return;
    container.offer(oldest.index);
    this.readHeld(oldest, () => this.runPicked(container, oldest.cursor));
  }

  enter(kind: Kind): void {
    if (!isContainer(kind)) return;
    const isMap = kind === Kind.Map;
    const parent = this.open.at(-1);
    if (parent === undefined) {
      this.open.push(new OpenContainer(this.query.passes(isMap), undefined, this.topPath()));
    } else {
      const [pass] = parent.picked;
      const passes = parent.passes[pass].rest.passes(isMap);
      this.open.push(new OpenContainer(passes, parent.outletOf(pass), parent.pathOf(parent.label)));
    }
  }

  leave(): void {
    const container = this.open.pop()!;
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

  private catchUp(container: OpenContainer): void {
    while (container.passFront() && !container.isDone) this.release(container, container.front);
  }

  /** Hands on the matches of a pass whose turn has come. */
  private release({ queues, outlet }: OpenContainer, pass: number): void {
    for (const match of queues[pass].splice(0)) {
      if (outlet !== undefined) outlet.push(match);
      else if (!this.receiver.isFull) this.receiver.printDeferred(match);
    }
  }
}
