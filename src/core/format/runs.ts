// @per-format
import { borrow } from '../bytes/bytes';
import { DecodeError } from '../errors';
import { type FindRun, type Measure, type RecordCursor, UNKNOWN } from './framing';

/**
 * Finds runs with a `sequence` cursor, so a record in one has passed the checks that it would pass alone. The cursor
 * would throw at the record that the chunk cuts off, which costs as much as hundreds of records; so it stops early,
 * by twice the longest record that it has met, unless a `measure` with no state says that the next one is whole.
 */
export function runsOf(sequence: () => RecordCursor, measure?: Measure): FindRun {
  let longest = 0;
  const isWhole = (bytes: Uint8Array, at: number): boolean => {
    const size = measure && at < bytes.length ? measure(bytes, at, bytes.length, 0) : UNKNOWN;
    return size !== UNKNOWN && at + size <= bytes.length;
  };
  return (bytes, most) => {
    if (bytes.length <= 2 * longest) return void (longest = Math.floor(longest / 2));
    const cursor = sequence();
    let end = 0;
    longest = 0;
    try {
      cursor.reset(bytes);
      for (let stop = bytes.length; (end < stop || isWhole(bytes, end)) && cursor.next();) {
        const next = cursor.end();
        if (next - end > longest) {
          if (next - end > most) break;
          longest = next - end;
          stop = bytes.length - 2 * longest;
        }
        end = next;
      }
    } catch (error) {
      // The general code will come to the same record, and place its error.
      if (!(error instanceof DecodeError)) throw error;
      longest = Math.max(longest, bytes.length - end);
    }
    if (end === 0) return undefined;
    cursor.reset(borrow(bytes, 0, end));
    return { cursor, size: end };
  };
}
