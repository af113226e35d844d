// From decimal digits to the nearest double, with no string and no BigInt for each number.
//
// The method is Eisel and Lemire's: multiply the leading digits by a power of ten that is known to far more bits
// than a double has, and give up if the product lies too near the middle of two doubles to tell which is nearer.
// JavaScript has no wide integers, so a wide number here is the sum of two doubles, a large one and a small one.
import { Ascii, isDigit } from './ascii';
import { POWERS_OF_TEN } from './decimal';
import { decodeSound } from './utf8';

const enum Limit {
  /** Digits are gathered in two integers of nine digits each, which engines keep unboxed. */
  PartDigits = 9,
  FullPart = 1e8,
  /** Within this exponent, no part of a product overflows or loses bits by underflow. */
  Exponent = 270,
}

/** A bound on the relative error of a product. */
const enum Doubt {
  Rounding = 1e-29,
  /** The bound if the number had more than 18 digits, of which the rest were dropped. */
  DroppedDigits = 1.1e-17,
}

/**
 * Two doubles for each exponent from `-Limit.Exponent` up: the large and the small part of that power of ten. Both are
 * zero until they are first needed.
 */
let powers: Float64Array | undefined;

/** Results are passed through this array, because the engine allocates a double that a large function returns. */
const result = /* @__PURE__ */ new Float64Array(1);

/**
 * The double that is nearest to the number from `start` to `end`, as `Number` would give it. The caller has
 * checked that the bytes spell a JSON number, such as `-12`, `0.30000000000000004` or `6.02E+23`.
 */
export function readDecimal(buf: Uint8Array, start: number, end: number, view?: DataView): number {
  const isNegative = buf[start] === Ascii.Minus;
  const first = isNegative ? start + 1 : start;
  const isSure = (view !== undefined && convertComputed(view, first, end)) || convert(buf, first, end);
  if (!isSure) return Number(decodeSound(buf, start, end));
  return isNegative ? -result[0] : result[0];
}

/** Puts the value of a number with no sign in `result`, or returns false if it cannot be sure of it. */
function convert(buf: Uint8Array, at: number, end: number): boolean {
  let high = 0;
  let low = 0;
  let lowDigits = 0;
  let dropped = 0;
  let afterPoint = -1;
  for (; at < end; at++) {
    const byte = buf[at];
    if (isDigit(byte)) {
      if (high < Limit.FullPart) high = (Math.imul(high, 10) + byte - Ascii.Zero) | 0;
      else if (lowDigits < Limit.PartDigits) {
        low = (Math.imul(low, 10) + byte - Ascii.Zero) | 0;
        lowDigits++;
      } else dropped++;
    } else if (byte === Ascii.Point) afterPoint = at + 1;
    else break;
  }
  const decimals = afterPoint < 0 ? 0 : at - afterPoint;
  const exponent = dropped - decimals + (at < end ? readExponent(buf, at + 1, end) : 0);
  return Math.abs(exponent) <= Limit.Exponent && scale(high, low, lowDigits, exponent, dropped > 0);
}

/** The value of the four bytes at `at`, or a negative number unless all are digits. */
function fourDigits(view: DataView, at: number): number {
  const digits = view.getInt32(at, true) ^ 0x30303030;
  const pairs = (Math.imul(digits, 10) + (digits >>> 8)) & 0x00ff00ff;
  return (digits & 0xf0f0f0f0) === 0 ? (Math.imul(pairs & 0xff, 100) + (pairs >>> 16)) | 0 : -1;
}

/**
 * The fast path of `convert`, for what computed numbers look like, such as `841.4709848078965`: a few digits around
 * the point, and then twelve more, which it reads four at a time.
 */
function convertComputed(view: DataView, at: number, end: number): boolean {
  const tail = end - 12;
  if (tail <= at || tail - at > 8) return false;
  const a = fourDigits(view, tail);
  const b = fourDigits(view, tail + 4);
  const c = fourDigits(view, tail + 8);
  let head = 0;
  let decimals = 0;
  for (; at < tail; at++) {
    const byte = view.getUint8(at);
    if (byte === Ascii.Point) decimals = end - at - 1;
    else if (byte > Ascii.Nine) return false;
    else head = (Math.imul(head, 10) + byte - Ascii.Zero) | 0;
  }
  // With at most six digits in the head, its product with the power of ten is exact in `scale`.
  return (a | b | c) >= 0 && head < 1e6 && scale(head * 1e4 + a, b * 1e4 + c, 8, -decimals, false);
}

function readExponent(buf: Uint8Array, at: number, end: number): number {
  let size = 0;
  for (let i = isDigit(buf[at]) ? at : at + 1; i < end; i++) size = size * 10 + (buf[i] - Ascii.Zero);
  return buf[at] === Ascii.Minus ? -size : size;
}

/** Multiplies the digits of `high` and `low` by ten to the `exponent`, into `result`. */
function scale(high: number, low: number, lowDigits: number, exponent: number, hasDropped: boolean): boolean {
  // This product is exact, as it has at most 53 significant bits.
  const leading = high * POWERS_OF_TEN[lowDigits];
  const digits = leading + low;
  const digitsRest = low - (digits - leading);

  const table = (powers ??= new Float64Array(4 * Limit.Exponent + 2));
  const slot = 2 * (exponent + Limit.Exponent);
  if (table[slot] === 0) table.set(powerOfTen(exponent), slot);
  const power = table[slot];

  const product = digits * power;
  const rest = roundedOff(digits, power, product) + (digits * table[slot + 1] + digitsRest * power);
  const doubt = product * (hasDropped ? Doubt.DroppedDigits : Doubt.Rounding);
  result[0] = product + (rest + doubt);
  return result[0] === product + (rest - doubt);
}

/**
 * Returns the exact rounding error of `product`, which is `a * b`. This is Dekker's method: each factor is split into
 * halves of 26 bits, which multiply with no loss.
 */
function roundedOff(a: number, b: number, product: number): number {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

function upperHalf(value: number): number {
  const spread = value * (2 ** 27 + 1);
  return spread - (spread - value);
}

/** A power of ten to 106 bits, as the sum of two doubles. */
function powerOfTen(exponent: number): [number, number] {
  // A negative power is first multiplied by a power of two that leaves it a whole number of about 120 bits.
  const factor = 1n << BigInt(exponent < 0 ? 120 - Math.floor(3.33 * exponent) : 0);
  const size = 10n ** BigInt(Math.abs(exponent));
  const whole = exponent < 0 ? factor / size : size;
  const large = Number(whole);
  return [large / Number(factor), Number(whole - BigInt(large)) / Number(factor)];
}
