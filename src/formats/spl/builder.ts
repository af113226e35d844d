import { hasNul } from '../../core/bytes/ascii';
import type { Input } from '../../core/bytes/bytes';
import { type Integer, Order, integerSize } from '../../core/bytes/numbers';
import type { Output } from '../../core/bytes/output';
import { utf8Size } from '../../core/bytes/utf8';
import { InsituError } from '../../core/errors';
import type { Settings } from '../../core/options';
import { misuse } from '../../core/values/describe';
import { Kind } from '../../core/values/kind';
import { RootKind } from '../../core/wire/source';
import { BaseBuilder } from '../../core/write/builder';
import { NO_KEYS, SplCursor } from './cursor';
import { Control, FORMAT, Limit } from './wire';

/** Which of the encodings that SPL allows is written. */
export interface LayoutOptions {
  /** Writes the canonical form, of which each value has exactly one. It uses no key strings and no optional lengths. */
  canonical?: boolean;
  /** Up to 112 strings that are written as one byte each. See `chooseKeys`. */
  keys?: readonly string[];
}

export class SplBuilder extends BaseBuilder {
  private readonly isCanonical: boolean;
  /** The control byte of each key string. */
  private readonly keys: Map<string, number>;

  constructor(settings: Settings, { canonical = false, keys = [] }: LayoutOptions = {}, out?: Output) {
    super(FORMAT, settings, out);
    this.isCanonical = canonical;
    if (typeof keys?.[Symbol.iterator] !== 'function') throw misuse('an array of key strings', keys);
    this.keys = new Map([...new Set(keys)].map((text, i) => [text, Control.FirstKey + i]));
    if (canonical && keys.length > 0) throw new InsituError('spl: the canonical form has no key strings');
    if (this.keys.size > Limit.Keys) {
      throw new InsituError(`spl: expected at most 112 key strings, found ${keys.length}`);
    }
    for (const text of keys) this.check(isWritable(text), 'a key string with no NUL or lone surrogate', text);
  }

  /** Takes one object, as `Cursor.raw` gives it, or a whole stream of one. */
  protected openRaw(encoded: Uint8Array, settings: Settings): SplCursor {
    const bare = new SplCursor(settings, RootKind.Value, NO_KEYS).reset(encoded);
    return bare.end() === encoded.length ? bare : new SplCursor(settings, RootKind.Value).reset(encoded);
  }

  override raw(encoded: Input): this {
    return this.isCanonical ? this.value(this.checkRaw(encoded).value()) : super.raw(encoded);
  }

  protected override writePreamble(): void {
    this.out.byte(Control.List);
    for (const text of this.keys.keys()) super.writeString(text, utf8Size(text));
    this.out.byte(Control.ListEnd);
  }

  private writeLength(length: number): void {
    for (; length > 0; length = Math.floor(length / 0x80)) this.out.byte(length & 0x7f);
  }

  writeHeader(kind: Kind, size: number): void {
    if (kind === Kind.Bytes) this.writeLength(size + 1);
    else if (kind === Kind.List && !this.isCanonical) this.writeLength(size + 2);
    this.out.byte(kind === Kind.List ? Control.List : kind === Kind.String ? Control.String : Control.Blob);
  }

  override writeTrailer(kind: Kind): void {
    if (kind !== Kind.Bytes) this.out.byte(kind === Kind.List ? Control.ListEnd : 0);
  }

  override beginMap(): this {
    return this.lacks(Kind.Map);
  }

  protected override writeString(text: string, size: number): void {
    if (text.includes('\0')) this.refuse('a string cannot hold a NUL');
    const control = this.keys.size > 0 ? this.keys.get(text) : undefined;
    if (control === undefined) super.writeString(text, size);
    else this.out.byte(control);
  }

  override copyText(source: Uint8Array, start: number, end: number, view: DataView | undefined): boolean {
    return this.keys.size === 0 && !hasNul(source, start, end) && super.copyText(source, start, end, view);
  }

  protected writeInt(value: Integer): void {
    const magnitude = value < 0 ? -value : value;
    const size = integerSize(magnitude, false);
    this.writeLength(size + 1);
    this.out.byte(value < 0 ? Control.Negative : Control.Positive);
    this.out.integer(magnitude, size, Order.Little);
  }
}

export function isWritable(text: unknown): boolean {
  return typeof text === 'string' && !text.includes('\0') && utf8Size(text) >= 0;
}
