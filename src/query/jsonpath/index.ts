import type { Cursor } from '../../core/read/api';
import { internalsOf } from '../../core/read/internals';
import { misuse } from '../../core/values/describe';
import type { Value } from '../../core/values/values';
import { compileSegments } from './compile';
import { EMIT, collect, pathAt, valueAt, visitMatches } from './matches';
import { parseQuery } from './parse';

/**
 * A compiled query. `$` is the cursor's value or, on a `sequence` that has not moved, the list of its values. The
 * cursor is left where it was.
 */
export interface JsonPath {
  /** What `value()` gives for each match. */
  values<T = Value>(cursor: Cursor): T[];
  /** The normalized path of each match, such as `$['features'][7]`. */
  paths(cursor: Cursor): string[];
  /** Calls back with a cursor on each match, which may be moved, and must be cloned to be kept. `false` stops. */
  each(cursor: Cursor, onMatch: (cursor: Cursor) => unknown): void;
}

/**
 * Compiles a query in JSONPath (RFC 9535), which runs in place on every tree format. One that is not valid, or
 * is past a limit, is a `DecodeError` that names the column.
 */
export function jsonPath(text: string): JsonPath {
  const select = compileSegments(parseQuery(text).segments, EMIT);
  return {
    values: <T>(cursor: Cursor) => collect(internalsOf(cursor), select, valueAt) as T[],
    paths: (cursor) => collect(internalsOf(cursor), select, pathAt),
    each(cursor, onMatch) {
      if (typeof onMatch !== 'function') throw misuse('a function to call for each match', onMatch);
      visitMatches(internalsOf(cursor), select, onMatch);
    },
  };
}
