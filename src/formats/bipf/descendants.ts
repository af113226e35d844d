// Searches BIPF for a key at every depth. It checks each length against its parent, as the general code does.
import { type Step, keyAt } from '../../core/search/step';
import { Kind } from '../../core/values/kind';
import { FastOffset } from '../../core/wire/header';
import type { Item } from '../../core/wire/item';
import { type Outline, type Outliner, Cell, OutlineLimit } from '../../core/wire/outline';
import type { Reader } from '../../core/wire/reader';
import { skip } from './scan';
import { Tag, Type, tagWidth } from './wire';

export const outliner: Outliner = { isLenient: false, scan };

function scan(reader: Reader, top: Item, key: Step, outline: Outline): boolean {
  if (top.end > FastOffset.Most || top.end - top.start > OutlineLimit.Bytes) return false;
  const { buf, view } = reader;
  const { keys } = outline;
  const size = key.size | 0;
  const span = (size + tagWidth(size * 8)) | 0;
  let at = top.body | 0;
  let limit = top.end | 0;
  let isMap = top.kind === Kind.Map;
  // The children of the innermost container so far.
  let count = 0;
  outline.cells[Cell.End] = limit;
  for (;;) {
    if (at === limit) {
      const { cells, row } = outline;
      const isKept = outline.close();
      if (row === 0) break;
      limit = cells[outline.row + Cell.End];
      isMap = (buf[cells[outline.row + Cell.Start]] & Tag.TypeMask) === Type.Object;
      count = cells[row + Cell.Place];
      if (isKept)
        cells[row + Cell.Entry] = isMap ? firstEntry(buf, outline, count, limit) : cells[row + Cell.Start];
      count = (count + 1) | 0;
      continue;
    }
    if (isMap) {
      const entry = at;
      const valueAt = skip(buf, entry, limit) | 0;
      if (valueAt < 0 || valueAt >= limit || (buf[entry] & Tag.TypeMask) !== Type.String) break;
      if (valueAt - entry === span && keyAt(buf, view, valueAt - size, key) && !outline.match(entry)) break;
      keys[outline.keySlot(count)] = entry;
      at = valueAt;
    }
    const type = buf[at] & Tag.TypeMask;
    const end = skip(buf, at, limit) | 0;
    if (end < 0) break;
    if (type !== Type.Array && type !== Type.Object) {
      at = end;
      count = (count + 1) | 0;
      continue;
    }
    if (!outline.open(at, count)) break;
    outline.cells[outline.row + Cell.End] = limit = end;
    isMap = type === Type.Object;
    count = 0;
    while (buf[at++] >= Tag.More);
  }
  outline.reached = at;
  return outline.level < 0;
}

/** The offset of an entry of the innermost map, or -1 unless it is certain that no earlier entry has its key. */
function firstEntry(buf: Uint8Array, outline: Outline, place: number, limit: number): number {
  if (place >= OutlineLimit.Keys) return -1;
  const entry = outline.keys[outline.keySlot(place)];
  const span = skip(buf, entry, limit) - entry;
  for (let earlier = 0; earlier < place; earlier++) {
    const other = outline.keys[outline.keySlot(earlier)];
    let same = 0;
    while (same < span && buf[other + same] === buf[entry + same]) same++;
    if (same === span) return -1;
  }
  return entry;
}
