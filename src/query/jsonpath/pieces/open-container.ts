import type { BaseCursor } from '../../../core/read/cursor';
import type { Label, Pass } from './remainder';

/** What a receiver has made of a match that was read before its turn. */
export type Deferred = unknown;

/** Where matches go: into this queue, or straight to the receiver if it is `undefined`. */
export type Outlet = Deferred[] | undefined;

/** An element that is kept until it is known how near the end it lies. */
export interface Held {
  readonly cursor: BaseCursor;
  readonly origin: number;
  readonly index: number;
  readonly size: number;
}

/**
 * Up to this many keys of one map are remembered, so that duplicates can be skipped. docs/streams.md states this
 * limit.
 */
const MOST_KEYS = 100_000;

/** Roughly what the engine spends on a string or an object besides its contents. */
export const OVERHEAD = 32;

/**
 * A container that is being read a child at a time. The standard orders matches selector by selector, but the children
 * go by only once. So all passes are made at the same time, and the matches of the later passes wait in queues.
 */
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
  /** The last `lag` elements, as a ring. */
  readonly held: Held[] = [];
  /** The memory that its keys take: its own, and those that it remembers. */
  keyBytes = 0;
  private readonly isOver: boolean[];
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

  /**
   * Makes a child the current one, and notes which passes pick it. A pass with `room` matches in its queue picks no
   * more.
   */
  offer(label: Label, room: number): void {
    const { passes, isOver } = this;
    this.label = label;
    this.pickCount = 0;
    const isKey = typeof label === 'string';
    if (isKey && this.keys.has(label)) return;
    let mayPickAgain = false;
    for (let i = this.front; i < passes.length; i++) {
      if (isOver[i] || !passes[i].picks(label, this.count) || (this.outletOf(i)?.length ?? 0) >= room) {
        continue;
      }
      this.picked[this.pickCount++] = i;
      isOver[i] = passes[i].endsWith(label);
      mayPickAgain ||= !isOver[i];
    }
    if (isKey && mayPickAgain && this.keys.size < MOST_KEYS) {
      this.keys.add(label);
      this.keyBytes += label.length + OVERHEAD;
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
