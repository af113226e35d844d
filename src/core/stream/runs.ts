// @per-format
import { borrow } from '../bytes/bytes';
import { DecodeError } from '../errors';
import type { Settings } from '../options';
import type { BaseCursor } from '../read/cursor';
import { RootKind } from '../wire/source';
import type { FindRun, RecordCursor } from './framing';

/**
 * Finds runs with a `sequence` cursor, so a record in one has passed the checks that it would pass alone. The cursor
 * would throw at the record that the chunk cuts off, which costs as much as hundreds of records; so it stops early,
 * by twice the longest record that it has met.
 */
export function runsOf(sequence: () => RecordCursor): FindRun {
  let longest = 0;
  return (bytes, most) => {
    if (bytes.length <= 2 * longest) return void (longest = Math.floor(longest / 2));
    const cursor = sequence();
    let end = 0;
    longest = 0;
    try {
      cursor.reset(bytes);
      for (let stop = bytes.length; end < stop && cursor.next();) {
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

/** `StreamType.elements` for a format in which a list's elements follow each other as the values of a sequence do. */
export function plainElements(first: BaseCursor, bytes: Uint8Array): BaseCursor {
  first.rootKind = RootKind.Sequence;
  return first.reset(bytes);
}

/** So few bytes are likely to be a record that the chunk cuts off. */
const TAIL = 4096;

/**
 * Puts a format's own loop before `runsOf`. `hop` gives the size of the whole records at the start of some bytes,
 * for as long as none has over `most` bytes, or a header that a cursor would refuse.
 */
export function quickRuns<C extends RecordCursor>(
  sequence: () => C,
  { strict }: Settings,
  hop: (bytes: Uint8Array, most: number) => number,
  prepare?: (cursor: C) => void,
): FindRun {
  const findAny = runsOf(sequence);
  if (strict) return findAny;
  return (bytes, most, offset) => {
    const size = hop(bytes, most);
    if (size === 0) return bytes.length > TAIL ? findAny(bytes, most, offset) : undefined;
    const cursor = sequence();
    cursor.reset(borrow(bytes, 0, size));
    prepare?.(cursor);
    return { cursor, size };
  };
}
