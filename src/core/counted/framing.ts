// @per-format
import { type Framing, UNKNOWN } from '../stream/framing';
import { quickRuns } from '../stream/runs';
import type { Settings } from '../options';
import { isContainer } from '../values/kind';
import { RootKind } from '../wire/source';
import type { CountedCursor } from './cursor';
import { Scanner } from './scanner';
import { skip } from './skip';
import { TableColumn } from './table';

export type CountedClass = new (settings: Settings, rootKind: RootKind) => CountedCursor;

/**
 * Cuts a stream into the values that follow each other in it. A scan resumes where the last chunk ended, so the time
 * is linear however small the chunks are.
 */
export function countedFraming(Cursor: CountedClass, settings: Settings): Framing {
  const blank = (): CountedCursor => new Cursor(settings, RootKind.Value);
  const sequence = (): CountedCursor => new Cursor(settings, RootKind.Sequence);
  // This cursor only carries the bytes to `skip`, which is fastest if its argument always has the same class.
  const input = blank();
  const { format, readHeader } = input;
  const scanner = new Scanner(format, readHeader);
  let bounds: number[];
  const hop = (bytes: Uint8Array, most: number): number => {
    input.buf = bytes;
    input.size = bytes.length;
    return (bounds = containerBounds(input, most))[bounds.length - 1];
  };
  /** How many bytes of the current frame the scanner has passed. It is `undefined` between frames. */
  let scanned: number | undefined;
  return {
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
    findRun: quickRuns(sequence, settings, hop, (cursor) => (cursor.bounds = bounds)),
  };
}

/**
 * Returns the offsets between the whole values at the start of the input. It takes only lists and maps with a header
 * of up to three bytes, because such a header cannot be invalid, and stops at one of over `most` bytes.
 */
function containerBounds(input: CountedCursor, most: number): number[] {
  const { buf, size, table } = input;
  const bounds = [0];
  for (let at = 0; at < size;) {
    const first = buf[at];
    if (!isContainer(table[TableColumn.Type + first]) || table[TableColumn.Width + first] > 2) break;
    const end = skip(input, at, 1);
    if (end < 0 || end - at > most) break;
    bounds.push((at = end));
  }
  return bounds;
}
