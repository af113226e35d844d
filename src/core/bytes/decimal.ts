// Numbers in decimal digits.
import { Ascii, isDigit } from './ascii';

export const POWERS_OF_TEN = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
];

export const enum Digits {
  /**
   * Up to this many digits, both the integer and its power of ten are exact floats, so one division rounds correctly.
   */
  Exact = 15,
}

/**
 * Reads a number such as `-123`, or `-1.25` if `hasPoint`, without building a string. Returns NaN for any other form,
 * or for too many digits.
 */
export function shortDecimal(buf: Uint8Array, start: number, end: number, hasPoint: boolean): number {
  const first = start < end && buf[start] === Ascii.Minus ? start + 1 : start;
  if (first === end || end - first > Digits.Exact + +hasPoint) return NaN;
  let value = 0;
  let decimals = 0;
  for (let at = first; at < end; at++) {
    const byte = buf[at];
    if (isDigit(byte)) value = value * 10 + (byte - Ascii.Zero);
    else if (byte === Ascii.Point && decimals === 0 && at > first && at < end - 1) decimals = end - 1 - at;
    else return NaN;
  }
  if (hasPoint !== decimals > 0) return NaN;
  if (hasPoint) return (first > start ? -value : value) / POWERS_OF_TEN[decimals];
  return first > start ? 0 - value : value;
}

/** The shortest text that reads back as this finite float, and that looks like one: `1.0`, `-0.0`, `1e+21`. */
export function floatText(value: number): string {
  const text = Object.is(value, -0) ? '-0' : String(value);
  return /[.e]/.test(text) ? text : `${text}.0`;
}

/** Like `floatText`, with `nan`, `inf` and `-inf` for the rest. */
export function anyFloatText(value: number): string {
  return Number.isFinite(value) ? floatText(value) : value > 0 ? 'inf' : value < 0 ? '-inf' : 'nan';
}

/** Like `floatText`, with no exponent. */
export function positionalText(value: number): string {
  const [mantissa, exponent] = floatText(Math.abs(value)).split('e') as [string, string?];
  if (exponent === undefined) return floatText(value);
  const digits = mantissa.replace('.', '');
  const power = Number(exponent);
  const text = power < 0 ? `0.${'0'.repeat(-power - 1)}${digits}` : `${digits.padEnd(power + 1, '0')}.0`;
  return value < 0 ? `-${text}` : text;
}
