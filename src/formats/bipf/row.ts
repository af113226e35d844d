// Reads several numbers from one map for `columns`. It is one loop, so that its position stays in registers.
import { Hops } from '../../core/search/hop';
import type { KeySet } from '../../core/search/key-set';
import type { NumberBuffer } from '../../core/wire/contract';
import type { Item } from '../../core/wire/item';
import { keyHeader } from './hop';
import { Tag } from './wire';

/** The keys still to be found are tracked as the bits of one small integer, which limits their number. */
const MOST_KEYS = 30;

/**
 * See `FastPaths.fillRow`. It gives up unless the map has the same keys, in the same order, as the last one that
 * `visitKeys` read.
 */
export function hopRow(
  view: DataView,
  map: Item,
  keys: KeySet,
  cells: Int32Array,
  row: NumberBuffer,
): boolean {
  const { values, length } = row;
  const limit = map.bodyEnd | 0;
  const last = (limit - 4) | 0;
  let missing = cells.length <= MOST_KEYS ? (1 << cells.length) - 1 : 0;
  for (let at = map.body | 0, hop = keys.hopsFor(keyHeader); at <= last; hop = hop.next) {
    let word = view.getInt32(at, true);
    while ((word & Hops.Bytes) === hop.bytes) {
      const value = (at + hop.span) | 0;
      if (value > last) return false;
      const tag = view.getUint8(value);
      let size = tag >> Tag.TypeBits;
      if (tag >= Tag.More) {
        const second = view.getInt8((value + 1) | 0);
        if (second <= 0) return false;
        size += (second << 4) + Tag.SecondByte;
      }
      at = (value + 1 + size) | 0;
      if (at > last) return false;
      word = view.getInt32(at, true);
      hop = hop.next;
    }
    const { wanted, which } = hop;
    if (wanted === undefined || (missing & (1 << which)) === 0 || !wanted.isAt(view, at, limit, word)) break;
    const body = (at + wanted.span + 1) | 0;
    const tag = view.getUint8((body - 1) | 0);
    if ((at = (body + (tag >> Tag.TypeBits)) | 0) > limit) break;
    if (tag === Tag.Int32) values[length + cells[which]] = view.getInt32(body, true);
    else if (tag === Tag.Double) values[length + cells[which]] = view.getFloat64(body, true);
    else if (tag !== Tag.Null) break;
    if ((missing ^= 1 << which) === 0) return true;
  }
  return false;
}
