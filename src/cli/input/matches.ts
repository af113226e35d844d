// The values at a path in an input, for `get` and `inspect`.
import { DecodeError } from '../../core/errors';
import type { BaseCursor } from '../../core/read/cursor';
import { internalsOf } from '../../core/read/internals';
import { type CompiledPath, toCompiledPath } from '../../core/search/path';
import { KIND_NAMES } from '../../core/values/kind';
import { select } from '../../query';
import { inRecord } from '../../stream/record-reader';
import { Seeker } from '../../stream/seeker';
import { Failure, wrongCall } from '../failure';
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

/** `origin` is where the cursor's input starts in the file. Returning `true` stops the search. */
type OnMatch = (cursor: BaseCursor, origin: number) => boolean | void;

/** Fails if a path is given and leads nowhere. */
export async function eachMatch(
  source: Source,
  path: string,
  onMatch: OnMatch,
  onPause?: () => void,
): Promise<void> {
  const compiled = pathOf(path);
  const { input, format } = source;
  let count = 0;
  let isStopped = false;
  const report: OnMatch = (cursor, origin) => {
    count++;
    return (isStopped ||= !!onMatch(cursor, origin));
  };
  const miss = new Miss(compiled.steps, format.holds === 'records' ? 'the first record' : 'the top');
  // A framing of its own may put more than values in the file.
  if (input.store && format.tree?.layout && (format.name === format.tree.name || format.dialect)) {
    const seeker = new Seeker(input.store, format.tree.name, source.options);
    seekMatches(source, seeker, compiled, report);
    if (count === 0) seekMiss(seeker, miss);
  } else {
    const selection = select([compiled]);
    await readValues(
      source,
      (entry) => {
        const cursor = entry.cursor();
        selection.each(cursor, (_, match) => report(internalsOf(match), entry.origin ?? 0));
        if (count === 0 && !miss.isSettled) lookForMiss(cursor, miss);
        return isStopped;
      },
      onPause,
    );
  }
  if (count > 0 || compiled.length === 0) return;
  const hint =
    format.holds === 'records' && path.startsWith('[') ? ' (a path starts inside each record)' : '';
  throw new Failure(`${input.name} has nothing at ${path}${miss.text ? `: ${miss.text}` : ''}${hint}`);
}

function lookForMiss(cursor: BaseCursor, miss: Miss): void {
  miss.try((start, next) => {
    let found: string | undefined;
    select([start]).each(cursor, (_, match) => void (found ??= describeFor(next, internalsOf(match))));
    return found;
  });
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
