// Strict UTF-8. A leading U+FEFF is kept as data, and a lone surrogate is refused in a text of any length. The
// platform's encoder and decoder serve only as fast paths for long text, as some platforms, such as jsdom, have none.
import { type Bytes, borrow } from './bytes';

type Slice = (this: Uint8Array, start: number, end: number) => string;

/** Node's decoders, which take a range and so need no view to be made. */
export const nodeSlices = /* @__PURE__ */ (() =>
  (globalThis as { Buffer?: { prototype: { latin1Slice?: Slice; ucs2Slice?: Slice; utf8Slice?: Slice } } })
    .Buffer?.prototype)();
const decoder = /* @__PURE__ */ (() =>
  typeof TextDecoder === 'undefined'
    ? undefined
    : new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }))();
const encoder = /* @__PURE__ */ (() =>
  typeof TextEncoder === 'undefined' ? undefined : new TextEncoder())();

/** Below these lengths a loop beats the call into the engine's own coder. */
const enum Short {
  Decode = 13,
  Encode = 48,
  /** Below this length, counting the bytes first costs less than a buffer of the wrong size. */
  Count = 128,
}

const enum Units {
  /** At most this many code points are passed to one call, because arguments take up the stack. */
  AtOnce = 4096,
}

/** The offset of the first sequence that is not UTF-8, or -1. With a view it passes over ASCII faster. */
export function findBadUtf8(buf: Uint8Array, at: number, end: number, view?: DataView): number {
  if (view !== undefined) while (at + 4 <= end && (view.getInt32(at, true) & 0x80808080) === 0) at += 4;
  while (at < end && buf[at] < 0x80) at++;
  return at < end ? findBadSequence(buf, at, end) : -1;
}

function findBadSequence(buf: Uint8Array, at: number, end: number): number {
  while (at < end) {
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
  try {
    return decodeLong(buf, start, end);
  } catch {
    return undefined;
  }
}

function decodeLong(buf: Uint8Array, start: number, end: number): string | undefined {
  if (nodeSlices?.utf8Slice !== undefined) {
    const text = nodeSlices.utf8Slice.call(buf, start, end);
    return text.includes('\ufffd') && findBadUtf8(buf, start, end) >= 0 ? undefined : text;
  }
  if (decoder === undefined) {
    return findBadUtf8(buf, start, end) < 0 ? decodeSound(buf, start, end) : undefined;
  }
  // Browsers refuse to decode memory that is shared or can be resized.
  const isFixed = buf.buffer instanceof ArrayBuffer && !(buf.buffer as { resizable?: boolean }).resizable;
  return decoder.decode(isFixed ? borrow(buf, start, end) : buf.slice(start, end));
}

/** Decodes bytes that have been checked. It also takes the three bytes that a lone surrogate would have. */
export function decodeSound(buf: Uint8Array, at: number, end: number): string {
  let text = '';
  while (at < end) {
    const points: number[] = [];
    while (at < end && points.length < Units.AtOnce) {
      const lead = buf[at++];
      let more = lead < 0x80 ? 0 : lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
      let point = more === 0 ? lead : lead & (0x3f >> more);
      while (more-- > 0) point = (point << 6) | (buf[at++] & 0x3f);
      points.push(point);
    }
    text += String.fromCodePoint(...points);
  }
  return text;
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
  if (size >= Short.Encode && encoder !== undefined && isFixedSize(buf)) {
    encoder.encodeInto(text, buf.subarray(at, at + size));
  } else if (size === text.length) {
    for (let i = 0; i < size; i++) buf[at + i] = text.charCodeAt(i);
  } else {
    for (let i = 0; i < text.length; i++) {
      const point = text.codePointAt(i)!;
      if (point > 0xffff) i++;
      at = putPoint(buf, at, point);
    }
  }
}

function isFixedSize({ buffer }: Uint8Array): boolean {
  return !(buffer as { resizable?: boolean }).resizable;
}

/** Writes one code point, and returns the offset after it. */
export function putPoint(buf: Uint8Array, at: number, point: number): number {
  let more = trailingBytes(point);
  buf[at++] = leadByte(point, more);
  while (more-- > 0) buf[at++] = 0x80 | ((point >> (6 * more)) & 0x3f);
  return at;
}

function trailingBytes(point: number): number {
  return point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
}

function leadByte(point: number, trailing: number): number {
  return trailing === 0 ? point : ((0xff80 >> trailing) & 0xff) | (point >> (6 * trailing));
}

/** The bytes of a text, or `undefined` if it has a lone surrogate. */
export function encodeUtf8(text: string): Bytes | undefined {
  const size = utf8Size(text);
  if (size < 0) return undefined;
  const bytes = new Uint8Array(size);
  putUtf8(bytes, 0, text, size);
  return bytes;
}

/**
 * Like `encodeUtf8`, for a text that may be a whole document. It does not count the bytes first, so the result
 * may be a part of a larger buffer.
 */
export function encodeLongText(text: string): Uint8Array | undefined {
  if (text.length < Short.Count || encoder === undefined) return encodeUtf8(text);
  // Fresh memory costs more than encoding does, so the first try has room only for text that is nearly all ASCII.
  let room = new Uint8Array(text.length + (text.length >> 4));
  const { read, written } = encoder.encodeInto(text, room);
  let size = written;
  if (read < text.length) {
    const start = room.subarray(0, written);
    (room = new Uint8Array(written + 3 * (text.length - read))).set(start);
    size += encoder.encodeInto(text.slice(read), room.subarray(written)).written;
  }
  // The encoder silently writes U+FFFD for a lone surrogate, so a text that is not ASCII must be checked for one.
  const isSound =
    size === text.length || ((text as { isWellFormed?(): boolean }).isWellFormed?.() ?? utf8Size(text) >= 0);
  return isSound ? room.subarray(0, size) : undefined;
}

/** Compares bytes with a text, and allocates nothing. */
export function sameText(buf: Uint8Array, start: number, end: number, text: string): boolean {
  let at = start;
  for (let i = 0; i < text.length; i++) {
    const point = text.codePointAt(i)!;
    let more = trailingBytes(point);
    if (more === 3) i++;
    if (at + more >= end || buf[at++] !== leadByte(point, more) || point >> 11 === 0xd800 >> 11) return false;
    while (more-- > 0) if (buf[at++] !== (0x80 | ((point >> (6 * more)) & 0x3f))) return false;
  }
  return at === end;
}
