import { Ascii } from '../../core/bytes/ascii';
import { floatText } from '../../core/bytes/decimal';
import type { Integer } from '../../core/bytes/numbers';
import type { Output } from '../../core/bytes/output';
import { utf8Size } from '../../core/bytes/utf8';
import type { Settings } from '../../core/options';
import { Kind } from '../../core/values/kind';
import { RootKind } from '../../core/wire/source';
import { BaseBuilder } from '../../core/write/builder';
import { JsonCursor } from './cursor';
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

  protected override writeSeparator(): void {
    this.out.byte(this.level.kind === Kind.Map && !this.expectsKey() ? Ascii.Colon : Ascii.Comma);
  }

  protected override done(label: unknown): this {
    if (this.level.depth === 0 && this.settings.sequence) this.out.byte(Ascii.LineFeed);
    return super.done(label);
  }

  protected override allowsKey(kind: Kind): boolean {
    return kind === Kind.String;
  }

  /** An escape can hold a lone surrogate, which the other formats refuse. */
  override string(value: string): this {
    this.begin(Kind.String);
    this.check(typeof value === 'string', 'a string', value);
    const quoted = JSON.stringify(value);
    this.out.text(quoted, utf8Size(quoted));
    return this.done(value);
  }

  protected override writeBytes(): void {
    this.lacks(Kind.Bytes);
  }

  protected writeInt(value: Integer): void {
    this.out.text(String(value));
  }

  protected override writeFloat(value: number): void {
    if (!Number.isFinite(value)) this.refuse(`JSON has no ${value}`);
    this.out.text(
      Number.isSafeInteger(value) && !Object.is(value, -0) ? floatText(value) : plainNumber(value),
    );
  }

  protected override writeNull(): void {
    this.out.text('null');
  }

  protected override writeBool(value: boolean): void {
    this.out.text(String(value));
  }
}

/** A whole float may be an integer that its format had no other room for, so it keeps every digit. */
export function plainNumber(value: number): string {
  if (Object.is(value, -0)) return '-0';
  return Math.abs(value) > Number.MAX_SAFE_INTEGER && Math.abs(value) < 1e21
    ? String(BigInt(value))
    : String(value);
}
