// The grammar of JSON, and how its scalars are read. Searching and skipping are in cursor.ts.
import { Ascii, isDigit } from '../../core/bytes/ascii';
import { afterMark, encodingOf } from '../../core/bytes/byte-order';
import { floatText, shortDecimal } from '../../core/bytes/decimal';
import { readDecimal } from '../../core/bytes/float';
import { type Integer, exactNumber, isWhole, narrow } from '../../core/bytes/numbers';
import { decodeSound, decodeUtf8, encodeUtf8, findBadUtf8, putUtf8 } from '../../core/bytes/utf8';
import { type DecodeCode, DecodeError, quote } from '../../core/errors';
import { type Settings, tooManyDigits } from '../../core/options';
import { ScanningCursor } from '../../core/read/scanning-cursor';
import { type Step, keyAt } from '../../core/search/step';
import { Kind } from '../../core/values/kind';
import { FastOffset } from '../../core/wire/header';
import { End, Item } from '../../core/wire/item';
import { RootKind } from '../../core/wire/source';
import { tinyInteger } from './numbers';
import { REST_OF_STRING, excerptAt, hintFor, lineAndColumn } from './place';
import { findSpecial, readEscapes, roomFor, unescaped } from './strings';
import { FORMAT, Token, isLineBreak, isSpace } from './wire';

/** What `Item.formatNote` holds for a string whose end is known. */
const enum Form {
  Plain,
  /** It has a backslash or a control character, so its payload is a copy. */
  Escaped,
}

const enum Letter {
  N = 0x6e,
  T = 0x74,
}

/** Where a text lies in a larger one. */
export interface Place {
  offset: number;
  line: number;
}

export abstract class JsonReader extends ScanningCursor {
  /** If the input is a part of a larger text, errors give their place in that text. */
  origin: Place | undefined = undefined;

  constructor(settings: Settings, rootKind: RootKind) {
    super(FORMAT, settings, rootKind);
  }

  override readPreamble(): number {
    const { buf } = this;
    if (this.size < 2 || (buf[0] > 0 && buf[0] < 0x80 && buf[1] > 0)) return 0;
    if (encodingOf(buf) === 'utf-8') return afterMark(buf);
    throw this.error(0, 'the text is UTF-16, which only fromJson reads', 'unsupported');
  }

  protected byteAt(at: number): number {
    return at < this.size ? this.buf[at] : Token.End;
  }

  protected afterSpace(at: number): number {
    const { buf, size } = this;
    while (at < size && buf[at] <= Ascii.Space && isSpace(buf[at])) at++;
    return at;
  }

  /** The offset of the last byte up to `at` that is no white space. */
  protected beforeSpace(at: number): number {
    const { buf } = this;
    while (buf[at] <= Ascii.Space && isSpace(buf[at])) at--;
    return at;
  }

  readItem(parent: Item, from: number, index: number, into: Item): boolean {
    let at = this.afterSpace(from);
    if (parent.depth < 0) return this.readTop(at, into);
    const byte = this.byteAt(at);
    const isMap = parent.kind === Kind.Map;
    if (isMap && (index & 1) === 1) {
      if (byte !== Ascii.Colon) throw this.unexpected(':', at);
      return this.placeValue(this.afterSpace(at + 1), into);
    }
    if (byte === (isMap ? Ascii.CloseBrace : Ascii.CloseBracket)) {
      parent.end = at + 1;
      return false;
    }
    if (from !== parent.body) {
      if (byte !== Ascii.Comma) throw this.unexpected(isMap ? ', or }' : ', or ]', at);
      at = this.afterSpace(at + 1);
    }
    if (isMap && this.byteAt(at) !== Ascii.Quote) throw this.unexpected('a key in double quotes', at);
    return this.placeValue(at, into);
  }

  override afterKey(map: Item, from: number, _index: number, step: Step): number {
    const { buf } = this;
    let open = this.afterSpace(from);
    if (from !== map.body) open = this.byteAt(open) === Ascii.Comma ? this.afterSpace(open + 1) : this.size;
    const close = open + 1 + step.size;
    const isQuoted =
      step.isPlain && close < this.size && buf[open] === Ascii.Quote && buf[close] === Ascii.Quote;
    return isQuoted && keyAt(buf, this.view, open + 1, step) ? close + 1 : -1;
  }

  private readTop(at: number, into: Item): boolean {
    if (this.rootKind !== RootKind.Sequence) return this.placeValue(at, into);
    // Files that were joined have a byte-order mark each.
    while (this.byteAt(at) >= 0x80 && afterMark(this.buf, at) > at) {
      at = this.afterSpace(afterMark(this.buf, at));
    }
    return at < this.size && this.placeValue(at, into);
  }

  /** Reads the first token of the value at `at`. */
  protected placeValue(at: number, into: Item): true {
    const byte = this.byteAt(at);
    if (byte === Ascii.Quote) return this.place(into, Kind.String, at, at + 1, End.Unknown);
    if (byte === Ascii.OpenBrace) return this.place(into, Kind.Map, at, at + 1, End.Unknown);
    if (byte === Ascii.OpenBracket) return this.place(into, Kind.List, at, at + 1, End.Unknown);
    return byte <= Ascii.Nine ? this.placeNumber(at, into) : this.placeWord(at, into);
  }

  private placeNumber(start: number, into: Item): true {
    const first = this.byteAt(start) === Ascii.Minus ? start + 1 : start;
    const isZero = this.byteAt(first) === Ascii.Zero;
    const whole = isZero ? first + 1 : this.afterDigits(first, first > start ? 'a digit' : 'a value');
    let end = this.byteAt(whole) === Ascii.Point ? this.afterDigits(whole + 1, 'a digit') : whole;
    if (this.byteAt(end) !== Ascii.Comma) end = this.endOfNumber(end, into);
    // No integer type has -0.
    return this.place(
      into,
      end > whole || (isZero && first > start) ? Kind.Float : Kind.Int,
      start,
      start,
      end,
    );
  }

  /** Passes an exponent, if there is one. */
  private endOfNumber(end: number, into: Item): number {
    if ((this.byteAt(end) | Ascii.LowerCase) === Ascii.LowerE) {
      const sign = this.byteAt(end + 1);
      end = this.afterDigits(sign === Ascii.Plus || sign === Ascii.Minus ? end + 2 : end + 1, 'a digit');
    }
    return this.endOfToken(end, into);
  }

  private afterDigits(start: number, expected: string): number {
    const { buf, size } = this;
    let at = start;
    while (at < size && isDigit(buf[at])) at++;
    if (at === start) throw this.unexpected(expected, at);
    return at;
  }

  private placeWord(start: number, into: Item): true {
    const first = this.buf[start];
    const word = first === Letter.N ? 'null' : first === Letter.T ? 'true' : 'false';
    for (let i = 0; i < word.length; i++) {
      const byte = this.byteAt(start + i);
      if (byte !== word.charCodeAt(i)) {
        throw this.unexpected('a value', byte === Token.End ? this.size : start);
      }
    }
    const end = this.endOfToken(start + word.length, into);
    return this.place(into, first === Letter.N ? Kind.Null : Kind.Bool, start, start, end);
  }

  /** Throws unless a number or a word may end here. Else `12x`, or a `123` cut short, would read as 12. */
  private endOfToken(end: number, { up }: Item): number {
    const byte = this.byteAt(end);
    if (byte === Ascii.Comma || (byte | Ascii.LowerCase) === Ascii.CloseBrace || isSpace(byte)) return end;
    if (up.depth >= 0) throw this.unexpected(up.kind === Kind.Map ? ', or }' : ', or ]', end);
    if (byte === Token.End || byte === Ascii.Quote || (byte | Ascii.LowerCase) === Ascii.OpenBrace) {
      return end;
    }
    throw this.unexpected('the end of the JSON value', end);
  }

  protected override scanScalar(item: Item): number {
    const { buf, view, size } = this;
    let at = findSpecial(buf, view, item.start + 1, size);
    item.formatNote = Form.Plain;
    while (at < size && buf[at] !== Ascii.Quote) {
      item.formatNote = Form.Escaped;
      if (buf[at] === Ascii.Backslash) at++;
      if (isLineBreak(this.byteAt(at))) throw this.unexpected(REST_OF_STRING, at);
      at = findSpecial(buf, view, at + 1, size);
    }
    if (at >= size) throw this.unexpected('"', size);
    if (item.depth === 0) this.checkAfterTopString(item, at + 1);
    else if (this.byteAt(at + 1) !== Ascii.Comma) this.checkAfterString(item, this.afterSpace(at + 1));
    item.bodyEnd = at;
    return at + 1;
  }

  /** Throws unless the byte at `next` may follow a string. Else `"say "hi" now"` would read as `say `. */
  private checkAfterString({ up, start }: Item, next: number): void {
    const byte = this.byteAt(next);
    if (byte === Ascii.Comma || byte === Token.End || (byte | Ascii.LowerCase) === Ascii.CloseBrace) return;
    if (up.kind !== Kind.Map) throw this.unexpected(', or ]', next);
    if (this.buf[this.beforeSpace(start - 1)] === Ascii.Colon) throw this.unexpected(', or }', next);
    if (byte !== Ascii.Colon) throw this.unexpected(':', next);
  }

  /** The same for a string that is the whole value. In a sequence, the next value may follow with no space. */
  private checkAfterTopString(item: Item, end: number): void {
    const byte = this.byteAt(end);
    if (item !== this.root || byte === Ascii.Comma || isSpace(byte)) return;
    if (this.rootKind === RootKind.Value) this.endOfToken(end, item);
    else if (this.rootKind === RootKind.Sequence) this.readTop(end, new Item());
  }

  override expectEnd(item: Item): void {
    const at = this.afterSpace(this.endOf(item));
    if (at < this.size) throw this.unexpected('the end of the JSON value', at);
  }

  override mayGrow(): boolean {
    return true;
  }

  override hasLength(): boolean {
    return false;
  }

  override payloadOf(item: Item): Uint8Array {
    if (item.end === End.Unknown) item.end = this.scanScalar(item);
    return item.formatNote === Form.Plain ? this.buf : this.unescape(item);
  }

  private unescape(item: Item): Uint8Array {
    const bytes = roomFor(item.end - item.start);
    const bad = readEscapes(this.buf, item.start + 1, item.end - 1, bytes);
    if (bad >= 0 && this.buf[bad] !== Ascii.Backslash) throw this.unexpected(REST_OF_STRING, bad);
    if (bad >= 0) {
      throw this.error(
        item.start,
        'a string has an escape other than \\" \\\\ \\/ \\b \\f \\n \\r \\t \\uHHHH',
      );
    }
    if (this.settings.strict && unescaped.firstLoneSurrogate >= 0) {
      throw this.error(unescaped.firstLoneSurrogate, 'a string has a lone surrogate');
    }
    item.body = 0;
    item.bodyEnd = unescaped.size;
    return bytes;
  }

  override checkText(item: Item): void {
    this.payloadOf(item);
    const bad = findBadUtf8(this.buf, item.start + 1, item.end - 1, this.view);
    if (bad >= 0) throw this.error(bad, 'the text is not UTF-8');
  }

  /** Text with an escaped lone surrogate is no UTF-8, but it is read, as `JSON.parse` reads it. */
  override tryText(item: Item): string | undefined {
    const text = super.tryText(item);
    if (text !== undefined || item.kind !== Kind.String || item.formatNote === Form.Plain) return text;
    this.checkText(item);
    return unescaped.firstLoneSurrogate < 0 ? undefined : decodeSound(this.payloadOf(item), 0, item.bodyEnd);
  }

  override matches(item: Item, step: Step): boolean {
    // Only an escape can spell a lone surrogate.
    return step.size < 0 && step.integer === undefined
      ? this.tryText(item) === step.text
      : super.matches(item, step);
  }

  override readBytes(item: Item): Uint8Array {
    const bytes = super.readBytes(item);
    return item.formatNote === Form.Plain ? bytes : bytes.slice();
  }

  readInt({ start, end }: Item): Integer {
    const { view } = this;
    if (view !== undefined && end - start <= 4 && end >= 4 && end <= FastOffset.Most) {
      return tinyInteger(view, start, end);
    }
    const short = shortDecimal(this.buf, start, end, false);
    if (short === short) return short;
    this.checkDigits(start, end);
    return narrow(BigInt(decodeUtf8(this.buf, start, end)!));
  }

  override readFloat({ start, end }: Item): number {
    const short = shortDecimal(this.buf, start, end, true);
    if (short === short) return short;
    this.checkDigits(start, end);
    return readDecimal(this.buf, start, end, this.view);
  }

  private checkDigits(start: number, end: number): void {
    const { maxDigits } = this.settings;
    if (end - start - +(this.buf[start] === Ascii.Minus) > maxDigits) {
      throw this.error(start, tooManyDigits(maxDigits), 'limit');
    }
  }

  override readBool({ start }: Item): boolean {
    return this.buf[start] === Letter.T;
  }

  /** The new text must be as long as the old. A float that is shorter is filled up with zeros, as in `2.00`. */
  overwrite({ kind, start, end }: Item, value: unknown): boolean {
    let text;
    if (kind === Kind.Bool) text = typeof value === 'boolean' && String(value);
    else if (kind === Kind.Int) text = isWhole(value) && String(BigInt(value));
    else {
      const float = typeof value === 'number' || typeof value === 'bigint' ? exactNumber(value) : undefined;
      text = Number.isFinite(float) && floatText(float!);
      if (text && !text.includes('e')) text = text.padEnd(end - start, '0');
    }
    if (!text || text.length !== end - start) return false;
    putUtf8(this.buf, start, text, text.length);
    return true;
  }

  /** The new text has as many bytes as the old, so it fits if its escapes take as many too. */
  override overwritePayload(item: Item, bytes: Uint8Array): boolean {
    const quoted = encodeUtf8(JSON.stringify(decodeUtf8(bytes, 0, bytes.length)))!;
    if (quoted.length !== item.end - item.start) return false;
    this.buf.set(quoted, item.start);
    return true;
  }

  unexpected(expected: string, at: number): DecodeError {
    if (at >= this.size) return this.error(this.size, `expected ${expected}, found the end`, 'truncated');
    const found = excerptAt(this.buf, at);
    return this.error(at, `expected ${expected}, found ${quote(found)}${hintFor(expected, found)}`);
  }

  override error(at: number, reason: string, code: DecodeCode = 'malformed'): DecodeError {
    const { offset = 0, line = 1 } = this.origin ?? {};
    const place = `${lineAndColumn(this.buf, at, line)} (offset ${offset + at})`;
    return new DecodeError(FORMAT, code, offset + at, reason, place);
  }
}
