import { BaseBuilder } from '../../core/write/builder';
import type { BaseCursor } from '../../core/read/cursor';
import { Kind } from '../../core/values/kind';
import { type Integer, Order, integerSize, septets } from '../../core/bytes/numbers';
import type { Settings } from '../../core/options';
import type { Output } from '../../core/bytes/output';
import { ArgdataCursor } from './cursor';
import { FORMAT, KINDS, Length } from './wire';

export class ArgdataBuilder extends BaseBuilder {
  override readonly hasSequences = false;

  constructor(settings: Settings, out?: Output) {
    super(FORMAT, settings, out);
  }

  protected openRaw(encoded: Uint8Array, settings: Settings): ArgdataCursor {
    return new ArgdataCursor(settings).reset(encoded);
  }

  protected override writeRaw(cursor: BaseCursor): void {
    this.writeLength(cursor.buf.length);
    super.writeRaw(cursor);
  }

  /** Writes the length before a value. The top value has none. */
  private writeLength(length: number): void {
    if (this.level.depth === 0) return;
    for (let i = septets(length) - 1; i > 0; i--) this.out.byte((length / 128 ** i) & 0x7f);
    this.out.byte(Length.Last | (length & 0x7f));
  }

  writeHeader(kind: Kind, size: number): void {
    this.writeLength(size + (kind === Kind.String ? 2 : 1));
    this.out.byte(KINDS.indexOf(kind));
  }

  override writeTrailer(kind: Kind): void {
    if (kind === Kind.String) this.out.byte(0);
  }

  private writeInteger(kind: Kind, value: Integer, size = integerSize(value, true)): void {
    this.writeHeader(kind, size);
    this.out.integer(value, size, Order.Big);
  }

  protected writeInt(value: Integer): void {
    this.writeInteger(Kind.Int, value);
  }

  protected override writeFloat(value: number): void {
    this.writeHeader(Kind.Float, 8);
    this.out.float64(value, Order.Big);
  }

  protected override writeNull(): void {
    this.writeLength(0);
  }

  protected override writeBool(value: boolean): void {
    this.writeInteger(Kind.Bool, +value);
  }

  protected override writeTimestamp(nanos: bigint): void {
    this.writeInteger(Kind.Timestamp, nanos);
  }

  protected override writeFd(fd: number): void {
    this.writeInteger(Kind.Fd, fd, 4);
  }
}
