import { type Integer, Order, exactNumber, integerSize, septets } from '../../core/bytes/numbers';
import type { Output } from '../../core/bytes/output';
import type { Settings } from '../../core/options';
import { Kind, isContainer } from '../../core/values/kind';
import { RootKind } from '../../core/wire/source';
import { BaseBuilder } from '../../core/write/builder';
import { BipfCursor, tinySize } from './cursor';
import { DIALECT, FORMAT, Tag } from './wire';

const enum Short {
  Text = 128,
}

export class BipfBuilder extends BaseBuilder {
  constructor(settings: Settings, out?: Output) {
    super(FORMAT, settings, out);
  }

  protected openRaw(encoded: Uint8Array, settings: Settings): BipfCursor {
    return new BipfCursor(settings, RootKind.Value).reset(encoded);
  }

  /** Every `Kind` that is passed here has the same number as its BIPF wire type. */
  writeHeader(kind: Kind, size: number): void {
    this.out.varint(size * 8 + kind);
  }

  override allowsKey(kind: Kind): boolean {
    return this.settings.dialect === DIALECT
      ? !isContainer(kind)
      : kind === Kind.String || kind === Kind.Atom;
  }

  /**
   * Short strings are most of what a conversion copies. Inside a container they need no check, so this writes the tag
   * and the text in one step.
   */
  override copyText(source: Uint8Array, start: number, end: number, view: DataView | undefined): boolean {
    const { level, out } = this;
    const size = (end - start) | 0;
    if (view === undefined || level.depth === 0 || end - start > Short.Text || end + 4 > source.length) {
      return super.copyText(source, start, end, view);
    }
    out.reserve(size + 6);
    const target = out.view;
    const tag = size << Tag.TypeBits;
    target.setUint16(out.length, tag < Tag.More ? tag : (tag & 0x7f) | Tag.More | ((tag >> 7) << 8), true);
    const body = out.length + (tag < Tag.More ? 1 : 2);
    for (let i = 0; i < size; i = (i + 4) | 0) {
      target.setInt32(body + i, view.getInt32(start + i, true), true);
    }
    this.undoLength = out.length = body + size;
    if ((level.count++ & 1) === 0) {
      level.key = undefined;
      level.keyStart = body;
      level.keyEnd = body + size;
    }
    return true;
  }

  protected writeInt(value: Integer): void {
    const isTiny = this.settings.dialect === DIALECT;
    if (!isTiny && typeof value === 'number' && (value | 0) === value) {
      const at = this.out.claim(5);
      this.out.buf[at] = Tag.Int32;
      return this.out.view.setInt32(at + 1, value, true);
    }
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
