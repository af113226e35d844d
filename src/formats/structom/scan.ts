// The hot loops. They check every length against `limit`, throw nothing, and give up on anything unusual.
import { Scan } from '../../core/wire/header';
import { Id, Leb, WIDTHS } from './wire';

/**
 * Returns the offset after a short scalar of the type `id` at `at`. Anything else, such as a container, gives
 * `Scan.Unusual`.
 */
export function skip(buf: Uint8Array, at: number, limit: number, id: number): number {
  if (at + 1 >= limit) return Scan.Unusual;
  if (id === Id.Any) id = buf[at++];
  const first = buf[at];
  if (id === Id.Str) return first < Leb.More && at + first < limit ? at + 1 + first : Scan.Unusual;
  if (id === Id.Vint || id === Id.Vuint) {
    if (first < Leb.More) return at + 1;
    return at + 1 < limit && buf[at + 1] < Leb.More ? at + 2 : skipLeb(buf, at, limit);
  }
  const end = WIDTHS[id] > 0 ? at + WIDTHS[id] : Scan.Unusual;
  return end <= limit ? end : Scan.Unusual;
}

/** The offset after a LEB128 number; or `Scan.Unusual` if it is cut off or has too many bytes. */
export function skipLeb(buf: Uint8Array, at: number, limit: number): number {
  const bound = Math.min(limit, at + Leb.MostBytes);
  while (at < bound) if (buf[at++] < Leb.More) return at;
  return Scan.Unusual;
}
