// The strings of JSON: where they end, and their escapes.
import { Ascii, isDigit } from '../../core/bytes/ascii';
import { putPoint } from '../../core/bytes/utf8';
import { FastOffset } from '../../core/wire/header';

/** The same byte in all four places of a word. */
export const enum Every {
  One = 0x01010101,
  Two = 0x02020202,
  AfterSpace = 0x21212121,
  Backslash = 0x5c5c5c5c,
  High = 0x80808080 | 0,
}

/** The offset of the first quote, backslash or control character; or `limit`. */
export function findSpecial(buf: Uint8Array, view: DataView | undefined, at: number, limit: number): number {
  if (view !== undefined && limit <= FastOffset.Most) {
    for (const last = (limit - 4) | 0; at <= last; at = (at + 4) | 0) {
      const word = view.getInt32(at, true);
      // Flipping the bit of value 2 puts the quote just above the control characters. Each subtraction then sets
      // the high bit of a byte that is too small for it.
      const below = ((word ^ Every.Two) - Every.AfterSpace) | ((word ^ Every.Backslash) - Every.One);
      const found = below & ~word & Every.High;
      if (found !== 0) return (at + ((31 - Math.clz32(found & -found)) >> 3)) | 0;
    }
  }
  while (at < limit && buf[at] >= Ascii.Space && buf[at] !== Ascii.Quote && buf[at] !== Ascii.Backslash) at++;
  return at;
}

/** The offset of the quote that opens the string which `close` ends; or `floor`, if there is none after that. */
export function findOpening(buf: Uint8Array, close: number, floor: number): number {
  let at = close - 1;
  while (at > floor && (buf[at] !== Ascii.Quote || buf[at - 1] === Ascii.Backslash)) at--;
  return at;
}

const ESCAPED = '"\\/bfnrt';
const MEANT = '"\\/\b\f\n\r\t';

const enum Escape {
  Unicode = 0x75,
  UnicodeSize = 6,
  /** A larger buffer is not kept for the next string. */
  MostKept = 1 << 16,
}

let scratch = new Uint8Array(0);

/** A buffer of at least this size. A small one is shared, so it holds its text only until the next call. */
export function roomFor(size: number): Uint8Array {
  const bytes = size <= scratch.length ? scratch : new Uint8Array(size);
  if (bytes.length <= Escape.MostKept) scratch = bytes;
  return bytes;
}

/** What `readEscapes` found last: how many bytes it wrote, and the offset of a lone surrogate's escape or -1. */
export const unescaped = { size: 0, firstLoneSurrogate: -1 };

/**
 * Writes the text that stands between two quotes to `bytes`, with its escapes undone. A lone surrogate gets the
 * three bytes that it would have in UTF-8. Returns the offset of a bad escape or a control character, or -1.
 */
export function readEscapes(buf: Uint8Array, at: number, end: number, bytes: Uint8Array): number {
  let to = 0;
  unescaped.firstLoneSurrogate = -1;
  while (at < end) {
    const byte = buf[at];
    if (byte < Ascii.Space) return at;
    if (byte !== Ascii.Backslash) bytes[to++] = buf[at++];
    else if (buf[at + 1] !== Escape.Unicode) {
      const which = ESCAPED.indexOf(String.fromCharCode(buf[at + 1]));
      if (which < 0) return at;
      bytes[to++] = MEANT.charCodeAt(which);
      at += 2;
    } else {
      let point = unitAt(buf, at, end);
      if (point < 0) return at;
      const low = point >> 10 === 0xd800 >> 10 ? unitAt(buf, at + Escape.UnicodeSize, end) : 0;
      if (low >> 10 === 0xdc00 >> 10) {
        point = 0x10000 + ((point & 0x3ff) << 10) + (low & 0x3ff);
        at += Escape.UnicodeSize;
      } else if (point >> 11 === 0xd800 >> 11 && unescaped.firstLoneSurrogate < 0) {
        unescaped.firstLoneSurrogate = at;
      }
      to = putPoint(bytes, to, point);
      at += Escape.UnicodeSize;
    }
  }
  unescaped.size = to;
  return -1;
}

/** The value of the `\uHHHH` at `at`, or a negative number. */
function unitAt(buf: Uint8Array, at: number, end: number): number {
  if (at + Escape.UnicodeSize > end || buf[at] !== Ascii.Backslash || buf[at + 1] !== Escape.Unicode) {
    return -1;
  }
  return (hex(buf[at + 2]) << 12) | (hex(buf[at + 3]) << 8) | (hex(buf[at + 4]) << 4) | hex(buf[at + 5]);
}

function hex(byte: number): number {
  if (isDigit(byte)) return byte - Ascii.Zero;
  const letter = (byte | Ascii.LowerCase) - 0x61;
  return letter >= 0 && letter < 6 ? 10 + letter : -1;
}
