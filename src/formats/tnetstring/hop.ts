// The hottest loop of a search, which keeps every position in a local variable. It checks each length against the
// parent's end, reads only the usual headers, and throws nothing. See `Hop` for how it passes over keys.
import { Ascii } from '../../core/bytes/ascii';
import type { Searcher } from '../../core/search/encoded-key';
import { Hops } from '../../core/search/hop';
import type { CompiledPath } from '../../core/search/path';
import { Kind } from '../../core/values/kind';
import { FastOffset, Scan } from '../../core/wire/header';
import type { Item } from '../../core/wire/item';
import { Type, isSound, kindOf } from './wire';

export function keyHeader(size: number): number[] {
  return Array.from(`${size}:`, (character) => character.charCodeAt(0));
}

const enum Digit {
  /** A byte is turned into its digit by an XOR with `'0'`. That turns a colon into 10. */
  Colon = 10,
}

/**
 * Reads a header from the first four bytes of a value. Returns the payload's size times 8, plus the header's length:
 * `12:` gives 12 * 8 + 3. Returns -1 if the header is longer, padded or damaged.
 */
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

/**
 * For each type byte, the largest payload that the loop accepts: 999, which is the most that `measure` reads, or 0 for
 * null. It is -1 for a byte that is not a type.
 */
const MOST_BYTES = /* @__PURE__ */ Int16Array.from({ length: 256 }, (_, type) =>
  isSound(kindOf(type), false) ? 999 : isSound(kindOf(type), true) ? 0 : -1,
);

function isKeyType(type: number): boolean {
  return type === Type.Bytes || type === Type.Text;
}

/** See `SizedCursor.hopAlong`. */
export function hopAlong(
  searcher: Searcher,
  view: DataView,
  item: Item,
  path: CompiledPath,
): Item | undefined | null {
  let wanted = path.encoded(keyHeader);
  if (wanted === undefined || item.bodyEnd > FastOffset.Most) return null;
  const most = MOST_BYTES;
  for (; wanted !== undefined; wanted = wanted.next) {
    const { kind, down: child } = item;
    const limit = item.bodyEnd | 0;
    const last = (limit - 4) | 0;
    let at = item.body | 0;
    if (kind !== Kind.Map || child === undefined || at > last) return null;
    let word = view.getInt32(at, true);
    let hop = wanted.hops;
    while ((word & Hops.Bytes) === hop.bytes) {
      const value = (at + hop.span) | 0;
      const sizes = value <= last ? measure(view.getInt32(value, true)) : -1;
      if (sizes < 0 || !isKeyType(view.getUint8((value - 1) | 0))) break;
      at = (value + (sizes >> 3) + (sizes & 7) + 1) | 0;
      if (at > limit || sizes >> 3 > most[view.getUint8((at - 1) | 0)]) return null;
      if (at > last) return at === limit ? undefined : null;
      word = view.getInt32(at, true);
      hop = hop.next;
    }
    if (!wanted.isAt(view, at, limit, word)) {
      at = searcher.search(view, at, limit, wanted, hop) | 0;
      if (at < 0) return at === Scan.Missing ? undefined : null;
    }
    const start = (at + wanted.span + 1) | 0;
    if (start > last) return null;
    const keyType = view.getUint8(start - 1);
    const sizes = measure(view.getInt32(start, true));
    const body = (start + (sizes & 7)) | 0;
    const bodyEnd = (body + (sizes >> 3)) | 0;
    if (!isKeyType(keyType) || sizes < 0 || bodyEnd >= limit) return null;
    const found = kindOf(view.getUint8(bodyEnd));
    if (!isSound(found, bodyEnd === body)) return null;
    child.kind = found;
    child.entry = at;
    child.start = start;
    child.body = body;
    child.bodyEnd = bodyEnd;
    child.end = bodyEnd + 1;
    item = child;
  }
  return item;
}
