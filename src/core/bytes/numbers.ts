// Integers and floats in binary. Every caller has checked that the bytes lie within the input.
import { fromHex, toHex } from './bytes';

/** A `number` while that is safe, else a `bigint`. */
export type Integer = number | bigint;

export const enum Order {
  Little,
  Big,
}

export function narrow(value: bigint): Integer {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : value;
}

/** The same value as a `number`, if there is one. */
export function exactNumber(value: Integer): number | undefined {
  const number = Number(value);
  return typeof value === 'number' || (Number.isFinite(number) && BigInt(number) === value)
    ? number
    : undefined;
}

/** Whether a value is one that an integer type can hold. Negative zero is not. */
export function isWhole(value: unknown): value is Integer {
  return typeof value === 'bigint' || (Number.isInteger(value) && !Object.is(value, -0));
}

/** Reads an integer of any width. An empty range reads as zero. */
export function readInteger(
  buf: Uint8Array,
  start: number,
  end: number,
  order: Order,
  signed: boolean,
): Integer {
  if (start === end) return 0;
  const step = order === Order.Big ? 1 : -1;
  let at = order === Order.Big ? start : end - 1;
  let value = signed ? (buf[at] << 24) >> 24 : buf[at];
  for (let left = end - start; left > 1; left--) value = value * 256 + buf[(at += step)];
  // Once a sum has been rounded it is past the safe range, and stays there.
  if (Number.isSafeInteger(value)) return value;
  const bytes = Uint8Array.from(buf.subarray(start, end));
  const big = BigInt(`0x${toHex(order === Order.Big ? bytes : bytes.reverse())}`);
  return signed ? BigInt.asIntN(8 * bytes.length, big) : big;
}

/** The fewest bytes that hold an integer, in two's complement if `signed`. Zero needs none. */
export function integerSize(value: Integer, signed: boolean): number {
  if (typeof value === 'number') {
    let size = value === 0 ? 0 : 1;
    for (let bound = signed ? 128 : 256; value >= bound || value < -bound; bound *= 256) size++;
    return size;
  }
  if (value === 0n) return 0;
  const magnitude = value < 0n ? ~value : value;
  return Math.ceil((signed ? magnitude * 2n : magnitude).toString(16).length / 2);
}

/** Writes an integer that is known to fit `size` bytes. */
export function putInteger(buf: Uint8Array, at: number, size: number, value: Integer, order: Order): void {
  if (typeof value === 'bigint') {
    const hex = BigInt.asUintN(8 * size, value).toString(16);
    const bytes = fromHex(hex.padStart(2 * size, '0'));
    if (size > 0) buf.set(order === Order.Big ? bytes : bytes.reverse(), at);
    return;
  }
  for (let i = 0; i < size; i++, value = Math.floor(value / 256)) {
    buf[order === Order.Big ? at + size - 1 - i : at + i] = value;
  }
}

/** Overwrites an integer of a fixed width. Writes nothing and returns false if the value does not fit. */
export function tryInteger(
  buf: Uint8Array,
  at: number,
  size: number,
  value: unknown,
  order: Order,
  signed: boolean,
): boolean {
  if (!isWhole(value) || !fitsInteger(value, size, signed)) return false;
  putInteger(buf, at, size, value, order);
  return true;
}

/** Whether an integer fits `size` bytes. */
export function fitsInteger(value: Integer, size: number, signed: boolean): boolean {
  return (signed || value >= 0) && integerSize(value, signed) <= size;
}

// Floats pass through here where the input is too small to be worth a DataView of its own.
const scratch = /* @__PURE__ */ new Uint8Array(8);
const scratchView = /* @__PURE__ */ (() => new DataView(scratch.buffer))();

/** Copies the `size` bytes at `at` to the start of a shared view, and returns it. The next call overwrites it. */
export function staged(buf: Uint8Array, at: number, size: number): DataView {
  for (let i = 0; i < size; i++) scratch[i] = buf[at + i];
  return scratchView;
}

/** A little-endian signed integer of four bytes. */
export function int32At(buf: Uint8Array, view: DataView | undefined, at: number): number {
  if (view !== undefined) return view.getInt32(at, true);
  return buf[at] | (buf[at + 1] << 8) | (buf[at + 2] << 16) | (buf[at + 3] << 24);
}

export function readFloat64(
  buf: Uint8Array,
  view: DataView | undefined,
  at: number,
  little: boolean,
): number {
  return view !== undefined ? view.getFloat64(at, little) : staged(buf, at, 8).getFloat64(0, little);
}

/** Writes a number as a float of 4 or 8 bytes. Writes nothing and returns false if that is not exact. */
export function tryFloat(buf: Uint8Array, at: number, size: number, value: unknown, order: Order): boolean {
  const number = typeof value === 'number' || typeof value === 'bigint' ? exactNumber(value) : undefined;
  if (number === undefined) return false;
  if (size === 8) scratchView.setFloat64(0, number, order === Order.Little);
  else if (Object.is(Math.fround(number), number)) scratchView.setFloat32(0, number, order === Order.Little);
  else return false;
  for (let i = 0; i < size; i++) buf[at + i] = scratch[i];
  return true;
}

/** How many bytes a number takes at seven bits a byte, as in LEB128. */
export function septets(value: number): number {
  let count = 1;
  for (let bound = 128; value >= bound; bound *= 128) count++;
  return count;
}

/** Division that rounds down, also below zero. */
export function floorDivide(value: bigint, by: bigint): bigint {
  return value / by - (value % by < 0n ? 1n : 0n);
}
