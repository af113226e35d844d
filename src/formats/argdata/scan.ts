// The hot loops. They check every length against `limit`, throw nothing, and give up on what is unusual.
import { Scan } from '../../core/header';
import type { Item } from '../../core/item';
import { type Step, keyAt } from '../../core/key';
import { readFloat64 } from '../../core/numbers';
import type { Column } from '../../core/reader';
import { Length, Tag } from './wire';

/** The offset after the subfield at `at`, which is below `limit`; or `Scan.Unusual`. */
export function skip(buf: Uint8Array, at: number, limit: number): number {
  const first = buf[at];
  const end = first >= Length.Last ? at + 1 + first - Length.Last : skipLong(buf, at, limit);
  return end <= limit ? end : Scan.Unusual;
}

/** For a length of 2 to 4 bytes. */
function skipLong(buf: Uint8Array, at: number, limit: number): number {
  let size = buf[at];
  for (let left = size === 0 ? 0 : 3; left > 0 && ++at < limit; left--) {
    const byte = buf[at];
    size = (size << 7) | (byte & 0x7f);
    if (byte >= Length.Last) return at + 1 + size;
  }
  return Scan.Unusual;
}

/** The offset of the subfield that has this key, among the entries from `at` to `limit`; or a `Scan`. */
export function scanKey(
  buf: Uint8Array,
  view: DataView | undefined,
  at: number,
  limit: number,
  step: Step,
): number {
  const wanted = step.size < 0 ? -1 : Length.Last + step.size + 2;
  while (at < limit) {
    let first = buf[at];
    const tag = at + 1;
    at = tag + first - Length.Last;
    if (first < Length.Last || at >= limit) return Scan.Unusual;
    if (first === wanted && buf[tag] === Tag.String && keyAt(buf, view, tag + 1, step)) {
      return buf[at - 1] === 0 ? at : Scan.Unusual;
    }
    first = buf[at];
    if (first >= Length.Last) at += 1 + first - Length.Last;
    else if ((at = skipLong(buf, at, limit)) < 0) return at;
  }
  return at === limit ? Scan.Missing : Scan.Unusual;
}

/** An integer of at most four bytes. */
export function smallInt(buf: Uint8Array, at: number, end: number): number {
  let value = at < end ? (buf[at++] << 24) >> 24 : 0;
  while (at < end) value = (value << 8) | buf[at++];
  return value;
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
    let tag = at;
    let end = next;
    while (buf[tag++] < Length.Last);
    for (let i = 0; i < steps.length && tag < end; i++) {
      if (buf[tag] !== Tag.Map) break records;
      tag = scanKey(buf, view, tag + 1, end, steps[i]);
      if (tag === Scan.Missing) tag = end;
      else if (tag < 0 || (end = skip(buf, tag, end)) < 0) break records;
      else while (buf[tag++] < Length.Last);
    }
    const size = end - tag - 1;
    if (size < 0) values[length++] = NaN;
    else if (buf[tag] === Tag.Int && size <= 4) values[length++] = smallInt(buf, tag + 1, end);
    else if (buf[tag] === Tag.Float && size === 8) values[length++] = readFloat64(buf, view, tag + 1, false);
    else break;
    at = next;
  }
  column.length = length;
  return at;
}
