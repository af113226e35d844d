// Searches BIPF for a key at every depth. It checks each length against its parent, as the general code does.
import { viewOf } from '../../core/bytes/bytes';
import type { CompiledPath } from '../../core/search/path';
import { Kind } from '../../core/values/kind';
import { FastOffset } from '../../core/wire/header';
import type { Item } from '../../core/wire/item';
import { type Outline, type Outliner, Cell, OutlineLimit } from '../../core/wire/outline';
import type { Reader } from '../../core/wire/reader';
import { keyHeader } from './hop';
import { hopOver, skip } from './scan';
import { Tag, Type } from './wire';

export const outliner: Outliner = { isLenient: false, scan };

function scan(reader: Reader, top: Item, key: CompiledPath, outline: Outline): boolean {
  const wanted = key.encoded(keyHeader);
  if (wanted === undefined || top.end > FastOffset.Most || top.end - top.start > OutlineLimit.Bytes) {
    return false;
  }
  const { buf } = reader;
  const view = (reader.view ??= viewOf(buf));
  const lastWord = (Math.min(reader.size, FastOffset.Most) - 4) | 0;
  const { keys } = outline;
  let at = top.body | 0;
  // These describe the innermost open container: its end, whether it is a map, how many entries or elements have been
  // passed, and its first slot in `outline.keys`.
  let limit = top.end | 0;
  let isMap = top.kind === Kind.Map;
  let count = 0;
  let slots = 0;
  outline.cells[Cell.End] = limit;
  for (;;) {
    if (at === limit) {
      const { cells, row } = outline;
      const isKept = outline.close();
      if (row === 0) break;
      limit = cells[outline.row + Cell.End];
      isMap = (view.getUint8(cells[outline.row + Cell.Start]) & Tag.TypeMask) === Type.Object;
      count = cells[row + Cell.Place];
      slots = outline.firstKeySlot();
      if (isKept) {
        cells[row + Cell.Entry] = isMap ? firstEntry(buf, outline, count, limit) : cells[row + Cell.Start];
      }
      count = (count + 1) | 0;
      continue;
    }
    if (isMap) {
      const word = at <= lastWord ? view.getInt32(at, true) : lastBytes(buf, at);
      const valueAt = endOf(buf, view, word & 0xff, at, limit);
      if (valueAt < 0 || valueAt >= limit || (word & Tag.TypeMask) !== Type.String) break;
      if (wanted.isAt(view, at, limit, word) && !outline.match(at)) break;
      keys[slots + (count & (OutlineLimit.Keys - 1))] = at;
      at = valueAt;
    }
    const tag = view.getUint8(at);
    const end = endOf(buf, view, tag, at, limit);
    if (end < 0 || end > limit) break;
    const type = tag & Tag.TypeMask;
    if (type !== Type.Array && type !== Type.Object) {
      at = end;
      count = (count + 1) | 0;
      continue;
    }
    if (!outline.open(at, count)) break;
    outline.cells[outline.row + Cell.End] = limit = end;
    isMap = type === Type.Object;
    count = 0;
    slots = outline.firstKeySlot();
    while (view.getUint8(at) >= Tag.More) at = (at + 1) | 0;
    at = (at + 1) | 0;
  }
  outline.reached = at;
  return outline.level < 0;
}

/** The end of the value at `at`, given its first byte. It may be past `limit`, and is negative for an unusual tag. */
function endOf(buf: Uint8Array, view: DataView, first: number, at: number, limit: number): number {
  return (first < Tag.More ? at + 1 + (first >> Tag.TypeBits) : hopOver(buf, view, at, limit)) | 0;
}

/** Reads the last one to three bytes of the input, from `at` on, as a little-endian word. */
function lastBytes(buf: Uint8Array, at: number): number {
  return buf.subarray(at, at + 4).reduceRight((word, byte) => (word << 8) | byte, 0);
}

/**
 * Returns the offset of entry number `place` of the innermost map. It returns -1 if an earlier entry has the same key,
 * or if the map has too many keys to tell.
 */
function firstEntry(buf: Uint8Array, outline: Outline, place: number, limit: number): number {
  if (place >= OutlineLimit.Keys) return -1;
  const slots = outline.firstKeySlot();
  const entry = outline.keys[slots + place];
  const span = skip(buf, entry, limit) - entry;
  for (let earlier = 0; earlier < place; earlier++) {
    const other = outline.keys[slots + earlier];
    let same = 0;
    while (same < span && buf[other + same] === buf[entry + same]) same++;
    if (same === span) return -1;
  }
  return entry;
}
