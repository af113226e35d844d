// Counting lines and columns as a stream goes by, since its bytes are gone when an error needs them.
import { Ascii } from '../../../core/bytes/ascii';
import { borrow } from '../../../core/bytes/bytes';
import { kernelLoader } from '../../../core/bytes/kernel';
import { isLineBreak } from '../wire';
import { code } from './tally.as.wasm';

/** Each count is of the first `size` bytes of `bytes`, which zeros follow. */
export interface Tally {
  readonly bytes: Uint8Array;
  /** A line feed, a return, or both, are one. */
  readonly breaks: (size: number) => number;
  /** The bytes that go on with a character. */
  readonly continuations: (size: number) => number;
}

const enum Size {
  Window = 32768,
  Zeros = 32,
}

const loadTally = /* @__PURE__ */ kernelLoader(code, ({ breaks, continuations }: Tally, memory): Tally => ({
  bytes: new Uint8Array(memory),
  breaks,
  continuations,
}));

/** The tally for where WebAssembly is forbidden. */
function plainTally(): Tally {
  const bytes = new Uint8Array(Size.Window + Size.Zeros);
  return {
    bytes,
    breaks(size) {
      let count = 0;
      for (let at = 0; at < size; at++) if (bytes[at] <= Ascii.Return && endsLine(bytes, at)) count++;
      return count;
    },
    continuations(size) {
      let count = 0;
      for (let at = 0; at < size; at++) if ((bytes[at] & 0xc0) === 0x80) count++;
      return count;
    },
  };
}

/** Whether a line break ends with this byte. */
export function endsLine(buf: Uint8Array, at: number): boolean {
  if (buf[at] !== Ascii.Return) return buf[at] === Ascii.LineFeed;
  return at + 1 === buf.length || buf[at + 1] !== Ascii.LineFeed;
}

let shared: Tally | undefined;

function count(what: 'breaks' | 'continuations', buf: Uint8Array, at: number, end: number): number {
  const tally = (shared ??= loadTally() ?? plainTally());
  let sum = 0;
  while (at < end) {
    let size = Math.min(end - at, Size.Window);
    // A return stays with its line feed.
    if (at + size < end && buf[at + size - 1] === Ascii.Return) size--;
    tally.bytes.set(borrow(buf, at, (at += size)));
    tally.bytes.fill(0, size, size + Size.Zeros);
    sum += tally[what](size);
  }
  return sum;
}

/** The line breaks in the first `end` bytes. */
export function countBreaks(buf: Uint8Array, end: number): number {
  return count('breaks', buf, 0, end);
}

/** A place in a text. Columns count characters. */
export interface Position {
  readonly offset: number;
  readonly line: number;
  readonly column: number;
  /** If so, a line feed here starts no further line. */
  readonly isAfterReturn: boolean;
}

/** The position after the first `end` bytes of `buf`, which starts at `from`. */
export function positionAfter(from: Position, buf: Uint8Array, end: number): Position {
  if (end === 0) return from;
  const breaks = countBreaks(buf, end);
  let start = breaks > 0 ? end : 0;
  while (start > 0 && !isLineBreak(buf[start - 1])) start--;
  return {
    offset: from.offset + end,
    line: from.line + breaks - +(from.isAfterReturn && buf[0] === Ascii.LineFeed),
    column: (breaks > 0 ? 1 : from.column) + end - start - count('continuations', buf, start, end),
    isAfterReturn: buf[end - 1] === Ascii.Return,
  };
}
