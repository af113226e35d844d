// The hottest loops, with every position in a local variable of 32 bits. They check each length against its
// parent's end, and throw nothing. A document's own NUL lies at its `limit`, so a word may reach that far.
import type { EncodedKey } from '../../core/search/encoded-key';
import { Kind } from '../../core/values/kind';
import type { NumberBuffer } from '../../core/wire/contract';
import { Scan } from '../../core/wire/header';
import type { Item } from '../../core/wire/item';
import { type KeyHop, Word, firstHop } from './key-hop';
import { afterNul, place, skip } from './scan';
import { SIZES, Size, Type } from './wire';

/** The byte before a key is its value's type, which may be any. A wanted key has a 0 there, and a search masks it. */
export function keyHeader(): number[] {
  return [0];
}

/** The offset of the first element from `at` to `limit` that has this key; or a `Scan`. */
function search(buf: Uint8Array, view: DataView, at: number, limit: number, wanted: EncodedKey): number {
  const sizes = SIZES;
  const last = (limit - 3) | 0;
  for (let hop = firstHop(wanted); at <= last; hop = hop.next) {
    const word = view.getInt32(at, true);
    let value = (at + hop.span) | 0;
    if (value <= limit && hop.isAt(view, at, word)) {
      if (hop.isWanted === true) return at;
    } else {
      value = learn(buf, view, at, limit, wanted, hop) | 0;
      if (value <= at) return value;
    }

    const type: Type = word & Word.Type;
    if (type === Type.String && value < last) {
      const length = view.getInt32(value, true);
      if (length <= 0 || length >= ((last - value) | 0)) return Scan.Unusual;
      at = (value + Size.Length + length) | 0;
      if (view.getUint8((at - 1) | 0) !== 0) return Scan.Unusual;
    } else {
      const size = sizes[type];
      if (size >= 0) at = (value + size) | 0;
      else if ((at = skip(buf, view, type, value, limit) | 0) < 0) return Scan.Unusual;
    }
  }
  return at === limit ? Scan.Missing : Scan.Unusual;
}

/** Reads a key that its hop did not expect. Returns `at` if it is the wanted key, and else its value's offset or a `Scan`. */
function learn(
  buf: Uint8Array,
  view: DataView,
  at: number,
  limit: number,
  wanted: EncodedKey,
  hop: KeyHop,
): number {
  const value = afterNul(buf, view, at + 1, limit);
  if (value < 0) return Scan.Unusual;
  const word = view.getInt32(at, true) & ~Word.Type;
  const isWanted = value - at === wanted.span + 1 && wanted.isAt(view, at, limit, word);
  hop.note(view, at, value - at, isWanted);
  return isWanted ? at : value;
}

/** `skip` and `place` in one, with the commonest types written out. Returns false if the value is damaged. */
export function placeQuickly(
  buf: Uint8Array,
  view: DataView,
  type: Type,
  start: number,
  limit: number,
  into: Item,
): boolean {
  const room = (limit - start) | 0;
  if (type === Type.Document && room >= Size.Least) {
    const length = view.getInt32(start, true);
    const bodyEnd = (start + length - 1) | 0;
    if (length < Size.Least || length > room || view.getUint8(bodyEnd) !== 0) return false;
    into.kind = Kind.Map;
    into.body = (start + Size.Length) | 0;
    into.bodyEnd = bodyEnd;
    into.end = (bodyEnd + 1) | 0;
  } else if (type === Type.Int32 || type === Type.Double) {
    const size = type === Type.Int32 ? 4 : 8;
    if (size > room) return false;
    into.kind = type === Type.Int32 ? Kind.Int : Kind.Float;
    into.body = start;
    into.bodyEnd = into.end = (start + size) | 0;
  } else return placeAny(buf, view, type, start, limit, into);
  into.formatNote = type;
  into.start = start;
  return true;
}

function placeAny(
  buf: Uint8Array,
  view: DataView,
  type: Type,
  start: number,
  limit: number,
  into: Item,
): boolean {
  const end = skip(buf, view, type, start, limit);
  if (end >= 0) place(buf, type, start, end, into);
  return end >= 0;
}

/** Goes down a path through maps, and fills in the items on the way. `null` if it gives up. */
export function hopAlong(
  buf: Uint8Array,
  view: DataView,
  item: Item,
  wanted: EncodedKey | undefined,
): Item | undefined | null {
  for (; wanted !== undefined; wanted = wanted.next) {
    const { kind, down: child } = item;
    if (kind !== Kind.Map || child === undefined) return null;
    const limit = item.bodyEnd | 0;
    const at = search(buf, view, item.body | 0, limit, wanted) | 0;
    if (at < 0) return at === Scan.Missing ? undefined : null;
    if (!placeQuickly(buf, view, view.getUint8(at), (at + wanted.span + 1) | 0, limit, child)) return null;
    child.entry = at;
    child.index = 1;
    item = child;
  }
  return item;
}

/** See `FastPaths.fillColumn`. `list` may be a sequence. */
export function hopColumn(
  buf: Uint8Array,
  view: DataView,
  list: Item,
  from: number,
  first: EncodedKey,
  column: NumberBuffer,
): number {
  const { values } = column;
  const bodyEnd = list.bodyEnd | 0;
  const hasKeys = list.depth >= 0;
  let row = column.length | 0;
  let record = from | 0;
  records: while (record < bodyEnd && row < values.length) {
    let type: Type = hasKeys ? view.getUint8(record) : Type.Document;
    let at = hasKeys ? afterNul(buf, view, (record + 1) | 0, bodyEnd) | 0 : record;
    const next = at < 0 ? at : skip(buf, view, type, at, bodyEnd) | 0;
    let end = next;
    for (let wanted: EncodedKey | undefined = first; wanted !== undefined; wanted = wanted.next) {
      if (end < 0 || type !== Type.Document) break records;
      const limit = (end - 1) | 0;
      at = search(buf, view, (at + Size.Length) | 0, limit, wanted) | 0;
      if (at === Scan.Unusual) break records;
      if (at === Scan.Missing) {
        type = Type.Null;
        break;
      }
      type = view.getUint8(at);
      at = (at + wanted.span + 1) | 0;
      end = skip(buf, view, type, at, limit) | 0;
    }
    if (end < 0) break;
    if (type === Type.Int32) values[row++] = view.getInt32(at, true);
    else if (type === Type.Double) values[row++] = view.getFloat64(at, true);
    else if (type === Type.Null) values[row++] = NaN;
    else break;
    record = next;
  }
  column.length = row;
  return record;
}
