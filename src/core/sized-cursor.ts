import { BaseCursor } from './cursor';
import type { Item } from './item';
import { keyAt } from './key';
import type { KeySet } from './key-set';

/**
 * A cursor for a format in which every value has a length, so that a search can hop from header to header
 * with its position in a local variable. The hops give up on anything odd, and the general code takes over.
 */
export abstract class SizedCursor extends BaseCursor {
  /** How many bytes follow the text of a string. */
  protected abstract readonly stringTrailer: number;

  /** The offset after the child at `at`, which is below `limit`; or `Scan.Unusual`. */
  protected abstract skip(at: number, limit: number): number;

  override findAnyKey(map: Item, at: number, index: number, keys: KeySet, into: Item): number {
    const { buf, view, stringTrailer } = this;
    const limit = map.stop;
    while (at < limit) {
      const valueAt = this.skip(at, limit);
      if (valueAt < 0 || valueAt >= limit) break;
      const textEnd = valueAt - stringTrailer;
      const candidates = keys.byLastByte[buf[textEnd - 1]];
      for (let i = 0; candidates !== undefined && i < candidates.length; i++) {
        const step = keys.steps[candidates[i]];
        if (textEnd - step.size <= at || !keyAt(buf, view, textEnd - step.size, step)) continue;
        // The bytes end like the key. Only the header can tell that they are a string, and no longer.
        this.readItem(map, at, 0, into);
        if (into.stop - into.body !== step.size || !this.isText(into)) continue;
        this.payloadOf(into);
        this.readItem(map, valueAt, 1, into);
        into.entry = at;
        return candidates[i];
      }
      const next = this.skip(valueAt, limit);
      if (next < 0) break;
      at = next;
    }
    return at < limit ? super.findAnyKey(map, at, index, keys, into) : -1;
  }

  override findElement(list: Item, index: number, into: Item): boolean {
    const limit = list.stop;
    let at = list.body;
    for (let i = 0; i < index && at < limit; i++) {
      at = this.skip(at, limit);
      if (at < 0) return super.findElement(list, index, into);
    }
    return this.readEntry(list, at, index, into);
  }
}
