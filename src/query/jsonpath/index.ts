import { FIND_TARGETS, type QueryTarget } from '../../core/edit/query-target';
import type { Cursor } from '../../core/read/api';
import { internalsOf } from '../../core/read/internals';
import { misuse } from '../../core/values/describe';
import type { Value } from '../../core/values/values';
import { compileSegments } from './compile';
import { EMIT, collect, pathAt, valueAt, visitMatches, visitTargets } from './matches';
import { parseQuery } from './parse';
import type { Segment } from './syntax';

const segmentsByQuery = /* @__PURE__ */ new WeakMap<object, readonly Segment[]>();

/**
 * A compiled query. `$` is the value under the cursor. On a `sequence` that has not moved, it is the list of the
 * sequence's values. Each method leaves the cursor where it was.
 *
 * The methods throw `DecodeError` for damaged bytes that they read, and with the code `'limit'` for a run that takes
 * too many steps.
 */
export interface JsonPath {
  /** Returns what `value()` gives for each match. Nothing checks that the values are of the type `T`. */
  values<T = Value>(cursor: Cursor): T[];
  /** Returns the normalized path of each match, such as `$['features'][7]`. */
  paths(cursor: Cursor): string[];
  /**
   * Calls back with a cursor on each match, until the callback returns `false`. The callback may move the cursor,
   * and must clone it to keep it.
   */
  each(cursor: Cursor, onMatch: (cursor: Cursor) => unknown): void;
}

/**
 * Compiles a query in JSONPath (RFC 9535), which runs in place on every tree format.
 *
 * @example
 * const c = json.cursor('{"books": [{"title": "A", "price": 8}, {"title": "B", "price": 20}]}');
 * jsonPath('$.books[?@.price < 10].title').values(c); // ['A']
 *
 * @throws `DecodeError`, which names the column, if the query is not valid or is past a limit.
 */
export function jsonPath(text: string): JsonPath {
  const { segments } = parseQuery(text);
  const select = compileSegments(segments, EMIT);
  const query: JsonPath & QueryTarget = {
    values: <T>(cursor: Cursor) => collect(internalsOf(cursor), select, valueAt) as T[],
    paths: (cursor) => collect(internalsOf(cursor), select, pathAt),
    each(cursor, onMatch) {
      if (typeof onMatch !== 'function') throw misuse('a function to call for each match', onMatch);
      visitMatches(internalsOf(cursor), select, onMatch);
    },
    [FIND_TARGETS]: (reader, onMatch) => visitTargets(reader, select, onMatch),
  };
  segmentsByQuery.set(query, segments);
  return query;
}

/** @internal The segments of a query that is given as text, or that `jsonPath` has compiled. */
export function segmentsOf(query: string | JsonPath): readonly Segment[] {
  const segments = typeof query === 'string' ? parseQuery(query).segments : segmentsByQuery.get(query);
  if (segments === undefined) throw misuse('a JSONPath query, as text or from jsonPath()', query);
  return segments;
}
