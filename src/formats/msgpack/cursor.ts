import {
  type Integer,
  Order,
  isWhole,
  readFloat64,
  readInteger,
  staged,
  tryFloat,
} from '../../core/bytes/numbers';
import { CountedCursor } from '../../core/counted/cursor';
import type { Settings } from '../../core/options';
import { Kind } from '../../core/values/kind';
import { Timestamp, nanosOf } from '../../core/values/timestamp';
import { Extension } from '../../core/values/values';
import type { Item } from '../../core/wire/item';
import type { RootKind } from '../../core/wire/source';
import { putInt, readTime, timeSize, tryTime } from './scalars';
import { FORMAT, First, Fix, TABLE, extensionTypeAt, intWidth, readHeader } from './wire';

export class MsgpackCursor extends CountedCursor {
  readonly table = TABLE;
  readonly readHeader = readHeader;
  readonly shortText = First.FixString;
  readonly shortTexts = Fix.Text;

  constructor(settings: Settings, rootKind: RootKind) {
    super(FORMAT, settings, rootKind);
  }

  protected blank(): MsgpackCursor {
    return new MsgpackCursor(this.settings, this.rootKind);
  }

  override readNumber(item: Item): number {
    if (item.formatNote === First.Float64 && item.kind === Kind.Float) {
      return readFloat64(this.buf, this.view, item.body, false);
    }
    const isSmall = item.kind === Kind.Int && item.end - item.body <= 4;
    return isSmall ? (this.readInt(item) as number) : super.readNumber(item);
  }

  readInt(item: Item): Integer {
    const { buf } = this;
    const { body } = item;
    // `formatNote` will not do, as a patch through any cursor may change this byte.
    const first = buf[body - 1];
    if (body === item.end) return (first << 24) >> 24;
    if (this.settings.strict) return this.readWideInt(item);
    if (first === First.Uint8) return buf[body];
    if (first === First.Uint16) return (buf[body] << 8) | buf[body + 1];
    return first === First.Int8 ? (buf[body] << 24) >> 24 : this.readWideInt(item);
  }

  private readWideInt({ start, body, end }: Item): Integer {
    const value = readInteger(this.buf, body, end, Order.Big, this.buf[start] >= First.Int8);
    if (this.settings.strict && intWidth(value) < end - body) this.rejectPaddingIfStrict(start, 'an int');
    return value;
  }

  override readFloat({ formatNote, body }: Item): number {
    return formatNote === First.Float64
      ? readFloat64(this.buf, this.view, body, false)
      : staged(this.buf, body, 4).getFloat32(0);
  }

  override readBool({ start }: Item): boolean {
    return this.buf[start] === First.True;
  }

  override readRich(item: Item): Extension | Timestamp {
    const { kind, start, body, end } = item;
    if (kind === Kind.Extension) {
      return new Extension(extensionTypeAt(this.buf, body - 1), this.readBytes(item));
    }
    const size = end - body;
    if (size !== 4 && size !== 8 && size !== 12) {
      throw this.error(start, `expected 4, 8 or 12 bytes of timestamp, found ${size}`);
    }
    const nanos = readTime(this.buf, body, size);
    if (nanos === undefined) throw this.error(start, 'the nanoseconds of a timestamp are a second or more');
    if (timeSize(nanos) < size) this.rejectPaddingIfStrict(start, 'a timestamp');
    return new Timestamp(nanos);
  }

  overwrite(item: Item, value: unknown): boolean {
    const { buf } = this;
    const { kind, start, body } = item;
    const size = item.end - body;
    const fits = (needed: number): boolean => (this.settings.strict ? needed === size : needed <= size);
    if (kind === Kind.Float) return tryFloat(buf, body, size, value, Order.Big);
    if (kind === Kind.Timestamp) {
      const nanos = nanosOf(value);
      return nanos !== undefined && fits(timeSize(nanos)) && tryTime(buf, body, size, nanos);
    }
    if (kind === Kind.Bool && typeof value === 'boolean') buf[start] = value ? First.True : First.False;
    else if (kind === Kind.Int && isWhole(value) && fits(intWidth(value))) putInt(buf, start, size, value);
    else return false;
    return true;
  }
}
