import type { BaseCursor } from '../../../core/read/cursor';
import type { Label, Pass } from './remainder';

/** What a receiver has made of a match that was read before its turn. */
export type Deferred = unknown;

/** Where matches go: into a queue, or with none straight to the receiver. */
export type Outlet = Deferred[] | undefined;

/** An element that is kept until it is known how near the end it lies. */
export interface Held {
  readonly cursor: BaseCursor;
  readonly origin: number;
  readonly index: number;
}

/** So many keys of one map are remembered, to pass over those that come again. docs/cli.md states it. */
const MOST_KEYS = 100_000;

/** A container that is being read a child at a time. All passes are made at once, and the later ones queue up. */
export class OpenContainer {
  /** How many children have come. */
  count = 0;
  /** The first pass that is not over, whose matches need not wait. */
  front = 0;
  /** The label of the child at hand. The first `pickCount` of `picked` are the passes that pick it. */
  label: Label = 0;
  readonly picked: number[] = [];
  pickCount = 0;
  readonly queues: Deferred[][];
  /** The most that any pass lags. */
  readonly lag: number;
  private readonly isOver: boolean[];
  /** The last `lag` elements, as a ring. */
  private readonly held: Held[] = [];
  private readonly keys = new Set<string>();

  constructor(
    readonly passes: readonly Pass[],
    readonly outlet: Outlet,
    readonly path: string | undefined,
  ) {
    this.queues = passes.map(() => []);
    this.isOver = passes.map(() => false);
    this.lag = passes.reduce((most, { lag }) => Math.max(most, lag), 0);
  }

  get isDone(): boolean {
    return this.front === this.passes.length;
  }

  /** Makes a child the one at hand. */
  offer(label: Label): void {
    const { passes, isOver } = this;
    this.label = label;
    this.pickCount = 0;
    if (typeof label === 'string') {
      if (this.keys.has(label)) return;
      if (this.keys.size < MOST_KEYS) this.keys.add(label);
    }
    for (let i = this.front; i < passes.length; i++) {
      if (isOver[i] || !passes[i].picks(label, this.count)) continue;
      this.picked[this.pickCount++] = i;
      isOver[i] = passes[i].endsWith(label);
    }
  }

  pathOf(label: Label): string | undefined {
    return this.path && `${this.path}[${label}]`;
  }

  outletOf(pass: number): Outlet {
    return pass === this.front ? this.outlet : this.queues[pass];
  }

  /** If the front pass is over, moves on to the next. */
  passFront(): boolean {
    if (this.isDone || !this.isOver[this.front]) return false;
    this.front++;
    return true;
  }

  /** Keeps an element, and gives back the one that has waited long enough. */
  hold(element: Held): Held | undefined {
    const slot = element.index < this.lag ? element.index : element.index % this.lag;
    const oldest = this.held.at(slot);
    this.held[slot] = element;
    return oldest;
  }

  /** Once all have come: the elements still held that a pass picks, in its order. */
  heldFor(pass: Pass): Held[] {
    const picked = this.held.filter(({ index }) => pass.picks(index, this.count));
    return picked.sort((a, b) => (pass.isBackwards ? b.index - a.index : a.index - b.index));
  }
}
