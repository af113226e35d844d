// The values at a path in an input, for `get` and `inspect`.
import { DecodeError } from '../../core/errors';
import type { BaseCursor } from '../../core/read/cursor';
import { internalsOf } from '../../core/read/internals';
import { type CompiledPath, toCompiledPath } from '../../core/search/path';
import { findFormat } from '../../formats/list';
import { select } from '../../query';
import { inRecord } from '../../stream/records';
import { Seeker } from '../../stream/seeker';
import { Failure, wrongCall } from '../failure';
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
  if (
    input.store &&
    format.tree &&
    findFormat(format.tree)?.tree?.layout &&
    (format.name === format.tree || format.dialect)
  ) {
    seekMatches(source, compiled, report);
  } else {
    const selection = select([compiled]);
    await readValues(
      source,
      (entry) => {
        selection.each(entry.cursor(), (_, match) => report(internalsOf(match), entry.origin ?? 0));
        return isStopped;
      },
      onPause,
    );
  }
  if (count > 0 || compiled.length === 0) return;
  const hint =
    format.holds === 'records' && path.startsWith('[') ? ' (a path starts inside each record)' : '';
  throw new Failure(`${input.name} has nothing at ${path}${hint}`);
}

/** Reads only the headers on the way, so the size of the file does not matter. */
function seekMatches({ input, format, options }: Source, compiled: CompiledPath, report: OnMatch): void {
  const seeker = new Seeker(input.store!, format.tree!, options);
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
