// Small steps of the fast paths. They throw nothing, never read past `limit`, and give up on anything unusual.
import { Scan } from '../../core/wire/header';
import type { Item } from '../../core/wire/item';
import { Tag, Type } from './wire';

/** Returns the offset after the value at `at`, or `Scan.Unusual`. The caller has checked that `at` is below `limit`. */
export function skip(buf: Uint8Array, at: number, limit: number): number {
  const tag = buf[at];
  const end = tag < Tag.More ? at + 1 + (tag >> Tag.TypeBits) : skipLong(buf, at, limit);
  return end <= limit ? end : Scan.Unusual;
}

function skipLong(buf: Uint8Array, at: number, limit: number): number {
  const second = at + 1 < limit ? buf[at + 1] : 0;
  if (second === 0 || second >= Tag.More) return skipLonger(buf, at, limit);
  return at + 2 + (((buf[at] & 0x7f) >> Tag.TypeBits) | (second << 4));
}

/** Skips a value whose tag has three to five bytes, which allows a size of up to 2 GiB. */
function skipLonger(buf: Uint8Array, start: number, limit: number): number {
  let size = (buf[start] & 0x7f) >> Tag.TypeBits;
  for (let at = start + 1, shift = 4; shift < 32 && at < limit; at++, shift += 7) {
    const byte = buf[at];
    size |= (byte & 0x7f) << shift;
    if (byte < Tag.More) return byte === 0 || size < 0 ? Scan.Unusual : at + 1 + size;
  }
  return Scan.Unusual;
}

/** Like `skip`, but the result may be past `limit`. */
export function hopOver(buf: Uint8Array, view: DataView, at: number, limit: number): number {
  const tag = view.getUint8(at);
  const end = (at + 1 + (tag >> Tag.TypeBits)) | 0;
  if (tag < Tag.More) return end;
  const second = at + 1 < limit ? view.getInt8((at + 1) | 0) : 0;
  return second > 0 ? (end + (second << 4) + Tag.SecondByte) | 0 : skip(buf, at, limit);
}

/** Reads a header of one or two bytes, of anything but an atom. Returns false for any other. */
export function readCommonHeader(view: DataView, at: number, limit: number, into: Item): boolean {
  let body = (at + 1) | 0;
  if (body >= limit) return false;
  const tag = view.getUint8(at);
  const type = tag & Tag.TypeMask;
  let end = (body + (tag >> Tag.TypeBits)) | 0;
  if (tag >= Tag.More) {
    const second = view.getInt8(body);
    if (second <= 0) return false;
    body = (body + 1) | 0;
    end = (end + (second << 4) + Tag.SecondByte) | 0;
  }
  if (end > limit || type === Type.Atom) return false;
  into.kind = type;
  into.start = at;
  into.body = body;
  into.bodyEnd = into.end = end;
  return true;
}
