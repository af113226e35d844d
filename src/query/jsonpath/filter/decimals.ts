// Exact comparison of decimal numbers, which no float can stand in for: 0.1 as a decimal is not the float 0.1.
import type { Integer } from '../../../core/bytes/numbers';

/** The number `sign * 0.digits * 10 ** magnitude`. The digits have no zero at either end, and zero has none at all. */
export interface Decimal {
  readonly sign: number;
  readonly digits: string;
  /** It is `Infinity` for the two infinities. */
  readonly magnitude: number;
}

const NUMERAL = /^([+-]?)(?:Infinity|(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?)$/;

/** Reads a numeral such as `-1.50`, `2E+3` or `Infinity`. Any other text, `NaN` included, gives `undefined`. */
export function parseDecimal(text: string): Decimal | undefined {
  const match = NUMERAL.exec(text) as (string | undefined)[] | null;
  if (match === null) return undefined;
  const [, minus, whole, fraction = '', exponent = '0'] = match;
  const sign = minus === '-' ? -1 : 1;
  if (whole === undefined) return { sign, digits: '', magnitude: Infinity };
  const digits = whole + fraction;
  const first = digits.search(/[1-9]/);
  if (first < 0) return { sign: 0, digits: '', magnitude: 0 };
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  // An exponent with hundreds of digits must not pass for an infinity.
  const magnitude = Math.min(Number(exponent), Number.MAX_VALUE) + whole.length - first;
  return { sign, digits: digits.slice(first, end), magnitude };
}

/** The exact value of an integer or a float. NaN has none. */
export function decimalOf(value: Integer): Decimal | undefined {
  if (typeof value === 'bigint' || !Number.isFinite(value)) return parseDecimal(String(value));
  // Doubling a float n times makes it whole. Dividing by 2^n is multiplying by 5^n and moving the point n places.
  let halvings = 0;
  for (; !Number.isInteger(value); halvings++) value *= 2;
  return parseDecimal(`${BigInt(value) * 5n ** BigInt(halvings)}e-${halvings}`);
}

/** A negative number if `a` is less than `b`, zero if they are equal, and else a positive number. */
export function compareDecimals(a: Decimal, b: Decimal): number {
  if (a.sign !== b.sign) return a.sign - b.sign;
  if (a.magnitude !== b.magnitude) return a.magnitude < b.magnitude ? -a.sign : a.sign;
  return a.digits === b.digits ? 0 : a.digits < b.digits ? -a.sign : a.sign;
}
