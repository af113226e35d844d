import { Ascii } from '../../core/bytes/ascii';
import { anyFloatText, positionalText } from '../../core/bytes/decimal';
import type { Integer } from '../../core/bytes/numbers';
import type { Output } from '../../core/bytes/output';
import type { Settings } from '../../core/options';
import { Kind } from '../../core/values/kind';
import { RootKind } from '../../core/wire/source';
import { BaseBuilder } from '../../core/write/builder';
import type { BuilderLevel } from '../../core/write/writer';
import { TnetstringCursor } from './cursor';
import { DIALECT, Digits, FORMAT, Type } from './wire';

export class TnetstringBuilder extends BaseBuilder {
  private readonly isPlain: boolean;

  constructor(settings: Settings, out?: Output) {
    super(FORMAT, settings, out);
    this.isPlain = settings.dialect !== DIALECT;
  }

  protected openRaw(encoded: Uint8Array, settings: Settings): TnetstringCursor {
    return new TnetstringCursor(settings, RootKind.Value).reset(encoded);
  }

  writeHeader(_kind: Kind, size: number): void {
    this.checkSize(size, this.level);
    this.out.text(String(size));
    this.out.byte(Ascii.Colon);
  }

  protected override checkContainer(level: BuilderLevel): void {
    this.checkSize(this.out.size - level.before, level.up);
  }

  private checkSize(size: number, level: BuilderLevel | undefined): void {
    if (this.isPlain && size >= 10 ** Digits.Plain) {
      this.refuse(`a size of ${size} has over 9 digits, which only the mitmproxy dialect allows`, level);
    }
  }

  override writeTrailer(kind: Kind): void {
    if (kind === Kind.List) this.out.byte(Type.List);
    else if (kind === Kind.Map) this.out.byte(Type.Dict);
    else this.out.byte(kind === Kind.Bytes || this.isPlain ? Type.Bytes : Type.Text);
  }

  override allowsKey(kind: Kind): boolean {
    return kind === Kind.String || kind === Kind.Bytes;
  }

  private writeAscii(text: string, type: Type): void {
    this.writeHeader(Kind.String, text.length);
    this.out.text(text);
    this.out.byte(type);
  }

  protected writeInt(value: Integer): void {
    this.writeAscii(String(value), Type.Int);
  }

  protected override writeFloat(value: number): void {
    this.check(Number.isFinite(value) || !this.isPlain, 'a finite float (or the mitmproxy dialect)', value);
    this.writeAscii(this.isPlain ? positionalText(value) : anyFloatText(value), Type.Float);
  }

  protected override writeNull(): void {
    this.writeAscii('', Type.Null);
  }

  protected override writeBool(value: boolean): void {
    this.writeAscii(String(value), Type.Bool);
  }
}
