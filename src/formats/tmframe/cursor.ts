import { type Input, NO_BYTES, borrow, lostInput, toBytes, viewOf } from '../../core/bytes/bytes';
import { exactNumber } from '../../core/bytes/numbers';
import { decodeUtf8, findBadUtf8 } from '../../core/bytes/utf8';
import { DecodeError, KindError } from '../../core/errors';
import { newHeader } from '../../core/wire/header';
import { Evtnum, FORMAT, Layout, Pti, holdsText, malformed, readHeader } from './wire';

/**
 * A position in a stream of frames. The bytes are not copied, and only `time`, `v1` and the readers of payloads
 * allocate.
 *
 * @example
 * const frame = tmframe.cursor(tmframe.builder().float(8n, 21.5).finish());
 * while (frame.next()) console.log(frame.time(), frame.v0()); // 8n 21.5
 * @throws `KindError` from a read before the first `next()`, or of a value that the frame does not have.
 */
export interface FrameCursor {
  /**
   * Moves to the next frame. At the end it returns `false` and does not move.
   *
   * @throws `DecodeError` if the frame is damaged or cut off.
   */
  next(): boolean;
  /** Moves back to before the first frame. Given an input, the cursor reads that from now on. */
  reset(input?: Input): this;
  /** The offset of the frame in the input. */
  start(): number;
  /** The offset just after the frame. */
  end(): number;
  /** The payload type indicator: see `PTI`. */
  pti(): number;
  /** The number of an event: see `EVTNUM`. For any other frame it is the PTI, from 0 to 6. */
  evtnum(): number;
  /** Nanoseconds since 1970. */
  time(): bigint;
  /** Milliseconds since 1970, with their fraction. */
  timeMs(): number;
  /** The float of a float or pair frame. A zero frame gives 0, and a NaN frame NaN. */
  v0(): number;
  /** The integer of an int or pair frame. A zero frame gives 0. */
  v1(): bigint;
  /**
   * Returns `v1()` as a number.
   *
   * @throws `KindError` if a number cannot hold the integer exactly.
   */
  v1Number(): number;
  /** An event's bytes, without the terminating zero. It is a view on the input, not a copy. */
  payload(): Uint8Array;
  /**
   * Decodes an event's payload as UTF-8.
   *
   * @throws `DecodeError` if it is not UTF-8 though its EVTNUM calls for text, and `KindError` if any other payload is
   * not.
   */
  text(): string;
  /**
   * Parses an event's payload as JSON.
   *
   * @throws `DecodeError` if the text of an `EVTNUM.JSON` event is not JSON, and `KindError` if any other text is not.
   */
  json(): unknown;
}

/** How closely frames are checked. */
export interface FrameOptions {
  /** Checks that the payloads of EVTNUM -1, 13 and 14 are UTF-8. */
  strict?: boolean;
}

const NO_FRAME = -1;
const PTI_NAMES = ['a zero', 'an int', 'a float', 'a pair', 'a NULL', 'an NA', 'a NaN', 'an event'];

const header = /* @__PURE__ */ newHeader();
const noView = /* @__PURE__ */ viewOf(NO_BYTES);

export class TmframeCursor implements FrameCursor {
  buf = NO_BYTES;
  view = noView;
  /** The length that `buf` had when `view` was made. If it falls below that, every read of `view` throws. */
  size = 0;
  /**
   * Whether the cursor walks the whole input, and not only the range from `first` to `limit`. If so, `reset` takes in
   * any bytes by which the buffer has grown.
   */
  private isWhole = true;
  private first = 0;
  private limit = 0;
  private from = 0;
  private to = 0;
  private type = NO_FRAME;

  constructor(private readonly isStrict = false) {}

  reset(input?: Input): this {
    if (input === undefined && !this.isWhole) return this.within(this.first, this.limit);
    const buf = toBytes(input === undefined ? this.buf : input);
    if (buf !== this.buf || buf.length !== this.size) this.view = viewOf(buf);
    this.buf = buf;
    this.size = buf.length;
    this.within(0, buf.length).isWhole = true;
    return this;
  }

  /** Limits the cursor to the frames from the offset `first` up to `limit`, and moves to before the first of them. */
  within(first: number, limit: number): this {
    this.checkInput();
    this.isWhole = false;
    this.first = this.from = this.to = first;
    this.limit = limit;
    this.type = NO_FRAME;
    return this;
  }

  private checkInput(): void {
    if (this.buf.length < this.size) throw lostInput(this.buf);
  }

  next(): boolean {
    const at = this.to;
    const end = at + 2 * Layout.Word;
    if (end > this.limit) return at < this.limit && this.nextOfAnySize();
    let type;
    // Calling `checkInput` for every frame would be slow. The view throws by itself if its bytes are gone, and
    // catching that costs nothing until it happens.
    try {
      type = this.view.getUint8(at) & Pti.Mask;
    } catch {
      throw lostInput(this.buf);
    }
    if (type !== Pti.Float && type !== Pti.Int) return this.nextOfAnySize();
    this.from = at;
    this.to = end;
    this.type = type;
    return true;
  }

  private nextOfAnySize(): boolean {
    this.checkInput();
    const { buf, limit, to: at } = this;
    if (!readHeader(buf, at, limit, header) || header.body + header.size > limit) {
      throw new DecodeError(FORMAT, 'truncated', at, 'the input ends before a frame does');
    }
    const type = buf[at] & Pti.Mask;
    const end = header.body + header.size;
    if (type === Pti.Event && header.size > 0) {
      if (buf[end - 1] !== 0) throw malformed(end - 1, 'a payload does not end with a zero byte');
      const bad = this.isStrict && holdsText(header.type) ? findBadUtf8(buf, header.body, end) : -1;
      if (bad >= 0) throw malformed(bad, 'a payload of text is not UTF-8');
    }
    this.from = at;
    this.to = end;
    this.type = type;
    return true;
  }

  start(): number {
    return this.from;
  }

  end(): number {
    return this.to;
  }

  pti(): number {
    if (this.type === NO_FRAME) throw this.mismatch('a frame');
    return this.type;
  }

  evtnum(): number {
    return this.pti() === Pti.Event ? this.int32(this.from + 12) >> Layout.SizeBits : this.type;
  }

  time(): bigint {
    const type = this.pti();
    return this.int64(this.from) - BigInt(type);
  }

  timeMs(): number {
    const type = this.pti();
    const high = this.int32(this.from + 4);
    // 2^32 is 4294 * 10^6 + 967296. Splitting it this way keeps every term exact, so a whole millisecond stays whole.
    return high * 4294 + (high * 967296 + (this.view.getUint32(this.from, true) - type)) / 1e6;
  }

  v0(): number {
    if (this.type !== Pti.Float && this.type !== Pti.Pair) return this.impliedV0();
    try {
      return this.view.getFloat64(this.from + Layout.Word, true);
    } catch {
      throw lostInput(this.buf);
    }
  }

  private impliedV0(): number {
    if (this.type === Pti.NaN) return NaN;
    this.expectZero('a frame with a float');
    return 0;
  }

  /**
   * Whether the frame stores an integer, which is then its last word. A zero frame gives false, and any other throws.
   */
  private hasV1(): boolean {
    if (this.type === Pti.Int || this.type === Pti.Pair) return true;
    this.expectZero('a frame with an integer');
    return false;
  }

  private expectZero(expected: string): void {
    if (this.type === NO_FRAME || this.evtnum() !== Evtnum.Zero) throw this.mismatch(expected);
  }

  v1(): bigint {
    return this.hasV1() ? this.int64(this.to - Layout.Word) : 0n;
  }

  v1Number(): number {
    if (!this.hasV1()) return 0;
    const value = this.int32(this.to - 4) * 2 ** 32 + this.view.getUint32(this.to - Layout.Word, true);
    return Number.isSafeInteger(value) ? value : this.largeV1();
  }

  private largeV1(): number {
    const value = exactNumber(this.v1());
    if (value === undefined) throw this.mismatch(`a number that needs no bigint (it is ${this.v1()})`);
    return value;
  }

  payload(): Uint8Array {
    if (this.type !== Pti.Event) throw this.mismatch('an event');
    this.checkInput();
    const body = this.from + 2 * Layout.Word;
    return borrow(this.buf, body, Math.max(body, this.to - 1));
  }

  text(): string {
    const payload = this.payload();
    const text = decodeUtf8(payload, 0, payload.length);
    if (text !== undefined) return text;
    const bad = findBadUtf8(payload, 0, payload.length);
    if (bad < 0) throw new DecodeError(FORMAT, 'limit', this.from, 'the text is too long for this engine');
    if (holdsText(this.evtnum())) {
      throw malformed(this.from + 2 * Layout.Word + bad, 'a payload of text is not UTF-8');
    }
    throw this.mismatch('UTF-8 text');
  }

  json(): unknown {
    const text = this.text();
    try {
      return JSON.parse(text);
    } catch {
      throw this.evtnum() === Evtnum.Json
        ? malformed(this.from, 'a payload is not JSON')
        : this.mismatch('JSON');
    }
  }

  private int32(at: number): number {
    try {
      return this.view.getInt32(at, true);
    } catch {
      throw lostInput(this.buf);
    }
  }

  private int64(at: number): bigint {
    try {
      return this.view.getBigInt64(at, true);
    } catch {
      throw lostInput(this.buf);
    }
  }

  private mismatch(expected: string): KindError {
    const found = this.type === NO_FRAME ? 'none before next()' : `${PTI_NAMES[this.type]} frame`;
    return new KindError(`${FORMAT}: expected ${expected}, found ${found} at offset ${this.from}`);
  }
}

export function openFrames(input: Input, options?: FrameOptions): TmframeCursor {
  return new TmframeCursor(options?.strict).reset(toBytes(input));
}
