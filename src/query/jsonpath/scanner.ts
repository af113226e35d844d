// The tokens of a query.
import { type Integer, narrow } from '../../core/bytes/numbers';
import { TextScanner } from '../../core/bytes/text-scanner';
import { settingsOf } from '../../core/options';
import { Most } from './limits';

const BLANKS = /[ \t\n\r]+/y;
const SHORTHAND = /[A-Za-z_\x80-\ud7ff\ue000-\u{10ffff}][\w\x80-\ud7ff\ue000-\u{10ffff}]*/uy;
/** These two patterns match more than the grammar allows, so that an error can say what is wrong with the token. */
const INDEX = /-?\d+/y;
const NUMERAL = /[-\d][-+.\w]*/y;
const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[-+]?\d+)?$/i;
/** Characters that stand for themselves between either kind of quotes. */
const UNESCAPED = /[^"'\\\0-\x1f\ud800-\udfff]+/uy; // eslint-disable-line no-control-regex
const CODE_UNIT = /\\u[\da-fA-F]{4}/y;
const ESCAPES = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', '/': '/', '\\': '\\' };

export class Scanner extends TextScanner {
  constructor(text: string) {
    super('jsonpath', text, settingsOf(undefined));
    // A query is not a file, so a byte-order mark is not skipped. It is an error like any other stray character.
    this.at = 0;
    if (text.length > Most.QueryLength) {
      throw this.error(`the query is longer than ${Most.QueryLength} characters`, Most.QueryLength, 'limit');
    }
  }

  /** Passes over white space, and says whether there was any. */
  blanks(): boolean {
    return this.match(BLANKS) !== undefined;
  }

  /** Passes over a token and the white space around it. If the token is not next, the position does not change. */
  takeSpaced(token: string): boolean {
    const { at } = this;
    this.blanks();
    const isNext = this.take(token);
    if (isNext) this.blanks();
    else this.at = at;
    return isNext;
  }

  shorthand(): string {
    const name = this.match(SHORTHAND);
    if (name === undefined) throw this.unexpected("a name or * (other names are written as ['a-b'])");
    return name;
  }

  /** An index, or a part of a slice. */
  index(): number | undefined {
    const { at } = this;
    const digits = this.match(INDEX);
    if (digits === undefined) return undefined;
    if (/^(?:-0|0\d)/.test(digits)) throw this.unexpected('an index with no leading zero, and not -0', at);
    if (!Number.isSafeInteger(Number(digits))) throw this.unexpected('an index within ±(2^53 - 1)', at);
    return Number(digits);
  }

  /** A number and its text. The value is exact if it is written as an integer. */
  number(): { value: Integer; numeral: string } | undefined {
    const { at } = this;
    const numeral = this.match(NUMERAL);
    if (numeral === undefined) return undefined;
    if (!NUMBER.test(numeral)) throw this.unexpected('a number as JSON writes it', at);
    return { value: /[.e]/i.test(numeral) ? Number(numeral) : narrow(BigInt(numeral)), numeral };
  }

  string(): string | undefined {
    const quote = this.match(/["']/y);
    if (quote === undefined) return undefined;
    let text = '';
    while (!this.take(quote)) text += this.match(UNESCAPED) ?? this.match(/["']/y) ?? this.escape(quote);
    return text;
  }

  private escape(quote: string): string {
    const { at } = this;
    const unit = this.codeUnit();
    if (unit !== undefined) {
      const isHigh = unit >= 0xd800 && unit < 0xdc00;
      const pair = isHigh ? String.fromCharCode(unit, this.codeUnit() ?? 0) : undefined;
      return this.character(pair?.codePointAt(0) ?? unit, at);
    }
    if (!this.take('\\')) throw this.unexpected(`a closing ${quote} or a character that needs no escape`);
    if (this.take(quote)) return quote;
    const letter = this.match(/[bfnrt/\\]/y) as keyof typeof ESCAPES | undefined;
    if (letter === undefined) throw this.unexpected(`one of b f n r t / \\ ${quote} uXXXX after a backslash`);
    return ESCAPES[letter];
  }

  private codeUnit(): number | undefined {
    const escape = this.match(CODE_UNIT);
    return escape === undefined ? undefined : parseInt(escape.slice(2), 16);
  }
}
