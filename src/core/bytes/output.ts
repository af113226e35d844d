import { InsituError } from '../errors';
import { type Bytes, type Input, toBytes, viewOf } from './bytes';
import { type Integer, Order, putInteger } from './numbers';
import { putUtf8 } from './utf8';

const enum Size {
  Initial = 256,
  /** Bodies up to this size are moved at once when their header turns out wider or narrower than guessed. */
  CheapToMove = 2048,
  /** Up to this size a loop beats the engine's own copy, which needs a view to be made. */
  CheapToLoop = 128,
  /** Up to this size `copyTo` allocates nothing, because it keeps a view for each multiple of `PrefixStep`. */
  CopiedByPrefix = 16384,
  PrefixStep = 32,
  /** From this length on, the engine's own encoder writes ASCII faster than a loop does. */
  LongText = 48,
  /** The largest buffer that is kept for the next `encode`. */
  Pooled = 4 << 20,
}

type Latin1Write = (this: Uint8Array, text: string, at: number, size: number) => number;

/** Node's writer of one-byte text. Unlike `TextEncoder`, it needs no view to be made, and so leaves no garbage. */
const latin1Write = /* @__PURE__ */ (() =>
  (globalThis as { Buffer?: { prototype: { latin1Write?: Latin1Write } } }).Buffer?.prototype.latin1Write)();

/** A header that `finish` puts in the place of the `width` bytes at `at`. */
interface Splice {
  at: number;
  width: number;
  header: Uint8Array;
}

/**
 * A growable buffer in which a header can be written after its body.
 *
 * A writer leaves a gap of a guessed width, writes the body, appends the header, and calls `fillGap`. On a
 * wrong guess a small body is moved. A large one stays, and `finish` splices its header in during the one
 * copy that it makes anyway, so time is linear however deep the nesting.
 */
export class Output {
  buf = new Uint8Array(Size.Initial);
  view = viewOf(this.buf);
  length = 0;
  /** How many bytes the splices will add. */
  growth = 0;
  private readonly splices: Splice[] = [];
  /** Views on the start of `buf`, by their length in steps of `Size.PrefixStep`. */
  private prefixes: Uint8Array[] | undefined = undefined;

  /** The length once every header is in place. */
  get size(): number {
    return this.length + this.growth;
  }

  /** Makes room for more bytes. This may replace `buf` and `view`. */
  reserve(more: number): void {
    if (this.length + more > this.buf.length) this.grow(this.length + more);
  }

  private grow(needed: number): void {
    let buf;
    try {
      buf = new Uint8Array(Math.max(needed, 2 * this.buf.length));
    } catch {
      // Twice the size is past the engine's largest buffer, but a smaller step may not be.
      buf = new Uint8Array(needed + Size.Pooled);
    }
    buf.set(this.buf.subarray(0, this.length));
    this.buf = buf;
    this.view = viewOf(buf);
    this.prefixes = undefined;
  }

  /** Appends bytes that the caller will fill, and returns their offset. */
  claim(size: number): number {
    this.reserve(size);
    return (this.length += size) - size;
  }

  byte(value: number): void {
    this.reserve(1);
    this.buf[this.length++] = value;
  }

  block(bytes: Uint8Array): void {
    const at = this.claim(bytes.length);
    this.buf.set(bytes, at);
  }

  /** Appends a part of `source`. Given a view of `source`, it copies four bytes at a time. */
  range(source: Uint8Array, start: number, end: number, view: DataView | undefined): void {
    if (end - start > Size.CheapToLoop) return this.block(source.subarray(start, end));
    // The last word may reach past the part.
    this.reserve(end - start + 3);
    let to = this.length;
    this.length += end - start;
    if (view !== undefined && end + 3 <= source.length) {
      for (const target = this.view; start < end; start += 4, to += 4) {
        target.setInt32(to, view.getInt32(start, true), true);
      }
    } else for (const { buf } = this; start < end;) buf[to++] = source[start++];
  }

  /** Appends text whose size in UTF-8 is known. The default is right for ASCII. */
  text(text: string, size = text.length): void {
    const at = this.claim(size);
    if (size === text.length && size >= Size.LongText && latin1Write !== undefined && this.length < 2 ** 31) {
      latin1Write.call(this.buf, text, at, size);
    } else putUtf8(this.buf, at, text, size);
  }

  integer(value: Integer, size: number, order: Order): void {
    const at = this.claim(size);
    putInteger(this.buf, at, size, value, order);
  }

  float64(value: number, order: Order): void {
    const at = this.claim(8);
    this.view.setFloat64(at, value, order === Order.Little);
  }

  /** Appends an unsigned LEB128 number. It may be past 32 bits, so this does not shift. */
  varint(value: number): void {
    for (; value >= 0x80; value = Math.floor(value / 0x80)) this.byte((value & 0x7f) | 0x80);
    this.byte(value);
  }

  /** Moves the header that was appended at `bodyEnd` into the gap of `width` bytes that was left for it at `at`. */
  fillGap(at: number, width: number, bodyEnd: number): void {
    const needed = this.length - bodyEnd;
    const shift = needed - width;
    if (shift !== 0 && bodyEnd - at > Size.CheapToMove) {
      this.splices.push({ at, width, header: this.buf.slice(bodyEnd, this.length) });
      this.growth += shift;
    } else {
      if (shift !== 0) {
        this.reserve(shift);
        this.buf.copyWithin(at + needed, at + width, this.length);
        bodyEnd += shift;
      }
      for (let i = 0; i < needed; i++) this.buf[at + i] = this.buf[bodyEnd + i];
    }
    this.length = bodyEnd;
  }

  /** Drops everything from `length` on. */
  truncate(length: number): void {
    const { splices } = this;
    while (splices.length > 0 && splices[splices.length - 1].at >= length) {
      const { header, width } = splices.pop()!;
      this.growth -= header.length - width;
    }
    this.length = length;
  }

  /** Copies the finished bytes into `target`, which has room for `size` of them from `offset`. */
  copyTo(target: Uint8Array, offset: number): void {
    if (this.splices.length === 0) this.copyUnspliced(target, offset);
    else this.copySpliced(0, target, offset);
  }

  private copySpliced(from: number, target: Uint8Array, offset: number): void {
    for (const { at, width, header } of [...this.splices].sort((a, b) => a.at - b.at)) {
      target.set(this.buf.subarray(from, at), offset);
      offset += at - from;
      target.set(header, offset);
      offset += header.length;
      from = at + width;
    }
    target.set(this.buf.subarray(from, this.length), offset);
  }

  /**
   * `set` copies only whole arrays, and a view of the exact length would be a new object each time. So a cached view
   * of the next smaller multiple of 32 bytes is copied, and a loop copies the rest.
   */
  private copyUnspliced(target: Uint8Array, offset: number): void {
    const { buf, length } = this;
    if (length > Size.CopiedByPrefix) return target.set(buf.subarray(0, length), offset);
    const steps = (length / Size.PrefixStep) | 0;
    let at = steps * Size.PrefixStep;
    if (steps > 0) target.set(((this.prefixes ??= [])[steps] ??= buf.subarray(0, at)), offset);
    for (; at < length; at++) target[offset + at] = buf[at];
  }

  /** Puts every header in place, so that `buf` holds finished bytes. All headers that wait must lie after `from`. */
  applySplices(from: number): void {
    if (this.splices.length === 0) return;
    const bytes = new Uint8Array(this.size - from);
    this.copySpliced(from, bytes, 0);
    this.truncate(from);
    this.block(bytes);
  }

  /** A copy of the finished bytes. */
  finish(): Bytes {
    if (this.splices.length === 0) return this.buf.slice(0, this.length);
    const bytes = new Uint8Array(this.size);
    this.copyTo(bytes, 0);
    return bytes;
  }
}

/** The buffer that a user has given to `finishInto`, once it is sure to have room for `size` bytes at `offset`. */
export function destination(target: Input, offset: number, size: number): Uint8Array {
  const bytes = toBytes(target);
  if (!Number.isInteger(offset) || offset < 0 || offset > bytes.length) {
    const found = typeof offset === 'number' ? offset : typeof offset;
    throw new InsituError(`expected an offset from 0 to ${bytes.length}, found ${found}`);
  }
  const room = bytes.length - offset;
  if (size > room) {
    throw new InsituError(`expected room for ${size} bytes at offset ${offset}, found room for ${room}`);
  }
  return bytes;
}

let idle: Output | undefined;

/**
 * Calls `use` with an empty buffer that is reused from call to call. A nested call, as from a getter of the value
 * being written, gets a buffer of its own.
 */
export function withOutput<T>(use: (out: Output) => T): T {
  const out = idle ?? new Output();
  idle = undefined;
  try {
    return use(out);
  } finally {
    out.truncate(0);
    if (out.buf.length <= Size.Pooled) idle = out;
  }
}
