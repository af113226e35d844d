// The hottest loops: they follow what needles have learnt, with every position in a local variable. They check
// each length against its parent's end, throw nothing, and give up on whatever differs from last time. The
// loop over hops stands twice, as a call in its place costs a third of the time.
import type { Item } from '../../core/item';
import type { Step } from '../../core/key';
import { Kind } from '../../core/kind';
import { Hop, type Needle } from '../../core/needle';
import type { Column } from '../../core/reader';
import { Tag, Type } from './wire';

export function encodeKey({ size, bytes }: Step): number[] {
  const header: number[] = [];
  let tag = size * 8 + Type.String;
  for (; tag >= Tag.More; tag = Math.floor(tag / 0x80)) header.push((tag & 0x7f) | Tag.More);
  return [...header, tag, ...bytes];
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
      const tag = view.getUint8(at);
      let size = tag >> Tag.TypeBits;
      if (tag >= Tag.More) {
        const second = view.getInt8((at + 1) | 0);
        if (second <= 0) return undefined;
        size += (second << 4) + Tag.SecondByte;
      }
      at = (at + 1 + size) | 0;
      if (at > last) return undefined;
      word = view.getInt32(at, true);
    }
    const start = (at + needle.span) | 0;
    if ((word & needle.mask) !== needle.head || start >= limit || !needle.continuesAt(view, at)) return undefined;
    const tag = view.getUint8(start);
    let body = (start + 1) | 0;
    let end = (body + (tag >> Tag.TypeBits)) | 0;
    let type = tag & Tag.TypeMask;
    if (tag >= Tag.More) {
      if (body >= limit) return undefined;
      const second = view.getInt8(body);
      if (second <= 0) return undefined;
      body = (body + 1) | 0;
      end = (end + (second << 4) + Tag.SecondByte) | 0;
    }
    if (end > limit) return undefined;
    if (type === Type.Atom) {
      if (tag !== Tag.Null) return undefined;
      type = Kind.Null;
    }
    child.kind = type;
    child.entry = at;
    child.start = start;
    child.body = body;
    child.stop = child.end = end;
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
  records: while (record < stop - 4 && length < values.length) {
    let at = record;
    let limit = stop;
    let next = 0;
    let tag = view.getUint8(at);
    let needle: Needle | undefined = first;
    do {
      let size = tag >> Tag.TypeBits;
      if (tag >= Tag.More) {
        if (++at >= limit) break records;
        const second = view.getInt8(at);
        if (second <= 0) break records;
        size += (second << 4) + Tag.SecondByte - 1;
      }
      at = (at + 1) | 0;
      if ((tag & Tag.TypeMask) !== Type.Object || size > limit - at || size < 4) break records;
      limit = (at + size) | 0;
      next ||= limit;
      const last = (limit - 4) | 0;
      const { hops } = needle;
      let word = view.getInt32(at, true);
      for (let i = 1, hop = hops[0]; hop !== 0; hop = hops[i++]) {
        at = (at + (hop >> Hop.Bits)) | 0;
        if (((word ^ hop) & Hop.Bytes) !== 0 || at > last) break records;
        tag = view.getUint8(at);
        size = tag >> Tag.TypeBits;
        if (tag >= Tag.More) {
          const second = view.getInt8((at + 1) | 0);
          if (second <= 0) break records;
          size += (second << 4) + Tag.SecondByte;
        }
        at = (at + 1 + size) | 0;
        if (at > last) break records;
        word = view.getInt32(at, true);
      }
      const start = (at + needle.span) | 0;
      if ((word & needle.mask) !== needle.head || start >= limit || !needle.continuesAt(view, at)) break records;
      tag = view.getUint8((at = start));
    } while ((needle = needle.next) !== undefined);
    if (tag === Tag.Int32 && at + 5 <= limit) values[length++] = view.getInt32(at + 1, true);
    else if (tag === Tag.Double && at + 9 <= limit) values[length++] = view.getFloat64(at + 1, true);
    else if (tag === Tag.Null) values[length++] = NaN;
    else break;
    record = next;
  }
  column.length = length;
  return record;
}
