// The hottest loop of a search, which keeps every position in a local variable. It checks each length against the
// parent's end, reads only the usual headers, and throws nothing. See `Hop` for how it passes over keys. The inner
// loop is repeated wherever it is needed, because it took 50% longer as a function or when formats shared it.
import type { Searcher } from '../../core/search/encoded-key';
import { Hops } from '../../core/search/hop';
import type { CompiledPath } from '../../core/search/path';
import { Kind } from '../../core/values/kind';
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
