// JSON Lines: one value on each line that is not blank. A line ends with a line feed, a return, or both.
import { Ascii } from '../../../core/bytes/ascii';
import { afterMark } from '../../../core/bytes/byte-order';
import { borrow } from '../../../core/bytes/bytes';
import { type Framing, UNKNOWN } from '../../../core/stream/framing';
import type { Settings } from '../../../core/options';
import { RootKind } from '../../../core/wire/source';
import { JsonCursor } from '../cursor';
import { Memory } from '../marks';
import { sharedStructure } from '../structure';
import { countBreaks, endsLine } from './tally';
import { isLineBreak, isSpace } from '../wire';

export function lineFraming(settings: Settings): Framing {
  /** How far into the frame the search for its end has come. */
  let scanned = 0;
  let lastByte = 0;
  /** Whether the line is too long, and is being passed over as it comes. */
  let isSkipping = false;
  const lines = {
    line: 0,
    place(cursor: JsonCursor, offset: number, line: number): void {
      cursor.origin = { offset, line };
    },
    skipLine(): void {
      isSkipping = true;
      scanned = 0;
    },
  };
  /** 1 if these bytes start with the second half of a line break. */
  const halfBreak = (bytes: Uint8Array): number =>
    +(bytes[0] === Ascii.LineFeed && lastByte === Ascii.Return);
  const sequence = (): JsonCursor => new JsonCursor(settings, RootKind.Sequence);
  return {
    lines,
    measure(buf, start, limit) {
      let at = start + scanned;
      while (at < limit && (buf[at] > Ascii.Return || !isLineBreak(buf[at]))) at++;
      if (isSkipping && at === limit) return limit - start;
      scanned = at < limit ? 0 : at - start;
      return at < limit ? at + 1 - start : UNKNOWN;
    },
    unwrap(frame) {
      const last = frame[frame.length - 1];
      const isSkipped = isSkipping;
      isSkipping &&= !isLineBreak(last);
      if (!isSkipping) lines.line += 1 - halfBreak(frame);
      lastByte = last;
      const bytes = isLineBreak(last) ? borrow(frame, 0, frame.length - 1) : frame;
      return isSkipped || isBlank(bytes) ? undefined : bytes;
    },
    blank: () => new JsonCursor(settings, RootKind.Value),
    sequence,
    // A run is one window of marks, so those that check its lines then serve its reader too.
    findRun(bytes, most, offset) {
      if (isSkipping) return undefined;
      let size = Math.min(bytes.length, most, Memory.MostBytes);
      while (size > 0 && !isLineBreak(bytes[size - 1])) size--;
      // The cursor would refuse a start that looks like UTF-16, and not know the line.
      if (size < 2 || bytes[0] === 0 || bytes[0] >= 0x80 || bytes[1] === 0) return undefined;
      const cursor = sequence().reset(borrow(bytes, 0, size));
      const breaks = countBreaks(cursor.buf, size);
      if (breaksBetweenValues(cursor) !== breaks) return undefined;
      const line = lines.line - halfBreak(bytes);
      lines.place(cursor, offset, line + 1);
      const onTaken = (): void => {
        lines.line = line + breaks;
        lastByte = bytes[size - 1];
      };
      return { cursor, size, onTaken };
    },
  };
}

/** How many line breaks lie outside the values of a text, if those are closed containers on lines of their own; or -1. */
function breaksBetweenValues(cursor: JsonCursor): number {
  const { buf, size } = cursor;
  const structure = sharedStructure();
  let mark = structure.from(cursor, 0, Memory.MostBytes);
  let breaks = 0;
  let breaksAtValue = -1;
  for (let at = 0; at < size; at++) {
    if (isSpace(buf[at])) {
      if (endsLine(buf, at)) breaks++;
      continue;
    }
    if (breaks === breaksAtValue || !structure.isAt(cursor, mark, at)) return -1;
    if ((mark = structure.partnerOf(mark, 0)) === 0) return -1;
    at = structure.offsetOf(mark++);
    breaksAtValue = breaks;
  }
  return breaksAtValue < 0 ? -1 : breaks;
}

function isBlank(bytes: Uint8Array): boolean {
  let at = afterMark(bytes);
  while (at < bytes.length && isSpace(bytes[at])) at++;
  return at === bytes.length;
}
