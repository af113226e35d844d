// The values at a path in an input, for `get` and `inspect`.
import { DecodeError } from '../../core/errors';
import type { BaseCursor } from '../../core/read/cursor';
import { internalsOf } from '../../core/read/internals';
import { CompiledPath, toCompiledPath } from '../../core/search/path';
import { WILDCARD } from '../../core/search/step';
import { KIND_NAMES } from '../../core/values/kind';
import { type Selection, select } from '../../query';
import { RecordReader, inRecord } from '../../stream/record-reader';
import { Seeker } from '../../stream/seeker';
import { NoMatch, wrongCall } from '../failure';
import { type OnFound, canDescend, descend } from './descend';
import { checkWay, isJson } from './json-text';
import { Miss, describeFor } from './miss';
import { readValues } from './read-values';
import type { Source } from './source';

export function pathOf(text: string): CompiledPath {
  try {
    // A leading dot is a habit from other tools.
    return toCompiledPath(text.replace(/^\.(?=\[|$)/, ''));
  } catch (error) {
    throw error instanceof DecodeError ? wrongCall(error.message) : error;
  }
}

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
  // A framing of its own may put more than values in the file.
  if (input.store && format.tree?.layout && (format.name === format.tree.name || format.dialect)) {
    const seeker = new Seeker(input.store, format.tree.name, source.options);
    seekMatches(source, seeker, compiled, (cursor, origin) => search.report(cursor, origin));
    if (search.count === 0) seekMiss(seeker, miss);
  } else if ((compiled.length > 0 || maySplit) && canDescend(source) && !startsWithRecord(source)) {
    await descendToMatches(source, search, maySplit, onPause);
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

/** If so, the input is likely to be many small values, for which runs are faster than a descent. */
function startsWithRecord({ format, input, options }: Source): boolean {
  if (!format.stream) return false;
  const reader = new RecordReader(format.stream, { ...options, maxRecordBytes: Infinity });
  reader.push(input.head);
  return !!reader.next();
}

function descendToMatches(
  source: Source,
  search: Search,
  splitsLists: boolean,
  onPause?: () => void,
): Promise<void> {
  const { miss } = search;
  const { steps, length } = search.path;
  const onFound: OnFound = (cursor, { depth, offset }) =>
    depth > length ? search.report(cursor, offset, true) : search.within(cursor, offset, depth);
  return descend(source, splitsLists ? [...steps, WILDCARD] : steps, onFound, {
    takesSmall: true,
    splitsLists,
    onPause,
    onReach(depth, kind) {
      if (depth === length) search.count++;
      miss.reach(depth, kind);
    },
    onChild(depth, key) {
      if (search.count === 0) miss.child(depth, key);
    },
  });
}

function lookForMiss(cursor: BaseCursor, miss: Miss, depth: number): void {
  miss.try((start, next) => {
    let found: string | undefined;
    select([start]).each(cursor, (_, match) => void (found ??= describeFor(next, internalsOf(match))));
    return found;
  }, depth);
}

/** No larger value is read only to say what it holds. */
const MOST_DESCRIBED = 1 << 26;

function seekMiss(seeker: Seeker, miss: Miss): void {
  for (const top of seeker.tops()) {
    if (miss.isSettled) return;
    miss.try((start, next) => {
      const [span] = seeker.matches(top, start.steps);
      if (!span) return undefined;
      const kind = `a large ${KIND_NAMES[span.kind as number]}`;
      return span.end - span.start > MOST_DESCRIBED ? kind : describeFor(next, seeker.open(span));
    });
  }
}

/** Reads only the headers on the way, so the size of the file does not matter. */
function seekMatches({ input }: Source, seeker: Seeker, compiled: CompiledPath, report: OnMatch): void {
  let count = 0;
  for (const top of seeker.tops()) {
    if (++count % 4096 === 0) input.showProgress(top.start);
    for (const span of seeker.matches(top, compiled.steps)) {
      if (++count % 4096 === 0) input.showProgress(span.start);
      const cursor = seeker.open(span);
      try {
        if (report(cursor, span.start)) return;
      } catch (error) {
        throw inRecord(error, span.start);
      }
    }
  }
}
