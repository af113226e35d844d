// What the text notations of SPL and structom share.
import { type DecodeCode, DecodeError, EncodeError, InsituError, quote } from '../errors';
import { type Settings, tooDeep, tooManyDigits } from '../options';

/** A position in a text. A byte-order mark is passed over, and errors name the line and the column. */
export class TextScanner {
  at: number;
  /** Where the current value starts. */
  mark = 0;

  constructor(
    private readonly format: string,
    private readonly text: string,
    private readonly settings: Settings,
  ) {
    if (typeof text !== 'string') throw new InsituError(`expected a text, found ${typeof text}`);
    this.at = text.startsWith('\ufeff') ? 1 : 0;
  }

  atEnd(): boolean {
    return this.at >= this.text.length;
  }

  /** Passes over this text, if it is next. */
  take(text: string): boolean {
    const isNext = this.text.startsWith(text, this.at);
    if (isNext) this.at += text.length;
    return isNext;
  }

  /** Passes over what a sticky pattern matches, and returns that. */
  match(pattern: RegExp): string | undefined {
    const start = (pattern.lastIndex = this.at);
    if (!pattern.test(this.text)) return undefined;
    this.at = pattern.lastIndex;
    return this.text.slice(start, this.at);
  }

  /** Passes over everything up to and including `closer`, and returns what came before it. */
  until(closer: string): string {
    const start = this.at;
    const end = this.text.indexOf(closer, start);
    this.at = end < 0 ? this.text.length : end;
    this.expect(closer);
    return this.text.slice(start, end);
  }

  expect(text: string): void {
    if (!this.take(text)) throw this.unexpected(text);
  }

  /** Decimal, `0x` or `0b` digits, with no sign. */
  integer(digits: string, isNegative: boolean): bigint {
    const { maxDigits } = this.settings;
    if (digits.length > maxDigits) throw this.error(tooManyDigits(maxDigits), this.mark, 'limit');
    return isNegative ? -BigInt(digits) : BigInt(digits);
  }

  /** The character that the escape at `at` names. */
  character(point: number, at: number): string {
    if (point <= 0x10ffff && (point < 0xd800 || point > 0xdfff)) return String.fromCodePoint(point);
    throw this.error('the escape names no character', at);
  }

  /** Throws if a container at this depth would exceed `maxDepth`. */
  checkDepth(depth: number): void {
    const { maxDepth } = this.settings;
    if (depth >= maxDepth) throw this.error(tooDeep(maxDepth), this.mark, 'limit');
  }

  /**
   * Runs a parser that feeds a builder. If the builder refuses a value, that becomes a `DecodeError` at the value's
   * place in the text.
   */
  run(parse: () => void): void {
    try {
      parse();
    } catch (error) {
      // In a process with much code, V8 stops optimizing regular expressions. Matching millions of digits then
      // overflows the stack.
      if (error instanceof RangeError) {
        throw this.error('a token is too long for this engine', this.mark, 'limit');
      }
      const isUnplaced =
        error instanceof EncodeError || (error instanceof DecodeError && error.format !== this.format);
      throw isUnplaced ? this.error(error.reason, this.mark) : error;
    }
  }

  unexpected(expected: string, at = this.at): DecodeError {
    if (at >= this.text.length) return this.error(`expected ${expected}, found the end`, at, 'truncated');
    return this.error(
      `expected ${expected}, found ${quote(this.text.slice(at, at + 12).split(/[\r\n]/)[0])}`,
      at,
    );
  }

  error(reason: string, at: number, code: DecodeCode = 'malformed'): DecodeError {
    let line = 1;
    let lineStart = this.text.startsWith('\ufeff') ? 1 : 0;
    for (const { index, 0: newline } of this.text.slice(0, at).matchAll(/\r\n?|\n/g)) {
      line++;
      lineStart = index + newline.length;
    }
    return new DecodeError(this.format, code, at, reason, `line ${line}, column ${at - lineStart + 1}`);
  }
}

/** Turns CRLF into LF, so that a literal has the same value however the file's lines end. */
export function withLineFeeds(text: string): string {
  return text.replaceAll('\r\n', '\n');
}

const NAMED_ESCAPES: Record<string, string | undefined> = {
  '"': '\\"',
  '\\': '\\\\',
  '\t': '\\t',
  '\n': '\\n',
  '\r': '\\r',
};

/** Quotes a string. Control characters with no name of their own are written by `escape`. */
export function quoted(text: string, escape: (hex: string) => string): string {
  const body = text.replace(
    /["\\\p{Cc}\u2028\u2029\ufeff]/gu,
    (c) => NAMED_ESCAPES[c] ?? escape(c.charCodeAt(0).toString(16)),
  );
  return `"${body}"`;
}
