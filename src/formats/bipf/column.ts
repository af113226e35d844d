// Reads one number from every record of a list, for `columns`. The loops work like the one in hop.ts.
import type { EncodedKey, Searcher } from '../../core/search/encoded-key';
import { Hops } from '../../core/search/hop';
import type { NumberBuffer } from '../../core/wire/contract';
import { Scan } from '../../core/wire/header';
import type { Item } from '../../core/wire/item';
import { Tag, Type } from './wire';

/**
 * When a record's keys differ from those of the last one, `readAnyKeys` reads this many records before
 * `readSameKeys` is tried again.
 */
const RECORDS_BEFORE_RETRY = 16;

/** See `SizedCursor.hopColumn`. */
export function hopColumn(
  searcher: Searcher,
  view: DataView,
  list: Item,
  at: number,
  wanted: EncodedKey,
  column: NumberBuffer,
): number {
  if (wanted.next !== undefined) {
    return readAnyKeys(searcher, view, list, at, wanted, column, column.values.length);
  }
  for (;;) {
    const stoppedAt = readSameKeys(view, list, at, wanted, column);
    at = readAnyKeys(searcher, view, list, stoppedAt, wanted, column, RECORDS_BEFORE_RETRY);
    if (at === stoppedAt) return at;
  }
}

/**
 * The quickest loop. It handles a path of one key, for as long as each record has the same keys before that key.
 * Returns the offset of the first record that it has not read.
 */
function readSameKeys(
  view: DataView,
  list: Item,
  from: number,
  wanted: EncodedKey,
  column: NumberBuffer,
): number {
  const { values } = column;
  const bodyEnd = list.bodyEnd | 0;
  const { hops } = wanted;
  const span = wanted.span | 0;
  const rows = values.length | 0;
  let row = column.length | 0;
  let record = from | 0;
  records: while (record < bodyEnd - 1 && row < rows) {
    let tag = view.getUint8(record);
    let at = (record + 1) | 0;
    let limit = (at + (tag >> Tag.TypeBits)) | 0;
    if (tag >= Tag.More) {
      const second = view.getInt8(at);
      if (second <= 0) break;
      at = (at + 1) | 0;
      limit = (limit + (second << 4) + Tag.SecondByte) | 0;
    }
    const last = (limit - 4) | 0;
    if ((tag & Tag.TypeMask) !== Type.Object || limit > bodyEnd || at > last) break;
    let word = view.getInt32(at, true);
    for (let hop = hops; (word & Hops.Bytes) === hop.bytes; hop = hop.next) {
      const value = (at + hop.span) | 0;
      if (value > last) break records;
      const tag = view.getUint8(value);
      let size = tag >> Tag.TypeBits;
      if (tag >= Tag.More) {
        const second = view.getInt8((value + 1) | 0);
        if (second <= 0) break records;
        size += (second << 4) + Tag.SecondByte;
      }
      at = (value + 1 + size) | 0;
      if (at > last) break records;
      word = view.getInt32(at, true);
    }
    if (!wanted.isAt(view, at, limit, word)) break;
    at = (at + span) | 0;
    tag = view.getUint8(at);
    if (tag === Tag.Int32 && at < last) values[row] = view.getInt32((at + 1) | 0, true);
    else if (tag === Tag.Double && at + 8 < limit) values[row] = view.getFloat64((at + 1) | 0, true);
    else if (tag === Tag.Null) values[row] = NaN;
    else break;
    row = (row + 1) | 0;
    record = limit;
  }
  column.length = row;
  return record;
}

/**
 * The slower loop. It handles a path of any length and keys in any order, and reads up to `most` records. Returns the
 * offset of the first record that it has not read.
 */
function readAnyKeys(
  searcher: Searcher,
  view: DataView,
  list: Item,
  from: number,
  first: EncodedKey,
  column: NumberBuffer,
  most: number,
): number {
  const { values } = column;
  const bodyEnd = list.bodyEnd | 0;
  const rows = Math.min(values.length, column.length + most) | 0;
  let row = column.length | 0;
  let record = from | 0;
  records: while (record < bodyEnd && row < rows) {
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
