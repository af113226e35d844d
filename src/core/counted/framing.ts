// @per-format
import { borrow } from '../bytes/bytes';
import { type Framing, UNKNOWN } from '../format/framing';
import { runsOf } from '../format/runs';
import type { Settings } from '../options';
import { isContainer } from '../values/kind';
import { RootKind } from '../wire/source';
import type { CountedCursor } from './cursor';
import { Scanner } from './scanner';
import { skip } from './skip';
import { Column } from './table';

export type CountedClass = new (settings: Settings, rootKind: RootKind) => CountedCursor;

/** So few bytes are likely to be a record that the chunk cuts off. */
const TAIL = 4096;

/** Values that follow each other. A scan goes on where the last chunk ended, so time is linear in any chunks. */
export function countedFraming(Cursor: CountedClass, settings: Settings): Framing {
  const blank = (): CountedCursor => new Cursor(settings, RootKind.Value);
  const sequence = (): CountedCursor => new Cursor(settings, RootKind.Sequence);
  // A cursor carries the bytes to `skip`, which is fastest while it meets one class.
  const input = blank();
  const { format, readHeader } = input;
  const scanner = new Scanner(format, readHeader);
  const findAnyRun = runsOf(sequence);
  /** How far into the frame the scanner has come, if it has begun. */
  let scanned: number | undefined;
  return {
    format,
    measure(buf, at, limit) {
      if (scanned === undefined) {
        input.buf = buf;
        input.size = limit;
        const end = skip(input, at, 1);
        if (end >= 0) return end - at;
        scanner.start(at, 1);
      } else scanner.at = at + scanned;
      const isWhole = scanner.run(buf, limit, settings.maxDepth);
      scanned = isWhole ? undefined : scanner.at - at;
      return isWhole ? scanner.at - at : UNKNOWN;
    },
    blank,
    sequence,
    findRun(bytes, most, offset) {
      input.buf = bytes;
      input.size = bytes.length;
      const bounds = settings.strict ? [0] : usualBounds(input, most);
      const size = bounds[bounds.length - 1];
      if (size === 0) return bytes.length > TAIL ? findAnyRun(bytes, most, offset) : undefined;
      const cursor = sequence().reset(borrow(bytes, 0, size));
      cursor.bounds = bounds;
      return { cursor, size };
    },
  };
}

/** The offsets between whole values, for as long as those are containers with short headers, which have no faults. */
function usualBounds(input: CountedCursor, most: number): number[] {
  const { buf, size, table } = input;
  const bounds = [0];
  for (let at = 0; at < size;) {
    const first = buf[at];
    if (!isContainer(table[Column.Type + first]) || table[Column.Width + first] > 2) break;
    const end = skip(input, at, 1);
    if (end < 0 || end - at > most) break;
    bounds.push((at = end));
  }
  return bounds;
}
