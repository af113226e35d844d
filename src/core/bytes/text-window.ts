import { decodeUtf8, nodeSlices } from './utf8';

const enum Size {
  /**
   * How many bytes are decoded at once. It is small, because V8 keeps the whole text alive as long as any slice of it
   * is.
   */
  Window = 256,
  /** A longer string is decoded on its own. */
  Longest = 128,
  /** Up to this length, an ASCII string and its length fit 31 bits. */
  Tiny = 4,
  SlotBits = 11,
}

/**
 * A cache of strings of up to four ASCII characters. Each is packed with its length into one integer, whose hash picks
 * the slot. The empty string packs to 0, so a new slot is already right for it.
 */
const tinyBits = /* @__PURE__ */ new Int32Array(1 << Size.SlotBits);
const tinyTexts = /* @__PURE__ */ Array.from(tinyBits, () => '');

/** A decoder that gives one character for each byte, so that offsets are kept. Only its ASCII characters are used. */
const singleBytes = /* @__PURE__ */ (() =>
  nodeSlices?.latin1Slice || typeof TextDecoder === 'undefined' ? undefined : new TextDecoder('latin1'))();

/** For each length, a reusable array that holds that many UTF-16 code units. */
const gathered: number[][] = [];

const isTrailing = (byte: number): boolean => (byte & 0xc0) === 0x80;

/** `decodeUtf8` for a short text that is not ASCII, on which the engine's decoder is slow. */
function decodeShort(buf: Uint8Array, start: number, end: number): string | undefined {
  let length = 0;
  for (let at = start; at < end; at++) length += +!isTrailing(buf[at]);
  const units = (gathered[length] ??= new Array<number>(length).fill(0));
  let at = start;
  for (let i = 0; i < length; i++) {
    const lead = (units[i] = buf[at++]);
    if (lead < 0x80) continue;
    if (lead < 0xc2 || lead >= 0xf0) return decodeUtf8(buf, start, end);
    if (at === end || !isTrailing(buf[at])) return undefined;
    const pair = (units[i] = ((lead & 0x1f) << 6) | (buf[at++] & 0x3f));
    if (lead < 0xe0) continue;
    // Three bytes may be neither an overlong form nor a surrogate.
    if (at === end || !isTrailing(buf[at]) || pair < 0x800 >> 6 || pair >> 5 === 0xd800 >> 11) {
      return undefined;
    }
    units[i] = (pair << 6) | (buf[at++] & 0x3f);
  }
  return at === end ? String.fromCharCode(...units) : undefined;
}

/**
 * Reads up to four bytes through the cache, as `decodeUtf8` would. Tiny strings are mostly codes that recur, and
 * sharing them spares the garbage collector.
 */
export function tinyText(buf: Uint8Array, start: number, end: number): string | undefined {
  let bits = end - start;
  for (let at = start; at < end; at++) {
    if (buf[at] >= 0x80) return decodeUtf8(buf, start, end);
    bits = (bits << 7) | buf[at];
  }
  const slot = Math.imul(bits, 0x9e3779b1) >>> (32 - Size.SlotBits);
  if (tinyBits[slot] !== bits) {
    tinyBits[slot] = bits;
    tinyTexts[slot] = decodeUtf8(buf, start, end)!;
  }
  return tinyTexts[slot];
}

/**
 * Decodes many strings that lie close together, in rising order. A call into the engine's decoder costs more
 * than a short string does, so this decodes a few hundred bytes at once and cuts the ASCII strings out of that.
 */
export class TextWindow {
  private text = '';
  private start = 0;
  private end = 0;

  constructor(
    private readonly buf: Uint8Array,
    private readonly view: DataView | undefined,
    private readonly limit: number,
  ) {}

  /** The text, or `undefined` if the bytes are not UTF-8. */
  read(start: number, end: number): string | undefined {
    if (end - start <= Size.Tiny) return tinyText(this.buf, start, end);
    if (end - start > Size.Longest) return decodeUtf8(this.buf, start, end);
    if (!this.isAscii(start, end)) return decodeShort(this.buf, start, end);
    if (start < this.start || (end > this.end && !this.slide(start, end))) {
      return decodeUtf8(this.buf, start, end);
    }
    return this.text.slice(start - this.start, end - this.start);
  }

  private isAscii(at: number, end: number): boolean {
    const { buf, view } = this;
    let bits = 0;
    if (view !== undefined) for (; at + 4 <= end; at += 4) bits |= view.getInt32(at, true);
    for (; at < end; at++) bits |= buf[at];
    return (bits & 0x80808080) === 0;
  }

  /**
   * Decodes a new window from `start`. Returns false if there is no decoder, or if the window cannot reach `needed`.
   */
  private slide(start: number, needed: number): boolean {
    const end = Math.min(start + Size.Window, this.limit);
    // The copy is for browsers, which refuse to decode memory that is shared or can be resized.
    const text =
      nodeSlices?.latin1Slice?.call(this.buf, start, end) ?? singleBytes?.decode(this.buf.slice(start, end));
    if (text === undefined || end < needed) return false;
    this.text = text;
    this.start = start;
    this.end = end;
    return true;
  }
}
