// The hottest loops: they follow what needles have learnt, with every position in a local variable. They check
// each length against its parent's end, throw nothing, and give up on whatever differs from last time. The
// loop over hops stands twice, as a call in its place costs a third of the time.
import type { Item } from '../../core/item';
import type { Step } from '../../core/key';
import { Kind } from '../../core/kind';
import { Hop, type Needle } from '../../core/needle';
import type { Column } from '../../core/reader';
import { Length, Tag, kindOf } from './wire';

export function encodeKey({ size, bytes }: Step): number[] {
  const length = [Length.Last | ((size + 2) & 0x7f)];
  for (let rest = (size + 2) >>> 7; rest > 0; rest >>= 7) length.unshift(rest & 0x7f);
  return [...length, Tag.String, ...bytes, 0];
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
      let size = view.getUint8(at) - Length.Last;
      if (size < 0) {
        const second = view.getUint8((at + 1) | 0) - Length.Last;
        if (second < 0 || size === -Length.Last) return undefined;
        size = ((size + Length.Last) << 7) + second + 1;
      }
      at = (at + 1 + size) | 0;
      if (at > last) return undefined;
      word = view.getInt32(at, true);
    }
    let start = (at + needle.span) | 0;
    if ((word & needle.mask) !== needle.head || start >= limit || !needle.continuesAt(view, at)) return undefined;
    let size = view.getUint8(start) - Length.Last;
    start = (start + 1) | 0;
    if (size < 0) {
      const second = start < limit ? view.getUint8(start++) - Length.Last : -1;
      if (second < 0 || size === -Length.Last) return undefined;
      size = ((size + Length.Last) << 7) + second;
    }
    const end = (start + size) | 0;
    if (end > limit) return undefined;
    const tag = size === 0 ? 0 : view.getUint8(start);
    if (size > 0 && (tag < Tag.Binary || tag > Tag.Timestamp)) return undefined;
    child.kind = size === 0 ? Kind.Null : kindOf(tag);
    child.entry = at;
    child.start = start;
    child.body = size === 0 ? end : start + 1;
    child.stop = tag === Tag.String ? end - 1 : end;
    child.end = end;
    item = child;
  }
  return item;
}

/** See `Reader.fillColumn`. */
export function fillColumn(view: DataView, list: Item, from: number, first: Needle, column: Column): number {
  const { values } = column;
  const stop = list.stop | 0;
  let length = column.length | 0;
  let record = from | 0;
  records: while (record < stop && length < values.length) {
    let at = record;
    let limit = stop;
    let next = 0;
    for (let needle: Needle | undefined = first; ; needle = needle.next) {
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
      if (needle === undefined) break;
      if (size < 5 || view.getUint8(at) !== Tag.Map) break records;
      const last = (limit - 4) | 0;
      const { hops } = needle;
      let word = view.getInt32((at = (at + 1) | 0), true);
      for (let i = 1, hop = hops[0]; hop !== 0; hop = hops[i++]) {
      at = (at + (hop >> Hop.Bits)) | 0;
      if (((word ^ hop) & Hop.Bytes) !== 0 || at > last) break records;
      size = view.getUint8(at) - Length.Last;
      if (size < 0) {
        const second = view.getUint8((at + 1) | 0) - Length.Last;
        if (second < 0 || size === -Length.Last) break records;
        size = ((size + Length.Last) << 7) + second + 1;
      }
      at = (at + 1 + size) | 0;
      if (at > last) break records;
      word = view.getInt32(at, true);
      }
      const start = (at + needle.span) | 0;
      if ((word & needle.mask) !== needle.head || start >= limit || !needle.continuesAt(view, at)) break records;
      at = start;
    }
    const size = limit - at - 1;
    const tag = size < 0 ? 0 : view.getUint8(at);
    if (size < 0) values[length++] = NaN;
    else if (tag === Tag.Int && size <= 4) values[length++] = intBefore(view, limit, size);
    else if (tag === Tag.Float && size === 8) values[length++] = view.getFloat64(at + 1);
    else break;
    record = next;
  }
  column.length = length;
  return record;
}

/** The integer of at most four bytes that ends at `end`, which is 4 or more. */
export function intBefore(view: DataView, end: number, size: number): number {
  const unused = 32 - 8 * size;
  return size === 0 ? 0 : (view.getInt32(end - 4) << unused) >> unused;
}
