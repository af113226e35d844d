// The tokens of JSON, read from UTF-8 bytes, so that no document is limited by the engine's longest string.
import { Ascii, isDigit } from '../core/bytes/ascii';
import { afterMark } from '../core/bytes/byte-order';
import { shortDecimal } from '../core/bytes/decimal';
import { TextWindow } from '../core/bytes/text-window';
import { decodeSound, findBadUtf8, sameText } from '../core/bytes/utf8';
import { type DecodeCode, DecodeError, quote } from '../core/errors';
import { tooManyDigits } from '../core/options';

/** Where a text lies in a larger one. */
export interface Place {
  offset: number;
  line: number;
}

export const END = -1;

export class JsonScanner {
  at: number;
  /** Whether the number read last had a fraction or an exponent. */
  isFloat = false;
  private readonly text: TextWindow;

  constructor(
    private readonly buf: Uint8Array,
    private readonly maxDigits: number,
    private readonly place: Place = { offset: 0, line: 1 },
  ) {
    this.at = afterMark(buf);
    this.text = new TextWindow(buf, undefined, buf.length);
  }

  /** Passes over white space, and returns the next byte or `END`. */
  peek(): number {
    for (const { buf } = this; this.at < buf.length; this.at++) {
      const byte = buf[this.at];
      if (byte !== Ascii.Space && byte !== Ascii.LineFeed && byte !== Ascii.Return && byte !== Ascii.Tab) {
        return byte;
      }
    }
    return END;
  }

  take(byte: Ascii): boolean {
    const isNext = this.peek() === byte;
    if (isNext) this.at++;
    return isNext;
  }

  expect(byte: Ascii, expected = String.fromCharCode(byte)): void {
    if (!this.take(byte)) throw this.unexpected(expected);
  }

  /** Reads `true`, `false` or `null`. */
  literal(): boolean | null {
    const { buf, at } = this;
    for (const value of [null, true, false]) {
      const word = String(value);
      const end = Math.min(at + word.length, buf.length);
      if (!sameText(buf, at, end, word.slice(0, end - at))) continue;
      if (end - at < word.length) throw this.unexpected('a value', end);
      this.at = end;
      return value;
    }
    throw this.unexpected('a value');
  }

  string(expected = 'a string'): string {
    this.expect(Ascii.Quote, expected);
    const { buf, at: start } = this;
    let hasEscapes = false;
    let at = start;
    for (; at < buf.length && buf[at] !== Ascii.Quote; at++) {
      if (buf[at] < Ascii.Space) throw this.unexpected('" or an escape', at);
      if (buf[at] !== Ascii.Backslash) continue;
      hasEscapes = true;
      at++;
    }
    if (at >= buf.length) throw this.unexpected('"', buf.length);
    this.at = at + 1;
    const text = this.text.read(start, at);
    if (text !== undefined) return hasEscapes ? this.unescape(text, start) : text;
    const bad = findBadUtf8(buf, start, at);
    throw bad >= 0
      ? this.error('the text is not UTF-8', bad)
      : this.error('the string is too long for this engine', start, 'limit');
  }

  private unescape(text: string, start: number): string {
    try {
      return JSON.parse(`"${text}"`) as string;
    } catch {
      throw this.error(
        'a string has an escape other than \\" \\\\ \\/ \\b \\f \\n \\r \\t \\uHHHH',
        start - 1,
      );
    }
  }

  /** An integer keeps every digit. Anything else is the nearest float. */
  number(): number | bigint {
    const { buf, at: start } = this;
    const first = buf[start] === Ascii.Minus ? start + 1 : start;
    const whole = buf[first] === Ascii.Zero ? first + 1 : this.digits(first);
    const fraction = buf[whole] === Ascii.Point ? this.digits(whole + 1) : whole;
    let end = fraction;
    if ((buf[end] | Ascii.LowerCase) === Ascii.LowerE) {
      end = this.digits(buf[end + 1] === Ascii.Plus || buf[end + 1] === Ascii.Minus ? end + 2 : end + 1);
    }
    this.at = end;
    // No integer type has -0.
    this.isFloat = end > whole || (first > start && buf[first] === Ascii.Zero);
    const short = shortDecimal(buf, start, end, this.isFloat);
    if (short === short) return short;
    if (end - first > this.maxDigits) throw this.error(tooManyDigits(this.maxDigits), start, 'limit');
    const text = this.text.read(start, end)!;
    if (!this.isFloat) return BigInt(text);
    if (Number.isFinite(Number(text))) return Number(text);
    throw this.error(`${quote(text)} is too large for a float`, start, 'limit');
  }

  /** The offset after one or more digits. */
  private digits(start: number): number {
    let at = start;
    while (at < this.buf.length && isDigit(this.buf[at])) at++;
    if (at === start) throw this.unexpected('a digit', at);
    return at;
  }

  unexpected(expected: string, at = this.at): DecodeError {
    if (at >= this.buf.length) return this.error(`expected ${expected}, found the end`, at, 'truncated');
    const end = Math.min(at + 12, this.buf.length);
    const bad = findBadUtf8(this.buf, at, end);
    const found = bad < 0 ? decodeSound(this.buf, at, end) : `${decodeSound(this.buf, at, bad)}\ufffd`;
    return this.error(`expected ${expected}, found ${quote(found.replace(/(?<=[^])[\r\n][^]*/, ''))}`, at);
  }

  error(reason: string, at: number, code: DecodeCode = 'malformed'): DecodeError {
    const { buf, place } = this;
    let { line } = place;
    let column = 1;
    for (let i = afterMark(buf); i < at; i++) {
      if (endsLine(buf, i)) [line, column] = [line + 1, 1];
      else if ((buf[i] & 0xc0) !== 0x80) column++;
    }
    return new DecodeError('json', code, place.offset + at, reason, `line ${line}, column ${column}`);
  }
}

function endsLine(buf: Uint8Array, at: number): boolean {
  return buf[at] === Ascii.LineFeed || (buf[at] === Ascii.Return && buf[at + 1] !== Ascii.LineFeed);
}
