// The values at a path in an input, for `get` and `inspect`.
import type { BaseCursor } from '../../core/read/cursor';
import { internalsOf } from '../../core/read/internals';
import { CompiledPath } from '../../core/search/path';
import { WILDCARD } from '../../core/search/step';
import { FrameReader } from '../../core/stream/frame-reader';
import { Need, PathPlan } from '../../core/stream/plan';
import type { Kind } from '../../core/values/kind';
import { STREAMS } from '../../formats/list';
import { type Selection, select } from '../../query';
import { NoMatch } from '../failure';
import { pathOf } from '../paths';
import { canSeek, canWalk, follow, walkedType } from './follow';
import { checkWay, isJson } from './json-text';
import { Miss, describeFor } from './miss';
import { readValues } from './read-values';
import type { Source } from './source';

/**
 * `origin` is where the cursor's input starts in the file. `isElement` is for one of a list that was split. Returning
 * `true` stops the search.
 */
type OnMatch = (cursor: BaseCursor, origin: number, isElement?: boolean) => boolean | void;

/** Fails if a path is given and leads nowhere. With `maySplit`, a match that is a list may come as its elements. */
export async function eachMatch(
  source: Source,
  path: string,
  onMatch: OnMatch,
  onPause?: () => void,
  maySplit = false,
): Promise<void> {
  const compiled = pathOf(path);
  const { input, format } = source;
  const miss = new Miss(compiled.steps, format.holds === 'records' ? 'the first record' : 'the top');
  const search = new Search(compiled, onMatch, miss);
  const walks = (compiled.length > 0 || maySplit) && canWalk(source) && !startsWithRecord(source);
  // Bad records can be passed over only where they are read one by one.
  if (walks || (canSeek(source) && !(source.skipped && startsWithRecord(source)))) {
    // A piece of bare values would show `inspect` the lengths before its children, which a match does not have.
    const plan = new SearchPlan(
      search,
      maySplit,
      walkedType(source)!.isBare ? Need.Parts : Need.WholeOrParts,
    );
    await follow(source, plan, { onPiece: (cursor, origin) => plan.take(cursor, origin), onPause });
  } else await readValues(source, (entry) => search.within(entry.cursor(), entry.origin ?? 0), onPause);
  if (search.count > 0 || compiled.length === 0) return;
  const hint =
    format.holds === 'records' && path.startsWith('[') ? ' (a path starts inside each record)' : '';
  throw new NoMatch(`${input.name} has nothing at ${path}${miss.text ? `: ${miss.text}` : ''}${hint}`);
}

/** Follows a path with cursors. */
class Search {
  count = 0;
  private isStopped = false;
  /** By the number of steps that are done, the others. */
  private readonly rests: { path: CompiledPath; selection: Selection | undefined }[] = [];

  constructor(
    readonly path: CompiledPath,
    private readonly onMatch: OnMatch,
    readonly miss: Miss,
  ) {}

  report(cursor: BaseCursor, origin: number, isElement?: boolean): boolean {
    this.count++;
    return (this.isStopped ||= !!this.onMatch(cursor, origin, isElement));
  }

  /** Reports the matches in a value to which `depth` steps have led. Returns whether to stop. */
  within(cursor: BaseCursor, origin: number, depth = 0): boolean {
    const { path, selection } = (this.rests[depth] ??= this.restAfter(depth));
    const { item } = cursor;
    const before = this.count;
    if (selection) selection.each(cursor, (_, match) => this.report(internalsOf(match), origin));
    else {
      const match = cursor.followAll(item, path);
      if (match && cursor.moveTo(match)) this.report(cursor, origin);
      cursor.moveTo(item);
    }
    if (this.count === before && isJson(cursor)) checkWay(cursor, path.steps);
    if (this.count === 0 && !this.miss.isSettled) lookForMiss(cursor, this.miss, depth);
    return this.isStopped;
  }

  private restAfter(depth: number): Search['rests'][number] {
    const path = new CompiledPath(this.path.steps.slice(depth));
    return { path, selection: path.steps.includes(WILDCARD) ? select([path]) : undefined };
  }
}

/** If so, the input is likely to be many small values, for which runs are faster than a walker. */
export function startsWithRecord({ format, input, options }: Source): boolean {
  if (!format.stream) return false;
  const reader = new FrameReader(STREAMS[format.stream], {
    ...options,
    maxRecordBytes: Infinity,
    onBadRecord: undefined,
  });
  reader.push(input.head);
  return !!reader.nextUnchecked();
}

/** Follows the path through large values, and leaves small ones to the search. It tells the `Miss` what it passes. */
class SearchPlan extends PathPlan {
  private readonly length: number;

  /** With `splitsLists`, a large list that the path leads to comes as its elements. */
  constructor(
    private readonly search: Search,
    splitsLists: boolean,
    onTheWay: Need,
  ) {
    const { steps } = search.path;
    super(splitsLists ? [...steps, WILDCARD] : steps, onTheWay);
    this.length = steps.length;
  }

  override choose(key?: BaseCursor): Need {
    const { search, depth } = this;
    if (depth > 0 && search.count === 0) search.miss.child(depth - 1, key);
    const need = super.choose(key);
    return need >= Need.Parts && depth === this.length ? Need.WholeOrElements : need;
  }

  override enter(kind: Kind): void {
    if (this.depth === this.length) this.search.count++;
    this.search.miss.reach(this.depth, kind);
    super.enter(kind);
  }

  /** The elements of a list are counted even where none can match, to say how many it has. */
  protected override mayMatchIn(kind: Kind): boolean {
    return this.search.count === 0 || super.mayMatchIn(kind);
  }

  /** Returns whether to stop. */
  take(cursor: BaseCursor, origin: number): boolean {
    const { search, depth } = this;
    return depth > this.length ? search.report(cursor, origin, true) : search.within(cursor, origin, depth);
  }
}

function lookForMiss(cursor: BaseCursor, miss: Miss, depth: number): void {
  miss.try((start, next) => {
    let found: string | undefined;
    select([start]).each(cursor, (_, match) => void (found ??= describeFor(next, internalsOf(match))));
    return found;
  }, depth);
}
