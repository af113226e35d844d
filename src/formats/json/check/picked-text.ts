import { tinyText } from '../../../core/bytes/text-window';
import { decodeUtf8, nodeSlices } from '../../../core/bytes/utf8';
import { Address } from './layout';

/** V8 keeps a whole run alive for as long as one string that was cut from it is, so a run is short. */
const RUN_BYTES = 256;
const TINY_BYTES = 4;

/**
 * Makes JavaScript strings of the text that the kernel has picked from one window, in the order in which it lies.
 * A call into the engine's decoder costs more than a short string does, so this decodes a run of strings at once
 * and cuts each one out of that.
 */
export class PickedText {
  private readonly bytes: Uint8Array;
  private readonly words: Int32Array;
  /** The last run of each kind of text, and the addresses between which it lies. */
  private asciiRun = '';
  private asciiStart = 0;
  private asciiEnd = 0;
  private utf16Run = '';
  private utf16Start = 0;
  private utf16End = 0;

  constructor(memory: ArrayBuffer) {
    this.bytes = new Uint8Array(memory);
    this.words = new Int32Array(memory);
  }

  /** Must be called for each new window, whose text takes the place of the last one's. */
  forget(): void {
    this.asciiEnd = this.utf16End = 0;
  }

  ascii(start: number, end: number): string {
    if (end - start <= TINY_BYTES) return tinyText(this.bytes, start, end)!;
    if (end > this.asciiEnd) {
      const { bytes } = this;
      const runEnd = (this.asciiEnd = this.endOfRun(start, end, Address.AsciiEnd));
      this.asciiStart = start;
      this.asciiRun =
        nodeSlices?.latin1Slice?.call(bytes, start, runEnd) ?? decodeUtf8(bytes, start, runEnd)!;
    }
    return this.asciiRun.slice(start - this.asciiStart, end - this.asciiStart);
  }

  /** Unlike a `TextDecoder`, both ways of decoding keep a lone surrogate. */
  utf16(start: number, end: number): string {
    if (end > this.utf16End) {
      const { bytes } = this;
      const runEnd = (this.utf16End = this.endOfRun(start, end, Address.Utf16End));
      this.utf16Start = start;
      this.utf16Run =
        nodeSlices?.ucs2Slice?.call(bytes, start, runEnd) ??
        (Reflect.apply(
          String.fromCharCode,
          null,
          new Uint16Array(bytes.buffer, start, (runEnd - start) / 2),
        ) as string);
    }
    return this.utf16Run.slice((start - this.utf16Start) >> 1, (end - this.utf16Start) >> 1);
  }

  private endOfRun(start: number, end: number, limitAt: Address): number {
    return Math.max(end, Math.min(start + RUN_BYTES, this.words[limitAt >> 2]));
  }
}
