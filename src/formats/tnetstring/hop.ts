// The hottest loop: it follows what needles have learnt, with every position in a local variable. It checks
// each length against its parent's end, throws nothing, and gives up on whatever differs from last time.
import { Ascii } from '../../core/ascii';
import type { Item } from '../../core/item';
import type { Step } from '../../core/key';
import { Kind } from '../../core/kind';
import { Hop, type Needle } from '../../core/needle';
import { Type, kindOf } from './wire';

/** Without its type, which may be that of bytes or of text. */
export function encodeKey({ size, bytes }: Step): number[] {
  return [...Array.from(`${size}:`, (digit) => digit.charCodeAt(0)), ...bytes];
}

const enum Digit {
  /** What a colon is, where digits are 0 to 9. */
  Colon = 10,
}

/** From the first four bytes of a value: its size times 8, plus the bytes of its header. -1 unless that fits in them. */
function measure(word: number): number {
  const first = (word & 0xff) ^ Ascii.Zero;
  const second = ((word >> 8) & 0xff) ^ Ascii.Zero;
  if (first > 9) return -1;
  if (second === Digit.Colon) return (first << 3) | 2;
  const third = ((word >> 16) & 0xff) ^ Ascii.Zero;
  if (second > 9 || first === 0) return -1;
  if (third === Digit.Colon) return ((first * 10 + second) << 3) | 3;
  return third <= 9 && word >> 24 === Ascii.Colon ? ((first * 100 + second * 10 + third) << 3) | 4 : -1;
}

/** See `SizedCursor.hopAlong`. */
export function hopAlong(view: DataView, item: Item, first: Needle): Item | undefined {
  for (let needle: Needle | undefined = first; needle !== undefined; needle = needle.next) {
    const { kind, stop: limit, down: child } = item;
    const last = limit - 4;
    const { hops } = needle;
    let at = item.body;
    if (kind !== Kind.Map || child === undefined || at > last) return undefined;
    let word = view.getInt32(at, true);
    for (let i = 1, hop = hops[0]; hop !== 0; hop = hops[i++]) {
      at = (at + (hop >> Hop.Bits)) | 0;
      if (((word ^ hop) & Hop.Bytes) !== 0 || at > last) return undefined;
      const sizes = measure(view.getInt32(at, true));
      at = (at + (sizes >> 3) + (sizes & 7) + 1) | 0;
      if (sizes < 0 || at > last) return undefined;
      word = view.getInt32(at, true);
    }
    const start = (at + needle.span + 1) | 0;
    if ((word & needle.mask) !== needle.head || start > last || !needle.continuesAt(view, at)) return undefined;
    const keyType = view.getUint8(start - 1);
    const sizes = measure(view.getInt32(start, true));
    const body = (start + (sizes & 7)) | 0;
    const stop = (body + (sizes >> 3)) | 0;
    if ((keyType !== Type.Bytes && keyType !== Type.Text) || sizes < 0 || stop >= limit) return undefined;
    const found = kindOf(view.getUint8(stop));
    if (found === Kind.None || (found === Kind.Null && stop > body)) return undefined;
    child.kind = found;
    child.entry = at;
    child.start = start;
    child.body = body;
    child.stop = stop;
    child.end = stop + 1;
    item = child;
  }
  return item;
}
