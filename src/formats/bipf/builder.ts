import { type Integer, Order, exactNumber, integerSize, septets } from '../../core/bytes/numbers';
import type { Output } from '../../core/bytes/output';
import type { Settings } from '../../core/options';
import { Kind, isContainer } from '../../core/values/kind';
import { RootKind } from '../../core/wire/source';
import { BaseBuilder } from '../../core/write/builder';
import { BipfCursor, tinySize } from './cursor';
import { DIALECT, FORMAT, Tag } from './wire';

export class BipfBuilder extends BaseBuilder {
  constructor(settings: Settings, out?: Output) {
    super(FORMAT, settings, out);
  }

  protected openRaw(encoded: Uint8Array, settings: Settings): BipfCursor {
    return new BipfCursor(settings, RootKind.Value).reset(encoded);
  }

  /** The kinds that come here are numbered as the wire types are. */
  writeHeader(kind: Kind, size: number): void {
    this.out.varint(size * 8 + kind);
  }

  protected override allowsKey(kind: Kind): boolean {
    return this.settings.dialect === DIALECT
      ? !isContainer(kind)
      : kind === Kind.String || kind === Kind.Atom;
  }

  protected writeInt(value: Integer): void {
    const isTiny = this.settings.dialect === DIALECT;
    const size = Math.max(tinySize(value), isTiny ? 1 : 4);
    if (size <= (isTiny ? 8 : 4)) {
      this.writeHeader(Kind.Int, size);
      return this.out.integer(value, size, Order.Little);
    }
    const float = exactNumber(value);
    if (float === undefined) {
      this.refuse(`the integer fits neither ${isTiny ? 64 : 32} bits nor a float exactly`);
    }
    this.writeFloat(float);
  }

  protected override writeFloat(value: number): void {
    this.out.byte(Tag.Double);
    this.out.float64(value, Order.Little);
  }

  protected override writeNull(): void {
    this.out.byte(Tag.Null);
  }

  protected override writeBool(value: boolean): void {
    this.writeAtom(+value);
  }

  protected override writeAtom(atom: number): void {
    const size = integerSize(atom, false) || 1;
    this.writeHeader(Kind.Atom, size);
    this.out.integer(atom, size, Order.Little);
  }

  protected override writeExtension(type: number | string, bytes: Uint8Array): void {
    this.check(
      Number.isSafeInteger(type) && +type >= 0,
      'a whole number of 0 or more as the extension type',
      type,
    );
    this.writeHeader(Kind.Extension, septets(+type) + bytes.length);
    this.out.varint(+type);
    this.out.block(bytes);
  }
}
