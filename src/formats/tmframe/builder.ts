import { type Bytes, type Input, NO_BYTES, classOf, toBytes } from '../../core/bytes/bytes';
import { describe } from '../../core/values/describe';
import { EncodeError } from '../../core/errors';
import { Order } from '../../core/bytes/numbers';
import { Output, destination } from '../../core/bytes/output';
import { type Timestamp, nanosOf } from '../../core/values/timestamp';
import { findBadUtf8, utf8Size } from '../../core/bytes/utf8';
import { Evtnum, FORMAT, Layout, Pti, holdsText } from './wire';

/** A time, as nanoseconds since 1970 or as an object. It is rounded down to a multiple of 8 ns. */
export type Time = bigint | Date | Timestamp;

/**
 * Appends frames, one for each call.
 *
 * @example
 * const bytes = tmframe.builder().float(new Date(), 21.5).event(new Date(), EVTNUM.JSON, '{"ok":true}').finish();
 * @throws `EncodeError` from a call that is refused, with the frame's number as its path. Nothing of it is written.
 */
export interface FrameBuilder {
  /** Writes a frame whose value is zero. */
  zero(time: Time): this;
  /** Writes a frame that holds an integer of 64 bits. */
  int(time: Time, v1: number | bigint): this;
  /** Writes a frame that holds a float. */
  float(time: Time, v0: number): this;
  /** Writes a frame that holds a float and an integer. */
  pair(time: Time, v0: number, v1: number | bigint): this;
  /** Writes a frame whose value is null. */
  null(time: Time): this;
  /** Writes a frame whose value is not available. */
  na(time: Time): this;
  /** Writes a frame whose value is not a number. */
  nan(time: Time): this;
  /**
   * Writes an event with any payload. A string is written as UTF-8, and the terminating zero is added.
   *
   * @example
   * tmframe.builder().event(new Date(), tmframe.EVTNUM.TEXT, 'restarted').finish();
   * @throws `EncodeError` if `evtnum` is 1 to 7 or does not fit 21 bits, if event 0 has a payload, or if the payload
   * of an error, a text or JSON is not UTF-8.
   */
  event(time: Time, evtnum: number, payload?: Input | string): this;
  /** Returns a copy of the bytes written. Later use of the builder does not change it. */
  finish(): Bytes;
  /**
   * Copies the bytes written into a buffer of yours, and returns their number.
   *
   * @throws `InsituError` if they do not fit. The buffer and the builder are then left as they were.
   */
  finishInto(target: Input, offset?: number): number;
  /** Drops what has been written, and keeps the buffer for the next frames. */
  reset(): this;
}

const LEAST_INT64 = -0x8000_0000_0000_0000n;
const MOST_INT64 = 0x7fff_ffff_ffff_ffffn;
/** The most milliseconds, before or after 1970, whose nanoseconds fit 64 bits. */
const MOST_MILLISECONDS = 9_223_372_036_854;

export class TmframeBuilder implements FrameBuilder {
  readonly out = new Output();
  private count = 0;

  zero(time: Time): this {
    return this.begin(time, Pti.Zero);
  }

  int(time: Time, v1: number | bigint): this {
    this.checkV1(v1);
    this.begin(time, Pti.Int).writeInt64(v1);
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
    this.writeInt64(v1);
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
    const isText = typeof payload === 'string';
    const bytes = isText ? NO_BYTES : this.toPayload(payload);
    const length = isText ? utf8Size(payload) : bytes.length;
    if (length < 0) this.refuse('a string with a lone surrogate has no UTF-8 form');
    const fits = Number.isInteger(evtnum) && evtnum >= Evtnum.Lowest && evtnum <= Evtnum.Highest;
    this.check(
      fits && (evtnum <= Evtnum.Zero || evtnum >= Evtnum.FirstAssigned),
      'an EVTNUM of 21 bits, other than 1 to 7',
      evtnum,
    );
    if (evtnum === Evtnum.Zero && length > 0) this.refuse('EVTNUM 0 cannot have a payload');
    if (holdsText(evtnum) && findBadUtf8(bytes, 0, bytes.length) >= 0) {
      this.refuse(`the payload of EVTNUM ${evtnum} must be UTF-8`);
    }
    const { out } = this.begin(time, Pti.Event);
    const size = length > 0 ? length + 1 : 0;
    const at = out.claim(Layout.Word);
    out.view.setUint32(at, size, true);
    out.view.setInt32(at + 4, (evtnum << Layout.SizeBits) | (size / 2 ** 32), true);
    if (isText) out.text(payload, length);
    else out.block(bytes);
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

  /** Checks the time, and writes the frame's first word. The caller has checked all its other arguments. */
  private begin(time: Time, pti: Pti): this {
    const { out } = this;
    if (time instanceof Date && Math.abs(time.getTime()) <= MOST_MILLISECONDS) this.writeDate(time);
    else this.writeInt64(this.toNanos(time));
    const at = out.length - Layout.Word;
    out.buf[at] = (out.buf[at] & ~Pti.Mask) | pti;
    this.count++;
    return this;
  }

  private toNanos(time: Time): bigint {
    const nanos = nanosOf(time);
    if (nanos === undefined) {
      return this.refuse(`expected bigint nanoseconds or a valid Date, found ${describe(time)}`);
    }
    if (!fitsInt64(nanos)) this.refuse('the time is outside 64 bits of nanoseconds (1677 to 2262)');
    return nanos;
  }

  /** Writes a date's nanoseconds as two halves of 32 bits, to avoid allocating a `bigint`. */
  private writeDate(date: Date): void {
    const ms = date.getTime();
    const low = Math.imul(ms, 1e6) >>> 0;
    const at = this.out.claim(Layout.Word);
    this.out.view.setUint32(at, low, true);
    // The product is off by a few thousand at most, which rounding to a multiple of 2^32 takes away.
    this.out.view.setInt32(at + 4, Math.round((ms * 1e6 - low) / 2 ** 32), true);
  }

  private writeInt64(value: number | bigint): void {
    const at = this.out.claim(Layout.Word);
    const { view } = this.out;
    if (typeof value === 'bigint') return view.setBigInt64(at, value, true);
    view.setInt32(at, value, true);
    view.setInt32(at + 4, Math.floor(value / 2 ** 32), true);
  }

  private toPayload(payload: Input): Uint8Array {
    const isBytes = ArrayBuffer.isView(payload) || classOf(payload).endsWith('ArrayBuffer');
    this.check(isBytes, 'bytes or a string', payload);
    return toBytes(payload);
  }

  private checkV1(v1: number | bigint): void {
    const fits =
      typeof v1 === 'bigint' ? fitsInt64(v1) : Number.isInteger(v1) && v1 >= -(2 ** 63) && v1 < 2 ** 63;
    this.check(fits, 'a whole number of at most 64 bits', v1);
  }

  private check(isSound: boolean, expected: string, found: unknown): void {
    if (!isSound) this.refuse(`expected ${expected}, found ${describe(found)}`);
  }

  private refuse(reason: string): never {
    throw new EncodeError(FORMAT, [this.count], reason);
  }
}

function fitsInt64(value: bigint): boolean {
  return value >= LEAST_INT64 && value <= MOST_INT64;
}
