// The hottest loops, with every position in a local variable. They check each length against its parent's
// end, know the usual headers only, and throw nothing. See `Hop` for how they pass over keys. That inner loop
// is written out wherever it is used: as a function, or shared among formats, it took half as long again.
import type { EncodedKey, Searcher } from '../../core/search/encoded-key';
import { Hops } from '../../core/search/hop';
import type { CompiledPath } from '../../core/search/path';
import { Kind } from '../../core/values/kind';
import type { Column } from '../../core/wire/contract';
import { FastOffset, Scan } from '../../core/wire/header';
import type { Item } from '../../core/wire/item';
import { Tag, Type } from './wire';

export function keyHeader(size: number): number[] {
  const header: number[] = [];
  let tag = size * 8 + Type.String;
  for (; tag >= Tag.More; tag = Math.floor(tag / 0x80)) header.push((tag & 0x7f) | Tag.More);
  return [...header, tag];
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
      const tag = view.getUint8(value);
      let size = tag >> Tag.TypeBits;
      if (tag >= Tag.More) {
        const second = view.getInt8((value + 1) | 0);
        if (second <= 0) break;
        size += (second << 4) + Tag.SecondByte;
      }
      at = (value + 1 + size) | 0;
      if (at > last) return at === limit ? undefined : null;
      word = view.getInt32(at, true);
      hop = hop.next;
    }
    if (!wanted.isAt(view, at, limit, word)) {
      at = searcher.search(view, at, limit, wanted, hop) | 0;
      if (at < 0) return at === Scan.Missing ? undefined : null;
    }
    const start = (at + wanted.span) | 0;
    const tag = view.getUint8(start);
    let type = tag & Tag.TypeMask;
    let body = (start + 1) | 0;
    let end = (body + (tag >> Tag.TypeBits)) | 0;
    if (tag >= Tag.More) {
      const second = body < limit ? view.getInt8(body) : 0;
      if (second <= 0) return null;
      body = (body + 1) | 0;
      end = (end + (second << 4) + Tag.SecondByte) | 0;
    }
    if (end > limit) return null;
    if (type === Type.Atom) {
      if (tag !== Tag.Null && (tag !== Tag.ShortAtom || view.getUint8(body) > 1)) return null;
      type = tag === Tag.Null ? Kind.Null : Kind.Bool;
    }
    child.kind = type;
    child.entry = at;
    child.start = start;
    child.body = body;
    child.bodyEnd = child.end = end;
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
  column: Column,
): number {
  const { values } = column;
  const bodyEnd = list.bodyEnd | 0;
  let row = column.length | 0;
  let record = from | 0;
  records: while (record < bodyEnd && row < values.length) {
    let at = record;
    let limit = bodyEnd;
    let next = 0;
    let wanted: EncodedKey | undefined = first;
    do {
      const tag = view.getUint8(at);
      let size = tag >> Tag.TypeBits;
      at = (at + 1) | 0;
      if (tag >= Tag.More) {
        const second = at < limit ? view.getInt8(at) : 0;
        if (second <= 0) break records;
        at = (at + 1) | 0;
        size += (second << 4) + Tag.SecondByte - 1;
      }
      if ((tag & Tag.TypeMask) !== Type.Object || size < 4 || size > limit - at) break records;
      limit = (at + size) | 0;
      next ||= limit;
      const last = (limit - 4) | 0;
      let word = view.getInt32(at, true);
      let hop = wanted.hops;
      while ((word & Hops.Bytes) === hop.bytes) {
        const value = (at + hop.span) | 0;
        if (value > last) break;
        const tag = view.getUint8(value);
        let size = tag >> Tag.TypeBits;
        if (tag >= Tag.More) {
          const second = view.getInt8((value + 1) | 0);
          if (second <= 0) break;
          size += (second << 4) + Tag.SecondByte;
        }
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
      at = (at + wanted.span) | 0;
    } while ((wanted = wanted.next) !== undefined);
    const tag = view.getUint8(at);
    if (tag === Tag.Int32 && at + 4 < limit) values[row++] = view.getInt32((at + 1) | 0, true);
    else if (tag === Tag.Double && at + 8 < limit) values[row++] = view.getFloat64((at + 1) | 0, true);
    else if (tag === Tag.Null) values[row++] = NaN;
    else break;
    record = next;
  }
  column.length = row;
  return record;
}
