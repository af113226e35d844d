// UTF-8, exactly: a leading U+FEFF is data, and a lone surrogate is refused at every length.
import { borrow } from './bytes';

const decoder = /* @__PURE__ */ new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
const encoder = /* @__PURE__ */ new TextEncoder();

/** Below these lengths a loop beats the call into the engine's own coder. */
const enum Short {
  Decode = 13,
  Encode = 48,
}

/** The offset of the first sequence that is not UTF-8, or -1. */
export function findBadUtf8(buf: Uint8Array, start: number, end: number): number {
  for (let at = start; at < end;) {
    const lead = buf[at];
    if (lead < 0x80) {
      at++;
      continue;
    }
    const size = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    if (lead < 0xc2 || lead > 0xf4 || at + size > end) return at;
    // The second byte's range rules out overlong forms, surrogates and code points past U+10FFFF.
    const least = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
    const most = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
    if (buf[at + 1] < least || buf[at + 1] > most) return at;
    for (let i = 2; i < size; i++) if ((buf[at + i] & 0xc0) !== 0x80) return at;
    at += size;
  }
  return -1;
}

/** The text, or `undefined` if the bytes are not UTF-8 or are too many for one string. */
export function decodeUtf8(buf: Uint8Array, start: number, end: number): string | undefined {
  if (end - start < Short.Decode) {
    let text = '';
    let at = start;
    while (at < end && buf[at] < 0x80) text += String.fromCharCode(buf[at++]);
    if (at === end) return text;
  }
  // No engine has strings this long, and some abort where they should throw.
  if (end - start >= 2 ** 31) return undefined;
  const bytes = borrow(buf, start, end);
  try {
    // Browsers refuse to decode shared memory.
    return decoder.decode(bytes.buffer instanceof ArrayBuffer ? bytes : bytes.slice());
  } catch {
    return undefined;
  }
}

/** The length in bytes, or -1 if the text has a lone surrogate. */
export function utf8Size(text: string): number {
  let size = text.length;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit < 0x80) continue;
    size += unit < 0x800 ? 1 : 2;
    if (unit < 0xd800 || unit > 0xdfff) continue;
    if (unit > 0xdbff || (text.charCodeAt(++i) & 0xfc00) !== 0xdc00) return -1;
  }
  return size;
}

/** Writes text whose `size` is known from `utf8Size`. */
export function putUtf8(buf: Uint8Array, at: number, text: string, size: number): void {
  if (size === text.length && size < Short.Encode) {
    for (let i = 0; i < size; i++) buf[at + i] = text.charCodeAt(i);
  } else {
    encoder.encodeInto(text, buf.subarray(at, at + size));
  }
}

/** The bytes of a text, or `undefined` if it has a lone surrogate. */
export function encodeUtf8(text: string): Uint8Array | undefined {
  const size = utf8Size(text);
  if (size < 0) return undefined;
  const bytes = new Uint8Array(size);
  putUtf8(bytes, 0, text, size);
  return bytes;
}

/** Compares bytes with a text, and allocates nothing. */
export function sameText(buf: Uint8Array, start: number, end: number, text: string): boolean {
  let at = start;
  for (let i = 0; i < text.length; i++) {
    const point = text.codePointAt(i) as number;
    let more = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    if (more === 3) i++;
    const lead = more === 0 ? point : ((0xff80 >> more) & 0xff) | (point >> (6 * more));
    if (at + more >= end || buf[at++] !== lead || point >> 11 === 0xd800 >> 11) return false;
    while (more-- > 0) if (buf[at++] !== (0x80 | ((point >> (6 * more)) & 0x3f))) return false;
  }
  return at === end;
}
