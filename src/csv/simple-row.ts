// The fast path for rows. Most rows are simple, and are read as offsets into their bytes, with no strings made.
// Whatever is not simple is left to the general code in tokenizer.ts and column.ts.
import { Ascii, isDigit } from '../core/bytes/ascii';
import { viewOf } from '../core/bytes/bytes';
import { Digits, POWERS_OF_TEN } from '../core/bytes/decimal';
import { decodeUtf8, findBadUtf8 } from '../core/bytes/utf8';
import { type DecimalMark, MISSING_WORDS } from './numerals';

export interface Row {
  /** The text of each cell, without its quotes. */
  readonly cells: string[];
  /** Which cells had quotes. It is empty if the row has no quote. */
  readonly quoted: readonly boolean[];
  /** The line where it starts, counted from 1. */
  readonly line: number;
  /** The row as it was written, without its line end. */
  readonly text: string;
  /** The first character of its line end, if it has one. */
  readonly ending: string;
}

export const NO_QUOTES: readonly boolean[] = [];

/** One line of sound UTF-8, in which each cell either has no quote or just the two around it. */
export class SimpleRow implements Row {
  private decoded: string[] | undefined = undefined;

  /** `bounds` has the start and the end of each of the `width` cells, from the index `first` on. */
  constructor(
    readonly buf: Uint8Array,
    readonly view: DataView,
    readonly start: number,
    readonly end: number,
    private readonly bounds: Int32Array,
    private readonly first: number,
    readonly width: number,
    readonly line: number,
  ) {}

  startOf(cell: number): number {
    return this.bounds[this.first + 2 * cell];
  }

  endOf(cell: number): number {
    return this.bounds[this.first + 2 * cell + 1];
  }

  /** A bare cell is followed by a delimiter or a line end. */
  isQuoted(cell: number): boolean {
    return this.buf[this.endOf(cell)] === Ascii.Quote;
  }

  cell(index: number): string {
    return decodeUtf8(this.buf, this.startOf(index), this.endOf(index))!;
  }

  /** Whether some cell starts with a visible ASCII character, which proves that the row is not blank. */
  hasContent(): boolean {
    for (let i = 0; i < this.width; i++) {
      const start = this.startOf(i);
      if (start < this.endOf(i) && this.buf[start] > Ascii.Space && this.buf[start] < 0x80) return true;
    }
    return false;
  }

  get cells(): string[] {
    return (this.decoded ??= Array.from({ length: this.width }, (_, i) => this.cell(i)));
  }

  get quoted(): readonly boolean[] {
    for (let i = 0; i < this.width; i++) {
      if (this.isQuoted(i)) return this.cells.map((_, cell) => this.isQuoted(cell));
    }
    return NO_QUOTES;
  }

  get text(): string {
    return decodeUtf8(this.buf, this.start, this.end)!;
  }

  get ending(): string {
    return this.buf[this.end] === Ascii.Return ? '\r' : '\n';
  }
}

const enum Class {
  Ordinary,
  NotAscii,
  Delimiter,
  Quote,
  LineEnd,
}

const enum Most {
  /** Many rows share one array of this many offsets. */
  Bounds = 1 << 12,
  /** A longer row is left to the general code, which knows the engine's limit on strings. */
  RowBytes = 1 << 20,
}

/** Takes simple rows from the start of some bytes, for as long as they come. */
export class SimpleRowScanner {
  /** How many bytes the rows have had so far. */
  taken = 0;
  private buf: Uint8Array = new Uint8Array(0);
  private view = viewOf(this.buf);
  private bounds = new Int32Array(Most.Bounds);
  private used = 0;
  private readonly classes = new Uint8Array(256).fill(Class.NotAscii, 0x80);

  /** `delimiter` is an ASCII character. A row with its line end may have up to `most` bytes. */
  constructor(
    delimiter: string,
    hasQuotes: boolean,
    private readonly most: number,
  ) {
    this.classes[delimiter.charCodeAt(0)] = Class.Delimiter;
    this.classes[Ascii.LineFeed] = this.classes[Ascii.Return] = Class.LineEnd;
    if (hasQuotes) this.classes[Ascii.Quote] = Class.Quote;
  }

  reset(buf: Uint8Array): void {
    this.buf = buf;
    this.view = viewOf(buf);
    this.taken = 0;
  }

  /** Returns `undefined` if the next row is not simple, or is not whole yet. */
  next(line: number): SimpleRow | undefined {
    if (this.used > Most.Bounds / 2) {
      this.bounds = new Int32Array(Most.Bounds);
      this.used = 0;
    }
    const { buf, bounds, classes, taken: start, used: first } = this;
    // The byte after a row must be there too, to tell a return from a return and a line feed.
    const limit = Math.min(buf.length - 1, start + Math.min(this.most, Most.RowBytes)) | 0;
    let isAscii = true;
    for (let at = start, next = first; at < limit && next < Most.Bounds; at++) {
      const isQuoted = classes[buf[at]] === Class.Quote;
      if (isQuoted) at++;
      bounds[next++] = at;
      let found = Class.Ordinary;
      for (; at < limit; at++) {
        found = classes[buf[at]];
        if (found === Class.Ordinary) continue;
        if (found === Class.NotAscii) isAscii = false;
        else if (found !== Class.Delimiter || !isQuoted) break;
      }
      bounds[next++] = at;
      if (isQuoted) {
        if (found !== Class.Quote || ++at >= limit) break;
        found = classes[buf[at]];
      }
      if (found === Class.Delimiter) continue;
      if (found !== Class.LineEnd || (!isAscii && findBadUtf8(buf, start, at) >= 0)) break;
      this.taken = at + (buf[at] === Ascii.Return && buf[at + 1] === Ascii.LineFeed ? 2 : 1);
      this.used = next;
      return new SimpleRow(buf, this.view, start, at, bounds, first, (next - first) >> 1, line);
    }
    return undefined;
  }
}

/** The most digits before and after the decimal mark of a simple numeral. */
const enum MostDigits {
  Whole = 15,
  Fraction = 20,
}

/** Reads a numeral such as `7`, `-0.25` or `12,5`: with no padding zeros, no exponent and no second mark. */
export class SimpleNumeral {
  mark: DecimalMark | undefined = undefined;
  /** Whether the mark could as well stand between thousands, as in `1.250`. */
  isAmbiguous = false;
  isNegative = false;
  /** NaN if the numeral has too many digits for this code to round it right. */
  value = NaN;

  /** Returns false if the bytes are anything else. */
  read(buf: Uint8Array, start: number, end: number): boolean {
    this.isNegative = buf[start] === Ascii.Minus;
    const first = this.isNegative ? start + 1 : start;
    let digits = 0;
    let markAt = end;
    for (let at = first; at < end; at++) {
      const byte = buf[at];
      if (isDigit(byte)) digits = digits * 10 + (byte - Ascii.Zero);
      else if ((byte === Ascii.Point || byte === Ascii.Comma) && markAt === end && at < end - 1) markAt = at;
      else return false;
    }
    const whole = markAt - first;
    const decimals = markAt === end ? 0 : end - markAt - 1;
    const startsWithZero = buf[first] === Ascii.Zero;
    if (whole < 1 || whole > (startsWithZero ? 1 : MostDigits.Whole) || decimals > MostDigits.Fraction) {
      return false;
    }
    this.mark = decimals === 0 ? undefined : buf[markAt] === Ascii.Point ? '.' : ',';
    this.isAmbiguous = decimals === 3 && whole <= 3 && !startsWithZero;
    const size = whole + decimals > Digits.Exact ? NaN : digits / POWERS_OF_TEN[decimals];
    this.value = this.isNegative ? -size : size;
    return true;
  }
}

/** By first letter in lower case: one bit for the length of each word that is a boolean or a missing value. */
const SPECIAL_LENGTHS = new Int32Array(128);
for (const word of [...MISSING_WORDS, 'true', 'false']) {
  if (/^[a-z]/.test(word)) SPECIAL_LENGTHS[word.charCodeAt(0)] |= 1 << word.length;
}

/** Whether a cell is surely no bare number, no boolean and no missing value. False means only that it may be one. */
export function isSurelyWord(buf: Uint8Array, start: number, end: number): boolean {
  if (isLetter(buf[start])) {
    const [last, length] = [buf[end - 1], end - start];
    const mayEndInSpace = last <= Ascii.Space || last >= 0x80;
    return (
      !mayEndInSpace && (length > 31 || !(SPECIAL_LENGTHS[buf[start] | Ascii.LowerCase] & (1 << length)))
    );
  }
  if (!isDigit(buf[start])) return false;
  // Codes such as `00501`, dates such as `2024-05-06`, and anything with a colon, a slash or a letter but `e`.
  if (buf[start] === Ascii.Zero && start + 1 < end && isDigit(buf[start + 1])) return true;
  for (let at = start + 1; at < end; at++) {
    const byte = buf[at];
    if (byte === Ascii.Minus ? isDigit(buf[at - 1]) : byte === Ascii.Colon || byte === Ascii.Slash) {
      return true;
    }
    if (isLetter(byte) && (byte | Ascii.LowerCase) !== Ascii.LowerE) return true;
  }
  return false;
}

function isLetter(byte: number): boolean {
  return ((byte | Ascii.LowerCase) - 0x61) >>> 0 < 26;
}
