// The hot loops. They check every length against `limit`, throw nothing, and give up on what is unusual.
import { Scan } from '../../core/header';
import type { Item } from '../../core/item';
import { type Step, keyAt } from '../../core/key';
import { int32At, readFloat64 } from '../../core/numbers';
import type { Column } from '../../core/reader';
import { Tag, Type, longTag, tagWidth } from './wire';

/** The offset after the value at `at`, which is below `limit`; or `Scan.Unusual`. */
export function skip(buf: Uint8Array, at: number, limit: number): number {
  const tag = buf[at];
  const end = tag < Tag.More ? at + 1 + (tag >> Tag.TypeBits) : skipLong(buf, at, limit);
  return end <= limit ? end : Scan.Unusual;
}

function skipLong(buf: Uint8Array, at: number, limit: number): number {
  const tag = longTag(buf, at, limit);
  return tag < 0 ? tag : at + tagWidth(tag) + (tag >> Tag.TypeBits);
}

/** The offset of the value that has this key, among the entries from `at` to `limit`; or a `Scan`. */
export function scanKey(
  buf: Uint8Array,
  view: DataView | undefined,
  at: number,
  limit: number,
  step: Step,
): number {
  const wanted = step.size * 8 + Type.String;
  while (at < limit) {
    let tag = buf[at];
    let text = at + 1;
    if (tag >= Tag.More) {
      tag = longTag(buf, at, limit);
      if (tag < 0) return tag;
      text = at + tagWidth(tag);
    }
    at = text + (tag >> Tag.TypeBits);
    if (at >= limit) return Scan.Unusual;
    if (tag === wanted && keyAt(buf, view, text, step)) return at;
    tag = buf[at];
    if (tag < Tag.More) at += 1 + (tag >> Tag.TypeBits);
    else if ((at = skipLong(buf, at, limit)) < 0) return at;
  }
  return at === limit ? Scan.Missing : Scan.Unusual;
}

/** See `Reader.fillColumn`. */
export function fillColumn(
  buf: Uint8Array,
  view: DataView | undefined,
  list: Item,
  at: number,
  steps: readonly Step[],
  column: Column,
): number {
  const { values } = column;
  const limit = list.stop;
  let { length } = column;
  records: while (at < limit && length < values.length) {
    const next = skip(buf, at, limit);
    if (next < 0) break;
    let value = at;
    let end = next;
    for (let i = 0; i < steps.length && value >= 0; i++) {
      if ((buf[value] & Tag.TypeMask) !== Type.Object) break records;
      while (buf[value++] >= Tag.More);
      value = scanKey(buf, view, value, end, steps[i]);
      if (value === Scan.Unusual || (value >= 0 && (end = skip(buf, value, end)) < 0)) break records;
    }
    const tag = value < 0 ? Tag.Null : buf[value];
    if (tag === Tag.Int32) values[length++] = int32At(buf, view, value + 1);
    else if (tag === Tag.Double) values[length++] = readFloat64(buf, view, value + 1, true);
    else if (tag === Tag.Null) values[length++] = NaN;
    else break;
    at = next;
  }
  column.length = length;
  return at;
}
