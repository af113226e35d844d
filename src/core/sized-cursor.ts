import { BaseCursor } from './cursor';
import type { Item } from './item';
import { type Step, keyAt } from './key';
import type { KeySet } from './key-set';
import { Kind } from './kind';
import { Hop, type Needle } from './needle';
import type { Route } from './path';
import type { Column } from './reader';

/**
 * A cursor for a format in which every value has a length, so that a search can go from header to header with
 * its position in a local variable. It tries three ways in turn, each of which gives up on anything odd: the
 * format's loop over hops, a loop over `skip`, and the general code, which alone throws errors.
 */
export abstract class SizedCursor extends BaseCursor {
  /** How many bytes follow the text of a string. */
  protected abstract readonly stringTrailer: number;

  /** The offset after the child at `at`, which is below `limit`; or `Scan.Unusual`. */
  protected abstract skip(at: number, limit: number): number;
  /** The bytes in all of a key with this many bytes of text. */
  protected abstract keySpan(size: number): number;
  /** Whether the child from `at` to `end` is a sound string. */
  protected abstract isPlainKey(at: number, end: number): boolean;
  protected abstract needleOf(route: Route): Needle | undefined;
  /** Goes down a path through maps, and fills in the items on the way. `null` if it gives up. */
  protected abstract hopAlong(view: DataView, from: Item, needle: Needle | undefined): Item | undefined | null;
  /** The same for `fillColumn`. */
  protected hopColumn?(view: DataView, list: Item, at: number, needle: Needle, column: Column): number;
  /** `readItem` for the usual headers only. Returns false for any other, and at the parent's end. */
  protected placeUsual(_view: DataView, _at: number, _limit: number, _into: Item): boolean {
    return false;
  }

  override next(): boolean {
    const { item, view } = this;
    const { up, end } = item;
    if (view === undefined || up.kind !== Kind.List || !this.placeUsual(view, end, up.stop, item)) return super.next();
    item.entry = end;
    return true;
  }

  override followAll(from: Item, route: Route): Item | undefined {
    const { view } = this;
    if (view === undefined || from.stop > Hop.Reach) return super.followAll(from, route);
    const found = this.hopAlong(view, from, this.needleOf(route));
    return found === null ? super.followAll(from, route) : found;
  }

  override fillColumn(list: Item, at: number, route: Route, column: Column): number {
    const { view } = this;
    const needle = this.needleOf(route);
    // The loops do not look for padded integers.
    if (!view || !needle || list.stop > Hop.Reach || this.settings.strict) return at;
    return this.hopColumn?.(view, list, at, needle, column) ?? at;
  }

  override findKey(map: Item, step: Step, into: Item): boolean {
    const { buf, view } = this;
    const limit = map.stop;
    const span = step.size < 0 ? 0 : this.keySpan(step.size);
    let at = map.body;
    while (at >= 0 && at < limit) {
      const valueAt = this.skip(at, limit);
      if (valueAt < 0 || valueAt >= limit) break;
      if (valueAt - at === span && keyAt(buf, view, valueAt - this.stringTrailer - step.size, step)) {
        if (!this.isPlainKey(at, valueAt)) break;
        this.readItem(map, valueAt, 1, into);
        into.entry = at;
        return true;
      }
      at = this.skip(valueAt, limit);
    }
    return at !== limit && super.findKey(map, step, into);
  }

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
