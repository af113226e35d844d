import { BaseBuilder } from '../../core/write/builder';
import { Kind } from '../../core/values/kind';
import { type Integer, Order, fitsInteger, integerSize } from '../../core/bytes/numbers';
import type { Settings } from '../../core/options';
import type { Output } from '../../core/bytes/output';
import { NANOS_PER_MS } from '../../core/values/timestamp';
import { uuidBytes } from '../../core/values/uuid-bytes';
import { StructomCursor } from './cursor';
import { writeLeb } from './leb128';
import { tryInstant } from './scalars';
import { FORMAT, Id, WIDTHS } from './wire';

/** The builder declares the children of every container as `any`, so each value starts with its own type. */
export class StructomBuilder extends BaseBuilder {
  override readonly hasSequences = false;

  constructor(settings: Settings, out?: Output) {
    super(FORMAT, settings, out);
  }

  /**
   * Takes a value as `Cursor.raw` returns it, or a whole file. A file starts with a zero byte, which no type id does.
   */
  protected openRaw(encoded: Uint8Array, settings: Settings): StructomCursor {
    return new StructomCursor(settings, encoded[0] !== 0).reset(encoded);
  }

  protected override writePreamble(): void {
    this.out.byte(0);
  }

  writeHeader(kind: Kind, size: number, count: number): void {
    const { out } = this;
    out.byte(kind === Kind.String ? Id.Str : kind === Kind.Map ? Id.Map : Id.Arr);
    if (kind === Kind.Map) out.byte(Id.Any);
    if (kind !== Kind.String) out.byte(kind === Kind.Bytes ? Id.U8 : Id.Any);
    out.varint(kind === Kind.Map ? count / 2 : kind === Kind.List ? count : size);
  }

  protected writeInt(value: Integer): void {
    const { out } = this;
    const size = integerSize(value, true);
    const id = size <= 8 ? Id.Vint : fitsInteger(value, 8, false) ? Id.Vuint : Id.Bint;
    out.byte(id);
    if (id !== Id.Bint) return writeLeb(out, value, id === Id.Vint);
    out.varint(size);
    out.integer(value, size, Order.Little);
  }

  protected override writeFloat(value: number): void {
    this.out.byte(Id.F64);
    this.out.float64(value, Order.Little);
  }

  protected override writeBool(value: boolean): void {
    this.out.byte(Id.Bool);
    this.out.byte(+value);
  }

  protected override writeTimestamp(nanos: bigint): void {
    const id = nanos % NANOS_PER_MS === 0n ? Id.Inst : Id.InstN;
    this.out.byte(id);
    const at = this.out.claim(WIDTHS[id]);
    if (!tryInstant(this.out.buf, at, WIDTHS[id], nanos)) {
      this.refuse('the milliseconds of the time do not fit 64 bits');
    }
  }

  protected override writeDuration(nanos: bigint): void {
    if (!fitsInteger(nanos, 8, true)) {
      this.refuse('the duration is past 64 bits of nanoseconds (about 292 years)');
    }
    this.out.byte(Id.Dur);
    this.out.integer(nanos, 8, Order.Little);
  }

  protected override writeUuid(text: string): void {
    this.out.byte(Id.Uuid);
    this.out.block(uuidBytes(text));
  }
}
