// Numbers as JSON text. Short ones are written digit by digit, and read four digits at a time.
import { Ascii } from '../../core/bytes/ascii';
import { Digits, floatText } from '../../core/bytes/decimal';
import type { Integer } from '../../core/bytes/numbers';
import type { Output } from '../../core/bytes/output';
import { decodeUtf8 } from '../../core/bytes/utf8';
import type { Item } from '../../core/wire/item';
import type { Reader } from '../../core/wire/reader';
import { FORMAT } from './wire';

const enum Short {
  /** A short float has at most this many decimals. With at most 15 digits in all, that text is its shortest. */
  Decimals = 7,
  Scale = 1e7,
  Below = 1e8,
  /** A smaller one is written with an exponent. */
  Least = 1e-6,
  /** An integer is written in parts of this many digits, which fit 31 bits. */
  PartDigits = 9,
  Part = 1e9,
}

/** A number as plain JSON has it. A large whole float may stand for an integer, so all its digits are written. */
export function plainNumber(value: number): string {
  if (Object.is(value, -0)) return '-0';
  return Math.abs(value) > Number.MAX_SAFE_INTEGER && Math.abs(value) < 1e21
    ? String(BigInt(value))
    : String(value);
}

/**
 * The text to copy for a float that was read from JSON as `value`, where writing `value` could give another number.
 * That is so for `1717171717.123456789` and `1e-999`. The result is `undefined` for `1.50`, and for other formats.
 */
export function exactText(reader: Reader, { start, end }: Item, value: number): string | undefined {
  const size = Math.abs(value);
  const isShort = end - start <= Digits.Exact && size >= Short.Least && size <= Number.MAX_SAFE_INTEGER;
  if (isShort || reader.format !== FORMAT) return undefined;
  const text = decodeUtf8(reader.buf, start, end)!;
  const shortest = String(value);
  if (text === shortest) return text;
  const digits = significantDigits(text);
  const isSame = digits === significantDigits(shortest) && digits === significantDigits(plainNumber(value));
  return isSame ? undefined : text;
}

function significantDigits(text: string): string {
  return /[1-9](\d*[1-9])?/.exec(text.replace(/\.|e.*/gi, ''))?.[0] ?? '';
}

/** A `number` must be a safe integer. */
export function writeInteger(out: Output, value: Integer): void {
  if (typeof value === 'bigint') return out.text(String(value));
  if (value < 0) out.byte(Ascii.Minus);
  const size = Math.abs(value);
  if (size < Short.Part) return writeWhole(out, size | 0);
  const high = Math.floor(size / Short.Part);
  writeWhole(out, high | 0);
  writeDigits(out, (size - high * Short.Part) | 0, Short.PartDigits);
}

/** Writes a finite float as `plainNumber` spells it; or, if it must read back as a float, as `floatText` does. */
export function writeFinite(out: Output, value: number, staysFloat: boolean): void {
  const size = Math.abs(value);
  const scaled = Math.round(size * Short.Scale);
  if (
    !Number.isInteger(value) &&
    size >= Short.Least &&
    size < Short.Below &&
    scaled / Short.Scale === size
  ) {
    const whole = size | 0;
    let fraction = (scaled - whole * Short.Scale) | 0;
    let decimals: number = Short.Decimals;
    for (; fraction % 10 === 0; decimals--) fraction = (fraction / 10) | 0;
    if (value < 0) out.byte(Ascii.Minus);
    writeWhole(out, whole);
    out.byte(Ascii.Point);
    writeDigits(out, fraction, decimals);
  } else if (staysFloat) out.text(floatText(value));
  else if (Number.isSafeInteger(value) && value !== 0) writeInteger(out, value);
  else out.text(plainNumber(value));
}

function writeWhole(out: Output, value: number): void {
  let count = 1;
  for (let bound = 10; bound <= value; bound *= 10) count++;
  writeDigits(out, value, count);
}

function writeDigits(out: Output, value: number, count: number): void {
  const start = out.claim(count);
  const { buf } = out;
  for (let at = start + count - 1; at >= start; at--) {
    const rest = (value / 10) | 0;
    buf[at] = Ascii.Zero + value - rest * 10;
    value = rest;
  }
}

/** The offset of the first byte from `at` on that is no digit. The view must hold one, and three bytes after it. */
export function afterDigits(view: DataView, at: number): number {
  for (; ; at = (at + 4) | 0) {
    const values = view.getInt32(at, true) ^ 0x30303030;
    const others = ((values + 0x76767676) | 0 | values) & 0x80808080;
    if (others !== 0) return (at + ((31 - Math.clz32(others ^ ((others - 1) | 0))) >> 3)) | 0;
  }
}

/** Reads an integer of up to four bytes, already checked. It has no loop, whose end would be hard to predict. */
export function tinyInteger(view: DataView, start: number, end: number): number {
  const minus = +(view.getUint8(start) === Ascii.Minus);
  const digits = view.getInt32((end - 4) | 0, true) & (0x0f0f0f0f << ((start + minus - end) << 3));
  const pairs = (Math.imul(digits, 10) + (digits >>> 8)) & 0x00ff00ff;
  const size = ((pairs & 0xff) * 100 + (pairs >>> 16)) | 0;
  return ((size ^ (0 - minus)) + minus) | 0;
}
