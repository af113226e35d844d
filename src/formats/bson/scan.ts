// The steps from element to element. They check every length against `limit`, and throw nothing.
import { int32At } from '../../core/bytes/numbers';
import { Kind } from '../../core/values/kind';
import { Scan } from '../../core/wire/header';
import type { Item } from '../../core/wire/item';
import { Form, KINDS, SIZES, Size, Type, kindOfBinary, leastLength, uncounted } from './wire';

/** The offset after the first NUL from `at` to `limit`; or `Scan.Unusual`. */
export function afterNul(buf: Uint8Array, view: DataView | undefined, at: number, limit: number): number {
  if (view !== undefined) {
    for (; at + 4 <= limit; at += 4) {
      const word = view.getInt32(at, true);
      // The lowest bit that this sets is the top bit of the first NUL.
      const bits = ((word - 0x01010101) | 0) & ~word & 0x80808080;
      if (bits !== 0) return at + ((32 - Math.clz32(bits & -bits)) >> 3);
    }
  }
  while (at < limit) if (buf[at++] === 0) return at;
  return Scan.Unusual;
}

/** The offset after the value of this type that starts at `at`; or `Scan.Unusual` if it is damaged. */
export function skip(
  buf: Uint8Array,
  view: DataView | undefined,
  type: Type,
  at: number,
  limit: number,
): number {
  const size = SIZES[type];
  if (size >= 0) return size <= limit - at ? at + size : Scan.Unusual;
  if (size < Form.Document) return skipRare(buf, size, at, limit);
  if (limit - at < Size.Least) return Scan.Unusual;
  const from = size === Form.String ? at + Size.Length : at;
  const length = int32At(buf, view, at);
  if (length > limit - from) return Scan.Unusual;
  const end = from + length;
  return end >= at + Size.Least && buf[end - 1] === 0 ? end : Scan.Unusual;
}

function skipRare(buf: Uint8Array, form: Form, at: number, limit: number): number {
  if (form === Form.Regex) {
    const options = afterNul(buf, undefined, at, limit);
    return options < 0 ? options : afterNul(buf, undefined, options, limit);
  }
  if (form === Form.Unknown || limit - at < Size.Length) return Scan.Unusual;
  const length = int32At(buf, undefined, at);
  const from = at + uncounted(form);
  return length >= leastLength(form) && length <= limit - from ? from + length : Scan.Unusual;
}

/** Fills in the item of a value that `skip` has passed over. */
export function place(buf: Uint8Array, type: Type, start: number, end: number, into: Item): void {
  const size = SIZES[type];
  const isWrapped = size === Form.String || size === Form.Document;
  into.kind = KINDS[type];
  into.formatNote = type;
  into.start = start;
  into.body = isWrapped ? start + Size.Length : start;
  into.bodyEnd = isWrapped ? end - 1 : end;
  into.end = end;
  if (type === Type.Binary || type === Type.CodeWithScope) placeRare(buf, into);
}

function placeRare(buf: Uint8Array, item: Item): void {
  item.bodyEnd = item.end;
  if (item.formatNote !== Type.Binary) return;
  const subtypeAt = item.start + Size.Length;
  item.kind = kindOfBinary(buf[subtypeAt], item.end - subtypeAt - 1);
  item.body = item.kind === Kind.Extension ? subtypeAt : subtypeAt + 1;
}
