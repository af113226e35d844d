// BIPF. Every value is a tag and a payload.
//
//     +--------------------------------+------------------+
//     | tag: LEB128 of size * 8 + type | payload of size  |
//     +--------------------------------+------------------+
//
// A list's payload is its elements. A map's is its keys and values in turn.
import { DecodeError } from '../../core/errors';
import { type Header, Scan } from '../../core/wire/header';

export const FORMAT = 'bipf';
export const DIALECT = 'tinyssb';

export const enum Type {
  String,
  Buffer,
  Int,
  Double,
  Array,
  Object,
  /** An empty payload is null, 0 and 1 are the booleans, and other numbers belong to the application. */
  Atom,
  /** The payload is a LEB128 type number and bytes. */
  Extended,
}

export const enum Tag {
  TypeBits = 3,
  TypeMask = 7,
  /** The bit that says another byte follows. */
  More = 0x80,
  /**
   * Corrects the end of a value whose tag has two bytes. The sum `at + 1 + (first >> TypeBits) + (second << 4)` leaves
   * out the second byte itself, and wrongly counts the `More` bit as 16 bytes of size. Adding this mends both.
   */
  SecondByte = 1 - (More >> TypeBits),
  MostBytes = 10,
  Int32 = 4 * 8 + Type.Int,
  Double = 8 * 8 + Type.Double,
  Null = Type.Atom,
  ShortAtom = 1 * 8 + Type.Atom,
}

export function readHeader(buf: Uint8Array, at: number, limit: number, into: Header): boolean {
  if (at >= limit) return false;
  let byte = buf[at];
  let body = at + 1;
  // The size is summed apart from the type, and by multiplying, because at 256 MiB a tag no longer fits 31 bits.
  let size = (byte & 0x7f) >> Tag.TypeBits;
  for (let scale = 16; byte >= Tag.More; scale *= 128) {
    if (body - at === Tag.MostBytes) {
      throw new DecodeError(FORMAT, 'malformed', at, 'a tag has over 10 bytes');
    }
    if (body >= limit) return false;
    byte = buf[body++];
    size += (byte & 0x7f) * scale;
  }
  into.body = body;
  into.size = size;
  into.type = buf[at] & Tag.TypeMask;
  into.padded = byte === 0 && body > at + 1;
  return true;
}

/**
 * Returns the tag at `at` if it has 2 to 4 bytes, is not padded, and ends before `limit`. Otherwise it returns
 * `Scan.Unusual`.
 */
export function longTag(buf: Uint8Array, at: number, limit: number): number {
  let tag = buf[at] & 0x7f;
  for (let shift = 7; shift < 28 && ++at < limit; shift += 7) {
    const byte = buf[at];
    tag |= (byte & 0x7f) << shift;
    if (byte < Tag.More) return byte === 0 ? Scan.Unusual : tag;
  }
  return Scan.Unusual;
}

/** How many bytes a tag below 2^28 takes when it is not padded. */
export function tagWidth(tag: number): number {
  return tag < 0x80 ? 1 : tag < 0x4000 ? 2 : tag < 0x200000 ? 3 : 4;
}
