import { type Bytes, type Input, NO_BYTES, classOf, toBytes } from '../../core/bytes/bytes';
import { describe } from '../../core/values/describe';
import { EncodeError } from '../../core/errors';
import { Order, fitsInteger } from '../../core/bytes/numbers';
import { Output, destination } from '../../core/bytes/output';
import { type Timestamp, nanosOf } from '../../core/values/timestamp';
import { encodeUtf8, findBadUtf8 } from '../../core/bytes/utf8';
import { Evtnum, FORMAT, Layout, Pti, holdsText } from './wire';

/** Nanoseconds since 1970, or an object that holds a time. It is floored to 8 ns. */
export type Time = bigint | Date | Timestamp;

/** Appends frames. A call that is refused throws `EncodeError`, with the frame's number as its path. */
export interface FrameBuilder {
  zero(time: Time): this;
  int(time: Time, v1: number | bigint): this;
  float(time: Time, v0: number): this;
  pair(time: Time, v0: number, v1: number | bigint): this;
  null(time: Time): this;
  na(time: Time): this;
  nan(time: Time): this;
  /** A string is written as UTF-8. The terminating zero is added. */
  event(time: Time, evtnum: number, payload?: Input | string): this;
  /** The bytes written. Later use of the builder does not change them. */
  finish(): Bytes;
  /**
   * Copies the bytes written into a buffer of yours, and returns their number.
   *
   * @throws `InsituError` if they do not fit. The buffer and the builder are then left as they were.
   */
  finishInto(target: Input, offset?: number): number;
  /** Starts again, and keeps the buffer. */
  reset(): this;
}

export class TmframeBuilder implements FrameBuilder {
  readonly out = new Output();
  private count = 0;

  zero(time: Time): this {
    return this.begin(time, Pti.Zero);
  }

  int(time: Time, v1: number | bigint): this {
    this.checkV1(v1);
    this.begin(time, Pti.Int).out.integer(v1, Layout.Word, Order.Little);
    return this;
  }

  float(time: Time, v0: number): this {
    this.check(typeof v0 === 'number', 'a number', v0);
    this.begin(time, Pti.Float).out.float64(v0, Order.Little);
    return this;
  }

  pair(time: Time, v0: number, v1: number | bigint): this {
    this.check(typeof v0 === 'number', 'a number', v0);
    this.checkV1(v1);
    this.begin(time, Pti.Pair).out.float64(v0, Order.Little);
    this.out.integer(v1, Layout.Word, Order.Little);
    return this;
  }

  null(time: Time): this {
    return this.begin(time, Pti.Null);
  }

  na(time: Time): this {
    return this.begin(time, Pti.Na);
  }

  nan(time: Time): this {
    return this.begin(time, Pti.NaN);
  }

  event(time: Time, evtnum: number, payload: Input | string = NO_BYTES): this {
    const bytes = this.toPayload(payload);
    const fits = Number.isInteger(evtnum) && evtnum >= Evtnum.Lowest && evtnum <= Evtnum.Highest;
    this.check(
      fits && (evtnum <= Evtnum.Zero || evtnum >= Evtnum.FirstAssigned),
      'an EVTNUM of 21 bits, other than 1 to 7',
      evtnum,
    );
    if (evtnum === Evtnum.Zero && bytes.length > 0) this.refuse('EVTNUM 0 cannot have a payload');
    if (holdsText(evtnum) && findBadUtf8(bytes, 0, bytes.length) >= 0) {
      this.refuse(`the payload of EVTNUM ${evtnum} must be UTF-8`);
    }
    const { out } = this.begin(time, Pti.Event);
    const size = bytes.length > 0 ? bytes.length + 1 : 0;
    out.integer(size % 2 ** 32, 4, Order.Little);
    out.integer((evtnum << Layout.SizeBits) | (size / 2 ** 32), 4, Order.Little);
    out.block(bytes);
    if (size > 0) out.byte(0);
    return this;
  }

  finish(): Bytes {
    return this.out.finish();
  }

  finishInto(target: Input, offset = 0): number {
    const { out } = this;
    out.copyTo(destination(target, offset, out.size), offset);
    return out.size;
  }

  reset(): this {
    this.out.truncate((this.count = 0));
    return this;
  }

  /** Writes the primary word. Everything else has been checked. */
  private begin(time: Time, pti: Pti): this {
    const nanos = nanosOf(time);
    if (nanos === undefined) {
      return this.refuse(`expected bigint nanoseconds or a valid Date, found ${describe(time)}`);
    }
    if (BigInt.asIntN(64, nanos) !== nanos) {
      this.refuse('the time is outside 64 bits of nanoseconds (1677 to 2262)');
    }
    const at = this.out.claim(Layout.Word);
    this.out.view.setBigInt64(at, nanos, true);
    this.out.buf[at] = (this.out.buf[at] & ~Pti.Mask) | pti;
    this.count++;
    return this;
  }

  private toPayload(payload: Input | string): Uint8Array {
    if (typeof payload === 'string') {
      return encodeUtf8(payload) ?? this.refuse('a string with a lone surrogate has no UTF-8 form');
    }
    this.check(
      ArrayBuffer.isView(payload) || classOf(payload).endsWith('ArrayBuffer'),
      'bytes or a string',
      payload,
    );
    return toBytes(payload);
  }

  private checkV1(v1: number | bigint): void {
    const isWhole = typeof v1 === 'bigint' || Number.isInteger(v1);
    this.check(isWhole && fitsInteger(v1, Layout.Word, true), 'a whole number of at most 64 bits', v1);
  }

  private check(isSound: boolean, expected: string, found: unknown): void {
    if (!isSound) this.refuse(`expected ${expected}, found ${describe(found)}`);
  }

  private refuse(reason: string): never {
    throw new EncodeError(FORMAT, [this.count], reason);
  }
}
