// The hot loops. They check every length against `limit`, throw nothing, and give up on what is unusual.
import { Scan } from '../../core/header';
import { Hop, Needle } from '../../core/needle';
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
  const second = at + 1 < limit ? buf[at + 1] : 0;
  if (second === 0 || second >= Tag.More) return skipLonger(buf, at, limit);
  return at + 2 + (((buf[at] & 0x7f) >> Tag.TypeBits) | (second << 4));
}

function skipLonger(buf: Uint8Array, at: number, limit: number): number {
  const tag = longTag(buf, at, limit);
  return tag < 0 ? tag : at + tagWidth(tag) + (tag >> Tag.TypeBits);
}

export function needleOf(step: Step): Needle {
  return step.needles[0] ?? makeNeedle(step);
}

function makeNeedle(step: Step): Needle {
  const tag = step.size * 8 + Type.String;
  const header = tag < Tag.More ? [tag] : [(tag & 0x7f) | Tag.More, tag >> 7];
  return (step.needles[0] = new Needle([...header, ...step.bytes]));
}

/** The offset of the value that has this key, among the entries from `at` to `limit`; or a `Scan`. */
export function scanKey(buf: Uint8Array, view: DataView, at: number, limit: number, step: Step, needle: Needle): number {
  const { hops, hopCount } = needle;
  let passed = 0;
  for (at += 0; passed < hopCount; passed++) {
    const hop = hops[passed];
    const value = at + (hop >> Hop.Bits);
    if (value + 2 >= limit || (view.getInt32(at, true) ^ hop) << 8 !== 0) break;
    const tag = view.getUint8(value);
    let next = value + 1 + (tag >> Tag.TypeBits);
    if (tag >= Tag.More) {
      const second = view.getInt8(value + 1);
      if (second <= 0) break;
      next += (second << 4) - 15;
    }
    at = next;
  }
  return needle.isAt(view, at, limit) ? at + needle.span : searchKey(buf, view, at, limit, step, passed);
}

/** Like `scanKey`, by reading every key. Unless `passed` is -1, it notes them as the hops from that one on. */
export function searchKey(buf: Uint8Array, view: DataView | undefined, at: number, limit: number, step: Step, passed: number): number {
  const wanted = step.size * 8 + Type.String;
  while (at < limit) {
    let tag = buf[at];
    let text = at + 1;
    if (tag >= Tag.More) {
      tag = longTag(buf, at, limit);
      if (tag < 0) return tag;
      text = at + tagWidth(tag);
    }
    const value = text + (tag >> Tag.TypeBits);
    if (value >= limit) return Scan.Unusual;
    if (tag === wanted && keyAt(buf, view, text, step)) return value;
    if (passed >= 0 && at + 4 <= limit) passed = needleOf(step).note(passed, view!.getInt32(at, true), value - at);
    if ((at = skip(buf, value, limit)) < 0) return at;
  }
  return at === limit ? Scan.Missing : Scan.Unusual;
}

/** See `Reader.fillColumn`. */
export function fillColumn(buf: Uint8Array, view: DataView, list: Item, at: number, steps: readonly Step[], column: Column): number {
  const { values } = column;
  const limit = list.stop;
  const needles = steps.map(needleOf);
  let { length } = column;
  at += 0;
  records: while (at + 1 < limit && length < values.length) {
    let value = at;
    let end = limit;
    let next = 0;
    let tag;
    for (let i = 0; ; i++) {
      tag = view.getUint8(value++);
      let size = tag >> Tag.TypeBits;
      if (tag >= Tag.More) {
        const second = value < end ? view.getInt8(value++) : 0;
        if (second <= 0) break records;
        size += (second << 4) - 16;
      }
      if (value + size > end) break records;
      end = value + size;
      if (i === 0) next = end;
      if (i === steps.length) break;
      if ((tag & Tag.TypeMask) !== Type.Object) break records;
      value = scanKey(buf, view, value, end, steps[i], needles[i]);
      if (value === Scan.Unusual) break records;
      if (value < 0) { tag = Tag.Null; break; }
    }
    if (tag === Tag.Int32) values[length++] = view.getInt32(value, true);
    else if (tag === Tag.Double) values[length++] = view.getFloat64(value, true);
    else if (tag === Tag.Null) values[length++] = NaN;
    else break;
    at = next;
  }
  column.length = length;
  return at;
}
