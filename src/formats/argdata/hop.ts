// The hottest loops, which keep every position in a local variable. They check each length against the parent's end,
// read only the usual headers, and throw nothing. See `Hop` for how they pass over keys. The inner loop is repeated
// wherever it is needed, because it took 50% longer as a function or when formats shared it.
import type { EncodedKey, Searcher } from '../../core/search/encoded-key';
import { Hops } from '../../core/search/hop';
import type { CompiledPath } from '../../core/search/path';
import { Kind } from '../../core/values/kind';
import type { NumberBuffer } from '../../core/wire/contract';
import { FastOffset, Scan } from '../../core/wire/header';
import type { Item } from '../../core/wire/item';
import { Length, Tag, isTag, kindOf } from './wire';

export function keyHeader(size: number): number[] {
  const length = [Length.Last | ((size + 2) & 0x7f)];
  for (let rest = (size + 2) >>> 7; rest > 0; rest >>= 7) length.unshift(rest & 0x7f);
  return [...length, Tag.String];
}

// A search checks each entry that it passes by reading one word of four bytes. The first is the last byte of the key,
// which must be zero. The other three are the start of the value: its length and its tag.

/** For a value whose length has one byte: whether the key ends with zero, and the value is null or has a valid tag. */
function isSoundShort(word: number): boolean {
  // Each of these is negative if its condition holds. One branch then tests both, as nulls are hard to predict.
  const isNull = ((word & 0xffff) ^ (Length.Last << 8)) - 1;
  const hasTag = ((((word >> 16) - Tag.Binary) & 0xff) | ((word & 0xff) << 8)) - Tag.Timestamp;
  return (isNull | hasTag) < 0;
}

/**
 * For a value whose length has two bytes: returns how many bytes follow the first of them, or -1 if the key's end, the
 * length or the tag is not as expected.
 */
function longSize(word: number): number {
  const first = (word >> 8) & 0xff;
  const second = ((word >> 16) & 0xff) - Length.Last;
  return (word & 0xff) === 0 && first !== 0 && second >= 0 && isTag(word >> 24)
    ? (first << 7) + second + 1
    : -1;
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
      if (value > last) break;
      const boundary = view.getInt32((value - 1) | 0, true);
      let size = view.getUint8(value) - Length.Last;
      if (size < 0 ? (size = longSize(boundary)) < 0 : !isSoundShort(boundary)) break;
      at = (value + 1 + size) | 0;
      if (at > last) return at === limit ? undefined : null;
      word = view.getInt32(at, true);
      hop = hop.next;
    }
    if (!wanted.isAt(view, at, limit, word)) {
      at = searcher.search(view, at, limit, wanted, hop) | 0;
      if (at < 0) return at === Scan.Missing ? undefined : null;
    }
    let start = (at + wanted.span + 2) | 0;
    if (start > limit || view.getUint8((start - 2) | 0) !== 0) return null;
    let size = view.getUint8((start - 1) | 0) - Length.Last;
    if (size < 0) {
      const second = start < limit ? view.getUint8(start++) - Length.Last : -1;
      if (second < 0 || size === -Length.Last) return null;
      size = ((size + Length.Last) << 7) + second;
    }
    const end = (start + size) | 0;
    if (end > limit) return null;
    const tag = size === 0 ? 0 : view.getUint8(start);
    if (size > 0 && !isTag(tag)) return null;
    child.kind = size === 0 ? Kind.Null : kindOf(tag);
    child.entry = at;
    child.start = start;
    child.body = size === 0 ? end : start + 1;
    child.bodyEnd = tag === Tag.String ? end - 1 : end;
    child.end = end;
    item = child;
  }
  return item;
}

/** See `SizedCursor.hopColumn`. */
export function hopColumn(
  searcher: Searcher,
  view: DataView,
  list: Item,
  from: number,
  first: EncodedKey,
  column: NumberBuffer,
): number {
  const { values } = column;
  const bodyEnd = list.bodyEnd | 0;
  let row = column.length | 0;
  let record = from | 0;
  records: while (record < bodyEnd && row < values.length) {
    let at = record;
    let limit = bodyEnd;
    let next = 0;
    for (let wanted: EncodedKey | undefined = first; ; wanted = wanted.next) {
      let size = view.getUint8(at) - Length.Last;
      at = (at + 1) | 0;
      if (size < 0) {
        const second = at < limit ? view.getUint8(at++) - Length.Last : -1;
        if (second < 0 || size === -Length.Last) break records;
        size = ((size + Length.Last) << 7) + second;
      }
      if (size > limit - at) break records;
      limit = (at + size) | 0;
      next ||= limit;
      if (wanted === undefined) break;
      if (size < 5 || view.getUint8(at) !== Tag.Map) break records;
      const last = (limit - 4) | 0;
      at = (at + 1) | 0;
      let word = view.getInt32(at, true);
      let hop = wanted.hops;
      while ((word & Hops.Bytes) === hop.bytes) {
        const value = (at + hop.span) | 0;
        if (value > last) break;
        const boundary = view.getInt32((value - 1) | 0, true);
        let size = view.getUint8(value) - Length.Last;
        if (size < 0 ? (size = longSize(boundary)) < 0 : !isSoundShort(boundary)) break;
        at = (value + 1 + size) | 0;
        if (at > last) {
          if (at !== limit) break records;
          values[row++] = NaN;
          record = next;
          continue records;
        }
        word = view.getInt32(at, true);
        hop = hop.next;
      }
      if (!wanted.isAt(view, at, limit, word)) {
        at = searcher.search(view, at, limit, wanted, hop) | 0;
        if (at === Scan.Missing) {
          values[row++] = NaN;
          record = next;
          continue records;
        }
        if (at < 0) break records;
      }
      at = (at + wanted.span + 1) | 0;
      if (at >= limit || view.getUint8((at - 1) | 0) !== 0) break records;
    }
    const size = limit - at - 1;
    const tag = size < 0 ? 0 : view.getUint8(at);
    if (size < 0) values[row++] = NaN;
    else if (tag === Tag.Int && size <= 4) values[row++] = intBefore(view, limit, size);
    else if (tag === Tag.Float && size === 8) values[row++] = view.getFloat64(at + 1);
    else break;
    record = next;
  }
  column.length = row;
  return record;
}

/**
 * Reads the big-endian integer of up to four bytes that ends at `end`. It loads a whole word, so `end` must be at
 * least 4.
 */
export function intBefore(view: DataView, end: number, size: number): number {
  const unused = 32 - 8 * size;
  return size === 0 ? 0 : (view.getInt32(end - 4) << unused) >> unused;
}
