import { Ascii } from '../../core/bytes/ascii';
import { anyFloatText, positionalText, shortDecimal } from '../../core/bytes/decimal';
import { type Integer, exactNumber, isWhole, narrow } from '../../core/bytes/numbers';
import { decodeUtf8, putUtf8, sameText } from '../../core/bytes/utf8';
import { type DecodeError, quote, showByte } from '../../core/errors';
import { type Settings, tooManyDigits } from '../../core/options';
import { SizedCursor } from '../../core/read/sized-cursor';
import type { KeyHeader } from '../../core/search/encoded-key';
import type { CompiledPath } from '../../core/search/path';
import { KIND_NAMES, Kind } from '../../core/values/kind';
import type { Value } from '../../core/values/values';
import { type Header, Scan, newHeader } from '../../core/wire/header';
import type { Item } from '../../core/wire/item';
import type { RootKind } from '../../core/wire/source';
import { hopAlong, keyHeader } from './hop';
import { skip, spanOf } from './scan';
import { DIALECT, Digits, FORMAT, Type, isSound, kindOf, readHeader } from './wire';

const header = /* @__PURE__ */ newHeader();

export class TnetstringCursor extends SizedCursor {
  protected readonly stringTrailer = 1;
  /** Whether mitmproxy's additions are refused. */
  private readonly isPlain: boolean;

  constructor(settings: Settings, rootKind: RootKind) {
    super(FORMAT, settings, rootKind);
    this.isPlain = settings.strict && settings.dialect !== DIALECT;
  }

  protected blank(): TnetstringCursor {
    return new TnetstringCursor(this.settings, this.rootKind);
  }

  readItem(parent: Item, at: number, _index: number, into: Item): boolean {
    const { buf } = this;
    const limit = parent.bodyEnd;
    if (at >= limit) return false;
    let bodyEnd = skip(buf, at, limit) - 1;
    let body = at + 2;
    if (bodyEnd >= 0) while (buf[body - 1] !== Ascii.Colon) body++;
    else {
      body = this.readLongHeader(parent, at).body;
      bodyEnd = body + header.size;
    }
    const kind = kindOf(buf[bodyEnd]);
    if (!this.allows(kind, bodyEnd === body)) throw this.badType(kind, bodyEnd);
    into.kind = kind;
    into.start = at;
    into.body = body;
    into.bodyEnd = bodyEnd;
    into.end = bodyEnd + 1;
    return true;
  }

  private allows(kind: Kind, isEmpty: boolean): boolean {
    return isSound(kind, isEmpty) && (kind !== Kind.String || !this.isPlain);
  }

  private readLongHeader(parent: Item, at: number): Header {
    if (!readHeader(this.buf, at, parent.bodyEnd, header)) throw this.overrun(parent, at, 'a size');
    if (this.isPlain && header.body - 1 - at > Digits.Plain) throw this.error(at, 'a size has over 9 digits');
    if (header.padded) this.rejectPaddingIfStrict(at, 'a size');
    if (header.body + header.size >= parent.bodyEnd) throw this.overlong(parent, at, header.size);
    return header;
  }

  private badType(kind: Kind, at: number): DecodeError {
    if (kind === Kind.Null) return this.error(at, 'expected a null to be 0:~, found a payload');
    return this.error(at, `expected one of the types , # ^ ! ~ ] }, found ${showByte(this.buf[at])}`);
  }

  protected skip(at: number, limit: number): number {
    const end = skip(this.buf, at, limit);
    return end >= 0 && this.allows(kindOf(this.buf[end - 1]), end - at === spanOf(0)) ? end : Scan.Unusual;
  }

  protected keySpan(size: number): number {
    return spanOf(size);
  }

  protected isPlainKey(_at: number, end: number): boolean {
    const type = this.buf[end - 1];
    return type === Type.Bytes || (type === Type.Text && !this.isPlain);
  }

  protected override canPassKey(at: number, end: number): boolean {
    return this.isPlainKey(at, end);
  }

  protected keyHeader(): KeyHeader {
    return keyHeader;
  }

  protected hopAlong(view: DataView, from: Item, path: CompiledPath): Item | undefined | null {
    return this.isPlain ? null : hopAlong(this, view, from, path);
  }

  override isText({ kind }: Item): boolean {
    return kind === Kind.Bytes || kind === Kind.String;
  }

  override checkKey(key: Item): void {
    if (!this.isText(key)) {
      throw this.error(key.start, `a key cannot be of kind ${KIND_NAMES[key.kind as number]}`);
    }
  }

  override restoreKeys(map: Item, keysAndValues: Value[]): void {
    const child = this.below(map);
    for (let i = 0, at = map.body; this.readItem(map, at, i, child); i++, at = child.end) {
      const name = keysAndValues[i];
      if (i % 2 === 0 && child.kind === Kind.Bytes && typeof name === 'string' && !this.settings.strings) {
        keysAndValues[i] = this.readBytes(child);
      }
    }
  }

  readInt(item: Item): Integer {
    const value = this.settings.strict ? NaN : shortDecimal(this.buf, item.body, item.bodyEnd, false);
    return value === value ? value : this.readLongInt(item);
  }

  private readLongInt(item: Item): Integer {
    const { strict, maxDigits } = this.settings;
    const digits = item.bodyEnd - item.body - +(this.buf[item.body] === Ascii.Minus);
    if (digits > maxDigits) throw this.error(item.start, tooManyDigits(maxDigits), 'limit');
    return narrow(BigInt(this.matching(item, strict ? /^(0|-?[1-9]\d*)$/ : /^[+-]?\d+$/, 'an integer')));
  }

  override readFloat(item: Item): number {
    const value = shortDecimal(this.buf, item.body, item.bodyEnd, true);
    return value === value ? value : this.readLongFloat(item);
  }

  private readLongFloat(item: Item): number {
    const form = this.isPlain ? /^-?\d+\.\d+$/ : /^[+-]?((\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?|inf(inity)?|nan)$/i;
    return Number(this.matching(item, form, 'a float').replace(/inf.*/i, 'Infinity'));
  }

  override readBool(item: Item): boolean {
    if (sameText(this.buf, item.body, item.bodyEnd, 'true')) return true;
    if (sameText(this.buf, item.body, item.bodyEnd, 'false')) return false;
    throw this.unlike(item, 'true or false');
  }

  /** Returns the payload as text, and throws unless it matches `form`. */
  private matching(item: Item, form: RegExp, expected: string): string {
    const text = decodeUtf8(this.buf, item.body, item.bodyEnd);
    try {
      if (text !== undefined && form.test(text)) return text;
    } catch {
      // Matching millions of digits can overflow the stack of a regular expression.
      throw this.error(item.start, `${expected} is too long for this engine`, 'limit');
    }
    throw this.unlike(item, expected);
  }

  private unlike({ body, bodyEnd }: Item, expected: string): DecodeError {
    const found = String.fromCharCode(...this.buf.subarray(body, Math.min(bodyEnd, body + 50)));
    return this.error(body, `expected ${expected}, found ${quote(found)}`);
  }

  overwrite({ kind, body, bodyEnd }: Item, value: unknown): boolean {
    const text = kind === Kind.Float ? this.floatToFit(value, bodyEnd - body) : exactText(kind, value);
    if (text?.length !== bodyEnd - body) return false;
    putUtf8(this.buf, body, text, text.length);
    return true;
  }

  /**
   * Returns the text of a float in exactly `size` bytes, if there is one. It may be padded with zeros, which do not
   * change its value.
   */
  private floatToFit(value: unknown, size: number): string | undefined {
    const float = typeof value === 'number' || typeof value === 'bigint' ? exactNumber(value) : undefined;
    if (float === undefined) return undefined;
    if (Number.isFinite(float)) return positionalText(float).padEnd(size, '0');
    return this.settings.dialect === DIALECT ? anyFloatText(float) : undefined;
  }
}

function exactText(kind: Kind, value: unknown): string | undefined {
  if (kind === Kind.Bool) return typeof value === 'boolean' ? String(value) : undefined;
  return isWhole(value) ? String(BigInt(value)) : undefined;
}
