// Integers and timestamps, which the builder and `patch` both write.
import {
  type Integer,
  Order,
  floorDivide,
  putInteger,
  readInteger,
  tryInteger,
} from '../../core/bytes/numbers';
import { NANOS_PER_SECOND } from '../../core/values/timestamp';
import { First } from './wire';

/** A timestamp of 4 bytes is seconds. One of 8 is 30 bits of nanoseconds and 34 of seconds; one of 12, 32 and 64. */
const SECONDS_BITS = 34n;

/** Writes an integer that fits its first byte and `width` more. */
export function putInt(buf: Uint8Array, at: number, width: number, value: Integer): void {
  buf[at] = width === 0 ? Number(value) : (value < 0 ? First.Int8 : First.Uint8) + Math.log2(width);
  putInteger(buf, at + 1, width, value, Order.Big);
}

/** The narrowest payload for a time. Even 12 bytes may not hold it. */
export function timeSize(nanos: bigint): number {
  if (nanos < 0n || (nanos / NANOS_PER_SECOND) >> SECONDS_BITS > 0n) return 12;
  return nanos % NANOS_PER_SECOND === 0n && (nanos / NANOS_PER_SECOND) >> 32n === 0n ? 4 : 8;
}

/** Writes a payload of 4, 8 or 12 bytes. Writes nothing and returns false if the time does not fit. */
export function tryTime(buf: Uint8Array, at: number, size: number, nanos: bigint): boolean {
  const seconds = floorDivide(nanos, NANOS_PER_SECOND);
  const rest = nanos - seconds * NANOS_PER_SECOND;
  if (size < timeSize(nanos)) return false;
  if (size < 12) return tryInteger(buf, at, size, (rest << SECONDS_BITS) | seconds, Order.Big, false);
  return (
    tryInteger(buf, at + 4, 8, seconds, Order.Big, true) && tryInteger(buf, at, 4, rest, Order.Big, false)
  );
}

/** The nanoseconds in a payload of 4, 8 or 12 bytes; `undefined` if its fraction is a second or more. */
export function readTime(buf: Uint8Array, at: number, size: number): bigint | undefined {
  const lead = BigInt(readInteger(buf, at, at + (size === 8 ? 8 : 4), Order.Big, false));
  const rest = size === 12 ? lead : lead >> SECONDS_BITS;
  const seconds =
    size === 12 ? BigInt(readInteger(buf, at + 4, at + 12, Order.Big, true)) : lead - (rest << SECONDS_BITS);
  return rest < NANOS_PER_SECOND ? seconds * NANOS_PER_SECOND + rest : undefined;
}
