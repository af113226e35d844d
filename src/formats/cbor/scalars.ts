// The numbers and times of CBOR, as values.
import { type Integer, isWhole, narrow, staged } from '../../core/bytes/numbers';
import { NANOS_PER_SECOND, Timestamp } from '../../core/values/timestamp';
import { First, Info, Simple } from './wire';

/** Tag 0 takes only RFC 3339. `Timestamp.parse` alone would also take a bare date, and any year. */
const TEXT_TIME = /^\d{4}-.{5}T.{8}(\.\d+)?[Z+-]/i;

/** CBOR writes the negative integer `n` as the argument `-1 - n`. This converts either one to the other. */
export function flip(value: Integer): Integer {
  return typeof value === 'number' && Math.abs(value) < Number.MAX_SAFE_INTEGER
    ? -1 - value
    : narrow(-1n - BigInt(value));
}

/** Reads the float that follows this first byte. */
export function readFloat(buf: Uint8Array, first: number, at: number): number {
  if (first === First.Float64) return staged(buf, at, 8).getFloat64(0);
  return first === First.Float32 ? staged(buf, at, 4).getFloat32(0) : fromHalf((buf[at] << 8) | buf[at + 1]);
}

/** A half float has a sign, five bits of exponent and ten of fraction. */
function fromHalf(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  const size =
    exponent === 31
      ? fraction
        ? NaN
        : Infinity
      : (exponent ? (1024 + fraction) * (1 << exponent) : 2 * fraction) / (1 << 25);
  return bits >> 15 ? -size : size;
}

/** The bits of the half float that is exactly this number, if there is one. */
export function toHalf(value: number): number | undefined {
  // Positive halves rise with their bits, up to infinity. The next is a NaN.
  let bits = 0;
  for (let bit = 1 << 14; bit > 0; bit >>= 1) if (fromHalf(bits | bit) <= Math.abs(value)) bits |= bit;
  if (Number.isNaN(value)) return 0x7e00;
  return [bits, bits | 0x8000].find((half) => Object.is(fromHalf(half), value));
}

/** Whether a number is a simple value, and not a boolean or null. */
export function isSimple(atom: number): boolean {
  return (atom & 0xff) === atom && (atom < Simple.False || atom === Simple.Undefined || atom > Info.Mask);
}

/**
 * The time of a finite number of seconds. A float is read as the shortest decimal that gives it back, so
 * 1700000000.123 has 123 ms, although the float itself is 1700000000.122999907. Nine places are the most.
 */
export function nanosOfSeconds(seconds: Integer): bigint {
  if (isWhole(seconds)) return BigInt(seconds) * NANOS_PER_SECOND;
  const float = seconds as number;
  let places = 1;
  while (places < 9 && +float.toFixed(places) !== float) places++;
  return BigInt(float.toFixed(places).replace('.', '') + '0'.repeat(9 - places));
}

/** The float that is read as this time, if there is one. */
export function secondsOf(nanos: bigint): number | undefined {
  const seconds = Number(`${nanos}e-9`);
  return Number.isFinite(seconds) && nanosOfSeconds(seconds) === nanos ? seconds : undefined;
}

/** The time that a text under tag 0 is, if any. */
export function parseTime(text: string | undefined): Timestamp | undefined {
  try {
    return TEXT_TIME.test(text ?? '') ? Timestamp.parse(text!) : undefined;
  } catch {
    return undefined;
  }
}

/** A time as text for tag 0, which has the years 0000 to 9999 only. */
export function printTime(nanos: bigint): string | undefined {
  const text = new Timestamp(nanos).toString();
  return TEXT_TIME.test(text) ? text : undefined;
}
