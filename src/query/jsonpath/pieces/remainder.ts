// Splits a query into its next segment and the rest, for data that is read one child at a time and is never all in
// memory.
import { compileSegments, compileTest } from '../compile';
import { EMIT } from '../matches';
import { quoteName } from '../normalized';
import type { NodeSink } from '../run';
import { NO_INDEXES, type IndexRange, needsLength, spanOf } from '../slices';
import type { Segment, Selector } from '../syntax';

/** What stands between the brackets of a normalized path: a number in a list, and a text in a map. */
export type Label = number | string;

/**
 * A query such as `$[-5:]` must hold back a list's last elements. If it would hold more than this many, the list is
 * read whole instead. docs/streams.md states this limit.
 */
const MOST_LAG = 100_000;

/**
 * The segments of a query that are still to be applied at some node. If a filter uses `$`, it can be applied only to
 * the whole root.
 */
export class Remainder {
  readonly select: NodeSink;
  /**
   * Whether the node must be read whole: it is the match, or holding back its elements would take more memory than its
   * bytes.
   */
  readonly needsWhole: boolean;
  /** Whether the node itself is the match. */
  readonly isEmpty: boolean;
  /** Whether elements may have to be kept until it is known how near the end of their list they lie. */
  readonly mayLag: boolean;
  private inList: readonly Pass[] | undefined;
  private inMap: readonly Pass[] | undefined;
  private rest: Remainder | undefined;

  constructor(private readonly segments: readonly Segment[]) {
    this.select = compileSegments(segments, EMIT);
    this.isEmpty = segments.length === 0;
    this.mayLag = segments.some(({ selectors }) => selectors.some((one) => lagOf(one) > 0));
    this.needsWhole = this.isEmpty || segments[0].selectors.some((one) => lagOf(one) > MOST_LAG);
  }

  /**
   * Returns the passes over a container's children. Their matches, taken one pass after another, are this query's
   * matches in the order of the RFC. There is one pass for each selector that can select anything, and one more for
   * `..`. At least one segment must be left.
   */
  passes(isMap: boolean): readonly Pass[] {
    return isMap ? (this.inMap ??= this.newPasses(true)) : (this.inList ??= this.newPasses(false));
  }

  private newPasses(isMap: boolean): Pass[] {
    const [{ descends, selectors }] = this.segments;
    const rest = (this.rest ??= new Remainder(this.segments.slice(1)));
    const passes = selectors
      .filter(({ type }) => type !== (isMap ? 'slice' : 'name'))
      .map((selector) => new Pass(rest, selector, isMap))
      .filter(({ span }) => span === undefined || span.first <= span.last);
    return descends ? [...passes, new Pass(this, { type: 'wildcard' }, isMap)] : passes;
  }
}

/** One walk over the children of a container, which decides on each by its label and its own bytes. */
export class Pass {
  /** Applies the query to a child that this pass has picked. */
  readonly select: NodeSink;
  /** Whether such a child is needed whole: to be tested, or by the rest of the query. */
  readonly needsWhole: boolean;
  /** Whether such a child is a match, whatever it holds. */
  readonly matchesChild: boolean;
  /** Whether the children that it picks come last to first. */
  readonly isBackwards: boolean;
  /** How many more elements must arrive before it can decide on one. This is 0 unless it counts from the end. */
  readonly lag: number;
  /** The indexes that the pass picks, if it has no `lag`. */
  readonly span: IndexRange | undefined;
  /** The one entry of a map that it picks. */
  private readonly label: string | undefined;

  constructor(
    /** What is left of the query for each child that it selects. */
    readonly rest: Remainder,
    private readonly selector: Selector,
    isMap: boolean,
  ) {
    const test = selector.type === 'filter' ? compileTest(selector.test) : undefined;
    this.select = test ? (run, node) => !test(run, node) || rest.select(run, node) : rest.select;
    this.needsWhole = test !== undefined || rest.needsWhole;
    this.matchesChild = test === undefined && rest.isEmpty;
    this.isBackwards = selector.type === 'slice' && selector.step < 0;
    this.lag = isMap ? 0 : lagOf(selector);
    this.span = isMap || this.lag > 0 ? undefined : spanIn(selector, Infinity);
    this.label = labelOf(selector);
  }

  /**
   * Whether the pass picks a child. `count` is the number of children seen so far: either all of them, or at least
   * `lag` more than this one.
   */
  picks(label: Label, count: number): boolean {
    if (typeof label === 'string') return this.label === undefined || this.label === label;
    const { first, last, stride } = this.span ?? spanIn(this.selector, count);
    return label >= first && label <= last && (stride === 1 || (label - first) % stride === 0);
  }

  /** Whether the pass can pick no further child after this one, which it has picked. */
  endsWith(label: Label): boolean {
    if (typeof label === 'string') return this.label !== undefined;
    return this.span !== undefined && label + this.span.stride > this.span.last;
  }
}

function labelOf(selector: Selector): string | undefined {
  if (selector.type === 'index') return String(selector.index);
  return selector.type === 'name' ? quoteName(selector.name) : undefined;
}

function lagOf(selector: Selector): number {
  if (selector.type === 'index') return Math.max(-selector.index, 0);
  if (selector.type !== 'slice' || !needsLength(selector)) return 0;
  const { start = 0, end = 0, step } = selector;
  // Going backwards, only an end that counts from the last element rules out the early ones.
  return step < 0 && end >= 0 ? Infinity : Math.max(-start, -end);
}

function spanIn(selector: Selector, length: number): IndexRange {
  if (selector.type === 'slice') return spanOf(selector, length);
  if (selector.type !== 'index') return { first: 0, last: Infinity, stride: 1 };
  const index = selector.index < 0 ? length + selector.index : selector.index;
  return index < 0 ? NO_INDEXES : { first: index, last: index, stride: 1 };
}
