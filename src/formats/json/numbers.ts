// Numbers as JSON text. The usual ones are written digit by digit, with no string in between.
import { Ascii } from '../../core/bytes/ascii';
import { floatText } from '../../core/bytes/decimal';
import type { Integer } from '../../core/bytes/numbers';
import type { Output } from '../../core/bytes/output';

const enum Short {
  /** A float that is short has at most this many decimals and 15 digits, so no other text as short gives it. */
  Decimals = 7,
  Scale = 1e7,
  Below = 1e8,
  /** A smaller one is written with an exponent. */
  Least = 1e-6,
  /** An integer is written in parts of this many digits, which fit 31 bits. */
  PartDigits = 9,
  Part = 1e9,
}

/** A whole float may be an integer that its format had no other room for, so it keeps every digit. */
export function plainNumber(value: number): string {
  if (Object.is(value, -0)) return '-0';
  return Math.abs(value) > Number.MAX_SAFE_INTEGER && Math.abs(value) < 1e21
    ? String(BigInt(value))
    : String(value);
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
