// Divides one list or sequence into ranges, for example to give each thread a part.
import type { Cursor } from '../core/read/api';
import { InsituError } from '../core/errors';
import { internalsOf } from '../core/read/internals';
import { describe, misuse } from '../core/values/describe';
import { childrenOf } from './children';

/**
 * Some consecutive values of a list or a sequence. It is valid only while the bytes are unchanged. It is plain data,
 * so it can be sent to a worker.
 */
export interface Range {
  /** The offsets in the input. */
  start: number;
  end: number;
  /** The index of its first value, and the number of its values. */
  first: number;
  count: number;
}

/**
 * Cuts a list or a sequence into at most `parts` ranges of about the same number of bytes. No range is empty.
 *
 * @example
 * split(json.cursor('[1, 2, 3, 4]'), 2).map(({ first, count }) => [first, count]); // [[0, 3], [3, 1]]
 *
 * @throws `KindError` if the cursor is on no list or sequence.
 */
export function split(cursor: Cursor, parts: number): Range[] {
  if (!Number.isInteger(parts) || parts < 1) {
    throw misuse('1 or more parts', parts);
  }
  const reader = internalsOf(cursor);
  const { parent, child, first } = childrenOf(reader);
  const size = (parent.depth < 0 ? parent.bodyEnd : reader.endOf(parent)) - first;
  const ranges: Range[] = [];
  let range: Range | undefined;
  for (let at = first, i = 0; reader.readEntry(parent, at, i, child); i++) {
    if (!range || (ranges.length < parts && at - first >= (size * ranges.length) / parts)) {
      ranges.push((range = { start: at, end: at, first: i, count: 0 }));
    }
    range.end = at = reader.endOf(child);
    range.count++;
  }
  return ranges;
}

/**
 * Moves a cursor from the list or sequence that was split to the first value of a range, in O(1).
 * `next()` then leads to the other `count - 1` values.
 *
 * @example
 * const c = json.cursor('[1, 2, 3, 4]');
 * enterRange(c, split(c, 2)[1]);
 * c.number(); // 4
 *
 * @throws `InsituError` if the range does not lie in that list or sequence.
 */
export function enterRange(cursor: Cursor, range: Range): void {
  const reader = internalsOf(cursor);
  if (typeof range !== 'object' || range === null) throw misuse('a range from split', range);
  const { start, end, first } = range;
  const { parent, child, first: body } = childrenOf(reader);
  const isInside =
    Number.isInteger(start) &&
    start >= body &&
    start <= parent.bodyEnd &&
    !(end > parent.bodyEnd) &&
    Number.isInteger(first) &&
    first >= 0;
  if (!isInside || !reader.readEntry(parent, start, first, child)) {
    throw new InsituError(
      `expected a range of the list at offset ${parent.start}, found one at ${describe(start)}`,
    );
  }
  reader.standOn(child);
}
