import { type Integer, Order } from '../../core/bytes/numbers';
import type { Output } from '../../core/bytes/output';
import type { Settings } from '../../core/options';
import { Kind } from '../../core/values/kind';
import { RootKind } from '../../core/wire/source';
import { BaseBuilder } from '../../core/write/builder';
import { MsgpackCursor } from './cursor';
import { putInt, timeSize, tryTime } from './scalars';
import { ExtensionType, FORMAT, First, Fix, intWidth, isFixExtension, objectionTo } from './wire';

export class MsgpackBuilder extends BaseBuilder {
  constructor(settings: Settings, out?: Output) {
    super(FORMAT, settings, out);
  }

  protected openRaw(encoded: Uint8Array, settings: Settings): MsgpackCursor {
    return new MsgpackCursor(settings, RootKind.Value).reset(encoded);
  }

  writeHeader(kind: Kind, size: number, count: number): void {
    if (kind === Kind.Bytes) return this.writeAmount(First.Bytes8, 1, size);
    if (kind === Kind.String) {
      return size < Fix.Text
        ? this.out.byte(First.FixString + size)
        : this.writeAmount(First.String8, 1, size);
    }
    const isMap = kind === Kind.Map;
    const entries = isMap ? count / 2 : count;
    if (entries < Fix.Entries) this.out.byte((isMap ? First.FixMap : First.FixList) + entries);
    else this.writeAmount(isMap ? First.Map16 : First.List16, 2, entries);
  }

  /** Writes the narrowest header of the run that opens with `first`, whose amount has this width. */
  private writeAmount(first: number, width: number, amount: number): void {
    for (; amount >= 256 ** width; width *= 2) first++;
    if (width > 4) this.refuse(`a length of ${amount} does not fit 32 bits`);
    this.out.byte(first);
    this.out.integer(amount, width, Order.Big);
  }

  protected writeInt(value: Integer): void {
    const width = intWidth(value);
    if (width > 8) this.refuse('the integer does not fit 64 bits');
    const at = this.out.claim(1 + width);
    putInt(this.out.buf, at, width, value);
  }

  protected override writeNull(): void {
    this.out.byte(First.Null);
  }

  protected override writeBool(value: boolean): void {
    this.out.byte(value ? First.True : First.False);
  }

  protected override writeFloat(value: number): void {
    this.out.byte(First.Float64);
    this.out.float64(value, Order.Big);
  }

  protected override writeTimestamp(nanos: bigint): void {
    const size = timeSize(nanos);
    this.writeExtensionHeader(ExtensionType.Timestamp, size);
    const at = this.out.claim(size);
    if (!tryTime(this.out.buf, at, size, nanos)) this.refuse('the seconds of the time do not fit 64 bits');
  }

  protected override writeExtension(type: number | string, bytes: Uint8Array): void {
    const isByte = typeof type === 'number' && (type << 24) >> 24 === type;
    this.check(isByte, 'an extension type from -128 to 127', type);
    if (type === ExtensionType.Timestamp) this.refuse('extension -1 is a timestamp: write it as one');
    const objection = objectionTo(type as number, bytes.length, bytes[0]);
    if (objection) this.refuse(`it would not read back, as ${objection}`);
    this.writeExtensionHeader(type as number, bytes.length);
    this.out.block(bytes);
  }

  private writeExtensionHeader(type: number, size: number): void {
    if (isFixExtension(size)) this.out.byte(First.FixExtension + Math.log2(size));
    else this.writeAmount(First.Extension8, 1, size);
    this.out.byte(type);
  }
}
