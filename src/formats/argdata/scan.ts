// Small steps of the fast paths. They check every length against `limit`, throw nothing, and give up on anything
// unusual.
import { Scan } from '../../core/wire/header';
import type { Item } from '../../core/wire/item';
import { Length, Tag, isTag, kindOf } from './wire';

/**
 * Returns the offset after the subfield at `at`, or `Scan.Unusual`. The caller has checked that `at` is below `limit`.
 */
export function skip(buf: Uint8Array, at: number, limit: number): number {
  const size = buf[at] - Length.Last;
  if (size < 0) return skipLong(buf, at, limit);
  const end = at + 1 + size;
  return end <= limit && (size === 0 || isTag(buf[at + 1])) ? end : Scan.Unusual;
}

/** Skips a subfield whose length has 2 to 4 bytes. */
function skipLong(buf: Uint8Array, at: number, limit: number): number {
  let size = buf[at];
  for (let left = size === 0 ? 0 : 3; left > 0 && ++at < limit; left--) {
    const byte = buf[at];
    size = (size << 7) | (byte & 0x7f);
    if (byte >= Length.Last) return at + size < limit && isTag(buf[at + 1]) ? at + 1 + size : Scan.Unusual;
  }
  return Scan.Unusual;
}

/** An integer of at most four bytes. */
export function smallInt(buf: Uint8Array, at: number, end: number): number {
  let value = at < end ? (buf[at++] << 24) >> 24 : 0;
  while (at < end) value = (value << 8) | buf[at++];
  return value;
}

/** Reads a subfield whose length has one or two bytes, with a known tag. Returns false for any other. */
export function readCommonHeader(view: DataView, at: number, limit: number, into: Item): boolean {
  if (at + 2 >= limit) return false;
  let start = at + 1;
  let size = view.getUint8(at) - Length.Last;
  if (size < 0) {
    const second = view.getUint8(start++) - Length.Last;
    if (second < 0 || size === -Length.Last) return false;
    size = ((size + Length.Last) << 7) | second;
  }
  const end = start + size;
  const tag = view.getUint8(start);
  if (end > limit || size === 0 || !isTag(tag)) return false;
  into.kind = kindOf(tag);
  into.start = start;
  into.body = start + 1;
  into.bodyEnd = tag === Tag.String ? end - 1 : end;
  into.end = end;
  return true;
}
