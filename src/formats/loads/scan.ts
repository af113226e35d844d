// The hot loops. They never read from `limit` on, and throw nothing.
import { type Step, keyAt } from '../../core/search/step';
import { FastOffset, Scan } from '../../core/wire/header';
import { type Kernel, loadKernel } from './kernel';
import { Mark, isUsualType } from './wire';

const enum Size {
  /** A container that ends within this many bytes is not worth a copy into the kernel's memory. */
  Short = 512,
  Window = 16384,
  Block = 16,
}

/**
 * Masks for testing the four bytes of a word at once. Adding 8 to the low seven bits of a byte carries into its high
 * bit if they are 0x78 or more. If the byte's own high bit is set too, it is 0xf8 or more, and so a mark.
 */
const enum Every {
  High = 0x80808080 | 0,
  Low = 0x7f7f7f7f,
  Eight = 0x08080808,
}

/** The place of the first byte whose high bit is set. */
function firstByte(bits: number): number {
  return (31 - Math.clz32(bits ^ (bits - 1))) >> 3;
}

/** How many containers were open where the last scan stopped. */
let open = 0;

/** Returns the offset of the first mark, which is a byte that UTF-8 never uses, or else `limit`. */
export function findMark(buf: Uint8Array, view: DataView | undefined, at: number, limit: number): number {
  if (view !== undefined && limit <= FastOffset.Most) {
    const last = (limit - 4) | 0;
    for (at |= 0; at <= last; at = (at + 4) | 0) {
      const word = view.getInt32(at, true);
      const marks = word & ((word & Every.Low) + Every.Eight) & Every.High;
      if (marks !== 0) return (at + firstByte(marks)) | 0;
    }
  }
  while (at < limit && buf[at] < Mark.Lowest) at++;
  return at;
}

/**
 * From inside a container, the offset of the `End` that closes it. The scan stops sooner at a bracket that
 * would make more than `most` containers open, this one included, and at `limit`.
 */
export function findClose(
  buf: Uint8Array,
  view: DataView | undefined,
  at: number,
  limit: number,
  most: number,
): number {
  open = 1;
  const short = limit - at > Size.Short ? at + Size.Short : limit;
  at = scanBrackets(buf, view, at, short, most);
  if (at < short || at === limit) return at;
  const kernel = loadKernel();
  return kernel ? scanVectors(kernel, buf, at, limit, most) : scanBrackets(buf, view, at, limit, most);
}

function scanBrackets(
  buf: Uint8Array,
  view: DataView | undefined,
  at: number,
  limit: number,
  most: number,
): number {
  let count = open;
  for (; at < limit; at++) {
    if (view !== undefined && limit <= FastOffset.Most) at = findBracket(view, at, limit);
    const byte = buf[at];
    if ((byte & Mark.BracketMask) !== Mark.Lowest) continue;
    if (byte === Mark.End ? --count === 0 : ++count > most) break;
  }
  open = count;
  return at;
}

/** Passes over whole words with no bracket, and stops at one or before the last few bytes. */
function findBracket(view: DataView, at: number, limit: number): number {
  const last = (limit - 5) | 0;
  for (at |= 0; at <= last; at = (at + 4) | 0) {
    // Of the marks, the brackets are those with an even value.
    const word = view.getInt32(at, true);
    const brackets = word & ((word & Every.Low) + Every.Eight) & ~(word << 7) & Every.High;
    if (brackets !== 0) return (at + firstByte(brackets)) | 0;
  }
  return at;
}

function scanVectors(kernel: Kernel, buf: Uint8Array, at: number, limit: number, most: number): number {
  kernel.open.value = open;
  // The window starts small and doubles, so that the bytes copied past the container's end stay in proportion to its
  // size.
  for (let window = 2 * Size.Short; at < limit; window = Math.min(2 * window, Size.Window)) {
    const size = Math.min(window, limit - at);
    kernel.window.set(buf.subarray(at, at + size));
    if (size < window) kernel.window.fill(0, size, size + Size.Block);
    const passed = kernel.scan(size, Math.min(most, 2 ** 30));
    at += passed;
    if (passed < size) break;
  }
  return at;
}

/**
 * Searches the map whose body starts at `at` for a key. Returns the offset of the separator after that key, or
 * `Scan.Missing` or `Scan.Unusual`. The values that it passes may be nested `most` levels deep.
 */
export function scanKey(
  buf: Uint8Array,
  view: DataView | undefined,
  at: number,
  limit: number,
  step: Step,
  most: number,
): number {
  if (at < limit && buf[at] === Mark.End) return Scan.Missing;
  for (;;) {
    const start = at;
    at = findMark(buf, view, at, limit);
    if (at + 1 >= limit || buf[at] !== Mark.Separator) return Scan.Unusual;
    if (at - start === step.size && keyAt(buf, view, start, step)) return at;
    const first = buf[++at];
    if (first === Mark.List || first === Mark.Map) {
      at = findClose(buf, view, at + 1, limit, most);
      if (most < 1 || at === limit || buf[at++] !== Mark.End) return Scan.Unusual;
    } else if (first === Mark.Null) at++;
    else if (first !== Mark.Binary) at = findMark(buf, view, at, limit);
    else if (at + 2 < limit && isUsualType(buf[at + 1], buf[at + 2])) at = findMark(buf, view, at + 1, limit);
    else return Scan.Unusual;
    if (at >= limit || buf[at] < Mark.End) return Scan.Unusual;
    if (buf[at++] === Mark.End) return Scan.Missing;
  }
}
