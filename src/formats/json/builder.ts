import { Ascii } from '../../core/bytes/ascii';
import type { Integer } from '../../core/bytes/numbers';
import type { Output } from '../../core/bytes/output';
import { utf8Size } from '../../core/bytes/utf8';
import type { Settings } from '../../core/options';
import { Kind } from '../../core/values/kind';
import type { Item } from '../../core/wire/item';
import type { Reader } from '../../core/wire/reader';
import { RootKind } from '../../core/wire/source';
import { BaseBuilder } from '../../core/write/builder';
import type { KeyLabel } from '../../core/write/writer';
import { JsonCursor } from './cursor';
import { exactText, writeFinite, writeInteger } from './numbers';
import { findSpecial } from './strings';
import { FORMAT } from './wire';

/** It writes no white space, but for a line break after each value of a sequence. */
export class JsonBuilder extends BaseBuilder {
  constructor(settings: Settings, out?: Output) {
    super(FORMAT, settings, out);
  }

  protected openRaw(encoded: Uint8Array, settings: Settings): JsonCursor {
    return new JsonCursor(settings, RootKind.Value).reset(encoded);
  }

  writeHeader(kind: Kind): void {
    this.out.byte(kind === Kind.List ? Ascii.OpenBracket : Ascii.OpenBrace);
  }

  override writeTrailer(kind: Kind): void {
    this.out.byte(kind === Kind.List ? Ascii.CloseBracket : Ascii.CloseBrace);
  }

  override writeSeparator(): void {
    this.out.byte(this.level.kind === Kind.Map && !this.expectsKey() ? Ascii.Colon : Ascii.Comma);
  }

  protected override done(label: KeyLabel | undefined): this {
    if (this.level.depth === 0 && this.settings.sequence) this.out.byte(Ascii.LineFeed);
    return super.done(label);
  }

  override allowsKey(kind: Kind): boolean {
    return kind === Kind.String;
  }

  /** An escape can hold a lone surrogate, which the other formats refuse. */
  override string(value: string): this {
    this.begin(Kind.String);
    this.check(typeof value === 'string', 'a string', value);
    if (!this.writePlain(value)) {
      const quoted = JSON.stringify(value);
      this.out.text(quoted, utf8Size(quoted));
    }
    return this.done(value);
  }

  /** Writes nothing and returns false, unless the text is ASCII that needs no escapes. */
  private writePlain(text: string): boolean {
    const { out } = this;
    out.reserve(text.length + 2);
    const { buf } = out;
    let to = out.length;
    buf[to++] = Ascii.Quote;
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      if (unit < Ascii.Space || unit >= 0x80 || unit === Ascii.Quote || unit === Ascii.Backslash) {
        return false;
      }
      buf[to++] = unit;
    }
    buf[to++] = Ascii.Quote;
    out.length = to;
    return true;
  }

  override copyText(source: Uint8Array, start: number, end: number, view: DataView | undefined): boolean {
    return findSpecial(source, view, start, end) === end && super.copyText(source, start, end, view);
  }

  protected override writeUtf8(
    source: Uint8Array,
    start: number,
    end: number,
    view: DataView | undefined,
  ): void {
    this.out.byte(Ascii.Quote);
    this.appendUtf8(source, start, end, view);
    this.out.byte(Ascii.Quote);
  }

  override copyDigits(reader: Reader, item: Item, value: number): boolean {
    const text = exactText(reader, item, value);
    if (text === undefined) return false;
    this.begin(Kind.Float);
    this.out.text(text);
    this.done(undefined);
    return true;
  }

  protected override writeBytes(): void {
    this.lacks(Kind.Bytes);
  }

  protected writeInt(value: Integer): void {
    writeInteger(this.out, value);
  }

  protected override writeFloat(value: number): void {
    if (!Number.isFinite(value)) this.refuse(`JSON has no ${value}`);
    writeFinite(this.out, value, Number.isSafeInteger(value) && !Object.is(value, -0));
  }

  protected override writeNull(): void {
    this.out.text('null');
  }

  protected override writeBool(value: boolean): void {
    this.out.text(String(value));
  }
}
