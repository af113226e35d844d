// IEEE 754 decimal128, with a binary coefficient. From the top: a sign, 14 bits of exponent, 113 of coefficient.
import { Order, readInteger } from '../../core/bytes/numbers';

const enum Decimal {
  Bias = 6176,
  Digits = 34,
  /** The five bits after the sign. */
  Infinite = 0b11110,
  NaN = 0b11111,
  /** From here on, the exponent lies two bits lower, and the coefficient is too large to be one. */
  Shifted = 0b11000,
  /** A number whose first digit lies further to the right of the point is written with an exponent. */
  LeastPlain = -6,
}

/** The digits of the 16 bytes at `at`, as MongoDB prints them: `1.50`, `-1.5E+3`, `NaN`. */
export function decimalText(buf: Uint8Array, at: number): string {
  const bits = BigInt(readInteger(buf, at, at + 16, Order.Little, false));
  const field = (from: bigint, width: number): bigint => BigInt.asUintN(width, bits >> from);
  const sign = field(127n, 1) ? '-' : '';
  const form: Decimal = Number(field(122n, 5));
  if (form === Decimal.NaN) return 'NaN';
  if (form === Decimal.Infinite) return `${sign}Infinity`;
  const isShifted = form >= Decimal.Shifted;
  const exponent = Number(field(isShifted ? 111n : 113n, 14)) - Decimal.Bias;
  const digits = String(field(0n, 113));
  // The standard reads a coefficient that is too large as zero.
  return sign + scaled(isShifted || digits.length > Decimal.Digits ? '0' : digits, exponent);
}

function scaled(digits: string, exponent: number): string {
  if (exponent === 0) return digits;
  const magnitude = exponent + digits.length - 1;
  if (exponent < 0 && magnitude >= Decimal.LeastPlain) {
    const padded = digits.padStart(1 - exponent, '0');
    return `${padded.slice(0, exponent)}.${padded.slice(exponent)}`;
  }
  const fraction = digits.length > 1 ? `.${digits.slice(1)}` : '';
  return `${digits[0]}${fraction}E${magnitude < 0 ? '' : '+'}${magnitude}`;
}
