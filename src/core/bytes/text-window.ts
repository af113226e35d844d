import { decodeUtf8, nodeSlices } from './utf8';

const enum Size {
  /** V8 keeps a whole window alive for as long as one string cut from it is. */
  Window = 256,
  /** A longer string is decoded on its own. */
  Longest = 128,
  /** Up to this length, an ASCII string and its length fit 31 bits. */
  Tiny = 4,
  SlotBits = 11,
}

/** Tiny strings by a hash of their bits. The bits of the empty string are 0. */
const tinyBits = /* @__PURE__ */ new Int32Array(1 << Size.SlotBits);
const tinyTexts = /* @__PURE__ */ Array.from(tinyBits, () => '');

/** One character for each byte, and the right one for each ASCII byte. */
const singleBytes = /* @__PURE__ */ (() =>
  nodeSlices?.latin1Slice || typeof TextDecoder === 'undefined' ? undefined : new TextDecoder('latin1'))();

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
    if (end - start <= Size.Tiny) return this.readTiny(start, end);
    if (end - start > Size.Longest || !this.isAscii(start, end)) return decodeUtf8(this.buf, start, end);
    if (start < this.start || (end > this.end && !this.slide(start, end))) {
      return decodeUtf8(this.buf, start, end);
    }
    return this.text.slice(start - this.start, end - this.start);
  }

  /** Tiny strings are mostly codes that recur. Sharing them leaves the collector fewer objects to move. */
  private readTiny(start: number, end: number): string | undefined {
    const { buf } = this;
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

  private isAscii(at: number, end: number): boolean {
    const { buf, view } = this;
    let bits = 0;
    if (view !== undefined) for (; at + 4 <= end; at += 4) bits |= view.getInt32(at, true);
    for (; at < end; at++) bits |= buf[at];
    return (bits & 0x80808080) === 0;
  }

  /** Returns false if no window can hold these bytes. */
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
