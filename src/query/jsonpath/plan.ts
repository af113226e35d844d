// A query taken apart, for data that is read a child at a time and never lies in memory as a whole.
import { InsituError } from '../../core/errors';
import type { Cursor } from '../../core/read/api';
import { internalsOf } from '../../core/read/internals';
import { compileSegments, compileTest, leadingKeys } from './compile';
import { EMIT, type Visit, visitMatches } from './matches';
import { stepOf } from './normalized';
import { parseQuery } from './parse';
import type { Sink } from './run';
import { NO_INDEXES, type Span, needsLength, spanOf } from './slices';
import { type Logical, type Segment, type Selector, usesRoot } from './syntax';

/** An index, a name or an integer key. */
export type ChildKey = string | number | bigint;

const ALL_INDEXES: Span = { first: 0, last: Infinity, stride: 1 };

export function planOf(text: string): Plan {
  return new Plan(parseQuery(text).segments);
}

/** What is left of a query at some node. */
export class Plan {
  /** Whether a filter has a `$`. Such a plan cannot be taken apart: only `run` on the root works. */
  readonly needsRoot: boolean;
  /** Whether the node itself is the match. */
  readonly isDone: boolean;
  /** The first segments, as far as each is one name or one index from the start. */
  readonly lead: readonly (string | number)[];
  /** Whether `passes` over a list needs its length, for a negative index, bound or step. */
  readonly needsLength: boolean;
  private select: Sink | undefined;
  private rest: Plan | undefined;

  constructor(readonly segments: readonly Segment[]) {
    const keys = leadingKeys(segments);
    const negative = keys.findIndex((key) => typeof key === 'number' && key < 0);
    this.needsRoot = usesRoot(segments);
    this.isDone = segments.length === 0;
    this.lead = negative < 0 ? keys : keys.slice(0, negative);
    this.needsLength = !this.isDone && segments[0].selectors.some(countsFromEnd);
  }

  /** The plan for the node that `lead` leads to. */
  afterLead(): Plan {
    this.expectNoRoot();
    return new Plan(this.segments.slice(this.lead.length));
  }

  /** Runs on the cursor's value. Given its path, `visit` gets that of each match. False if `visit` stopped it. */
  run(cursor: Cursor, visit: Visit, path?: string): boolean {
    this.select ??= compileSegments(this.segments, EMIT);
    return visitMatches(internalsOf(cursor), this.select, visit, path);
  }

  /**
   * The passes over a container's children whose matches, one pass after another, are the plan's in the order of
   * the RFC. Each selector that can select anything has one, and `..` one more. The plan must not be done.
   */
  passes(kind: 'list' | 'map', length = Infinity): Pass[] {
    this.expectNoRoot();
    if (kind === 'list' && this.needsLength && length === Infinity) {
      throw new InsituError('the query needs the length of the list');
    }
    const [{ descends, selectors }] = this.segments;
    const rest = (this.rest ??= new Plan(this.segments.slice(1)));
    const passes = selectors.flatMap((selector) => {
      const span = kind === 'list' ? spanIn(selector, length) : ALL_INDEXES;
      if (span.last < span.first || (kind === 'map' && selector.type === 'slice')) return [];
      return [new Pass(rest, span, selector, kind)];
    });
    return descends ? [...passes, new Pass(this, ALL_INDEXES, { type: 'wildcard' }, kind)] : passes;
  }

  private expectNoRoot(): void {
    if (this.needsRoot) throw new InsituError('a query with $ in a filter needs the whole document');
  }
}

/** One walk over the children of a container, which decides on each by its key and its own bytes. */
export class Pass {
  /** Whether the children that it picks must be run last to first. */
  readonly isBackwards: boolean;
  /** Whether it has a filter. If not, `rest` may be taken apart in turn, for a child that is too large. */
  readonly isFiltered: boolean;
  /** In a map, the one key that it picks. */
  readonly key: string | number | undefined;
  private readonly select: Sink;

  constructor(
    /** The plan for each child that it selects. */
    readonly rest: Plan,
    /** In a list, the indexes that it picks. Reading may stop after `span.last`. */
    readonly span: Span,
    selector: Selector,
    private readonly kind: 'list' | 'map',
  ) {
    this.isBackwards = selector.type === 'slice' && selector.step < 0;
    this.isFiltered = selector.type === 'filter';
    this.key =
      selector.type === 'name' ? selector.name : selector.type === 'index' ? selector.index : undefined;
    const next = compileSegments(rest.segments, EMIT);
    this.select = selector.type === 'filter' ? filtered(selector.test, next) : next;
  }

  /** Whether the child is needed at all. Of entries with the same key, the caller offers only the first. */
  picks(key: ChildKey): boolean {
    if (this.kind === 'map') return this.key === undefined || this.key === key;
    const { first, last, stride } = this.span;
    return typeof key === 'number' && key >= first && key <= last && (key - first) % stride === 0;
  }

  /** Like `Plan.run`, on a child that it picks. `parentPath` is the path of the container. */
  run(child: Cursor, key: ChildKey, visit: Visit, parentPath?: string): boolean {
    return visitMatches(internalsOf(child), this.select, visit, parentPath && parentPath + stepOf(key));
  }
}

function filtered(test: Logical, next: Sink): Sink {
  const passes = compileTest(test);
  return (run, node) => !passes(run, node) || next(run, node);
}

function countsFromEnd(selector: Selector): boolean {
  return selector.type === 'index' ? selector.index < 0 : selector.type === 'slice' && needsLength(selector);
}

function spanIn(selector: Selector, length: number): Span {
  if (selector.type === 'slice') return spanOf(selector, length);
  if (selector.type !== 'index') return selector.type === 'name' ? NO_INDEXES : ALL_INDEXES;
  const index = selector.index < 0 ? length + selector.index : selector.index;
  return index < 0 ? NO_INDEXES : { first: index, last: index, stride: 1 };
}
