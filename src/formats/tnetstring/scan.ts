// Small steps of the fast paths. They check every length against `limit`, throw nothing, and give up on anything
// unusual.
import { Ascii } from '../../core/bytes/ascii';
import { Scan } from '../../core/wire/header';
import { Digits } from './wire';

/** Returns the offset after the value at `at`, or `Scan.Unusual`. The caller has checked that `at` is below `limit`. */
export function skip(buf: Uint8Array, at: number, limit: number): number {
  const size = buf[at] ^ Ascii.Zero;
  if (size > 9 || at + 2 >= limit) return Scan.Unusual;
  const end = buf[at + 1] === Ascii.Colon ? at + size + 3 : skipLong(buf, at, limit, size);
  return end <= limit ? end : Scan.Unusual;
}

function skipLong(buf: Uint8Array, at: number, limit: number, size: number): number {
  for (let left = size === 0 ? 0 : Digits.Plain; left > 0 && ++at < limit; left--) {
    const digit = buf[at] ^ Ascii.Zero;
    if (digit > 9) return buf[at] === Ascii.Colon ? at + size + 2 : Scan.Unusual;
    size = size * 10 + digit;
  }
  return Scan.Unusual;
}

/** The bytes that a payload of this size takes with its header and its type. */
export function spanOf(size: number): number {
  return size + 2 + (size < 10 ? 1 : size < 100 ? 2 : String(size).length);
}
