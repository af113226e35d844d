// A query taken apart, for data that is read a child at a time and never lies in memory as a whole.
import { compileSegments, compileTest } from '../compile';
import { EMIT } from '../matches';
import { quoteName } from '../normalized';
import type { NodeSink } from '../run';
import { NO_INDEXES, type IndexRange, needsLength, spanOf } from '../slices';
import type { Segment, Selector } from '../syntax';

/** What stands between the brackets of a normalized path: a number in a list, and a text in a map. */
export type Label = number | string;

/** A list is taken whole if more of its last elements than this would be kept. docs/streams.md states it. */
const MOST_LAG = 100_000;

/** What is left of a query at some node. With a `$` in a filter, it is right only on the root as a whole. */
export class Remainder {
  readonly select: NodeSink;
  /** Whether the node is the match, or so many of its elements would be held that its bytes take less memory. */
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
   * The passes over a container's children whose matches, one pass after another, are this query's in the order of
   * the RFC. Each selector that can select anything has one, and `..` one more. There must be a segment left.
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
  /** Takes a child that it picks. */
  readonly select: NodeSink;
  /** Whether such a child is needed whole: to be tested, or by the rest of the query. */
  readonly needsWhole: boolean;
  /** Whether such a child is a match, whatever it holds. */
  readonly matchesChild: boolean;
  /** Whether the children that it picks come last to first. */
  readonly isBackwards: boolean;
  /** How many more elements must have come before it can decide on one. */
  readonly lag: number;
  /** The elements that it picks, unless it lags. */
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

  /** `count` is how many children have come, which is all of them or at least `lag` more than this one. */
  picks(label: Label, count: number): boolean {
    if (typeof label === 'string') return this.label === undefined || this.label === label;
    const { first, last, stride } = this.span ?? spanIn(this.selector, count);
    return label >= first && label <= last && (stride === 1 || (label - first) % stride === 0);
  }

  /** Whether a child that it has picked is the last that it can. */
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
