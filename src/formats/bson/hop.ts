// The hottest loops, with every position in a local variable of 32 bits. They check each length against its
// parent's end, and throw nothing. A document's own NUL lies at its `limit`, so a word may reach that far.
import { type Step, keyAt } from '../../core/search/step';
import { Kind } from '../../core/values/kind';
import type { Column } from '../../core/wire/contract';
import { Scan } from '../../core/wire/header';
import type { Item } from '../../core/wire/item';
import { afterNul, nulBits, place, skip, throughNul } from './scan';
import { Form, SIZES, Size, Type } from './wire';

/** The offset of the first element from `at` to `limit` that has this key; or a `Scan`. */
function search(buf: Uint8Array, view: DataView, at: number, limit: number, step: Step): number {
  const span = (step.size + 2) | 0;
  const last = (limit - 3) | 0;
  while (at < limit) {
    const type = view.getUint8(at);
    let value = (at + 1) | 0;
    let bits = 0;
    while (value <= last && (bits = nulBits(view.getInt32(value, true))) === 0) value = (value + 4) | 0;
    value = bits !== 0 ? (value + throughNul(bits)) | 0 : afterNul(buf, undefined, value, limit) | 0;
    if (value < 0 || value > limit) return Scan.Unusual;
    if (((value - at) | 0) === span && keyAt(buf, view, (at + 1) | 0, step)) return at;

    const size = SIZES[type];
    if (size >= 0) at = (value + size) | 0;
    else if (size === Form.String && value < last) {
      const length = view.getInt32(value, true);
      if (length <= 0 || length >= ((last - value) | 0)) return Scan.Unusual;
      at = (value + Size.Length + length) | 0;
      if (view.getUint8((at - 1) | 0) !== 0) return Scan.Unusual;
    } else if ((at = skip(buf, view, type, value, limit) | 0) < 0) return Scan.Unusual;
  }
  return at === limit ? Scan.Missing : Scan.Unusual;
}

/** Goes down a path through maps, and fills in the items on the way. `null` if it gives up. */
export function hopAlong(
  buf: Uint8Array,
  view: DataView,
  item: Item,
  steps: readonly Step[],
): Item | undefined | null {
  for (let i = 0; i < steps.length; i++) {
    const step = steps[i];
    const { kind, down: child } = item;
    if (kind !== Kind.Map || child === undefined || step.size < 0) return null;
    const limit = item.bodyEnd | 0;
    const at = search(buf, view, item.body | 0, limit, step);
    if (at < 0) return at === Scan.Missing ? undefined : null;
    const type = view.getUint8(at);
    const start = (at + step.size + 2) | 0;
    const end = skip(buf, view, type, start, limit);
    if (end < 0) return null;
    place(buf, type, start, end, child);
    child.entry = at;
    child.index = 1;
    item = child;
  }
  return item;
}

/** See `FastPaths.fillColumn`. Every step is a key of text. `list` may be a sequence. */
export function hopColumn(
  buf: Uint8Array,
  view: DataView,
  list: Item,
  from: number,
  steps: readonly Step[],
  column: Column,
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
    for (let i = 0; i < steps.length; i++) {
      if (end < 0 || type !== Type.Document) break records;
      const limit = (end - 1) | 0;
      at = search(buf, view, (at + Size.Length) | 0, limit, steps[i]);
      if (at === Scan.Unusual) break records;
      if (at === Scan.Missing) {
        type = Type.Null;
        break;
      }
      type = view.getUint8(at);
      at = (at + steps[i].size + 2) | 0;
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
