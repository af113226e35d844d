// @per-format
import { viewOf } from '../bytes/bytes';
import type { EncodedKey, KeyHeader, Searcher } from '../search/encoded-key';
import { type Hop, Hops } from '../search/hop';
import type { KeySet } from '../search/key-set';
import type { CompiledPath } from '../search/path';
import { type Step, keyAt } from '../search/step';
import { KIND_NAMES, Kind } from '../values/kind';
import type { NumberBuffer, KeyVisitor } from '../wire/contract';
import { FastOffset, Scan } from '../wire/header';
import type { Item } from '../wire/item';
import { BaseCursor } from './cursor';

/**
 * A cursor for a format in which every value has a length, so that a search can jump from header to header and keep
 * its position in a local variable.
 *
 * A search tries three ways in turn: the format's own loop over hops (see `Hop`), a loop over `skip`, and the general
 * code. The first two give up on anything unusual. Only the general code throws errors.
 */
export abstract class SizedCursor extends BaseCursor implements Searcher {
  /** How many bytes follow the text of a string. */
  protected abstract readonly stringTrailer: number;

  /**
   * Returns the offset after the child at `at`. The caller has checked that `at` is below `limit`. The result is
   * `Scan.Unusual` for anything unusual, which includes every case in which `readItem` would throw.
   */
  protected abstract skip(at: number, limit: number): number;
  /** The encoded size of a key with this many bytes of text, its header and trailer included. */
  protected abstract keySpan(size: number): number;
  /** Whether the child from `at` to `end` is a string with a valid header and trailer. */
  protected abstract isPlainKey(at: number, end: number): boolean;
  /** Returns the function that encodes the header of a key in this format. */
  protected abstract keyHeader(): KeyHeader;
  /**
   * Follows a path through maps, and fills in the items on the way. Returns `undefined` if a key is missing, and
   * `null` if it gives up.
   */
  protected abstract hopAlong(view: DataView, from: Item, path: CompiledPath): Item | undefined | null;

  /**
   * The format's own loop for `fillColumn`. It returns the offset of the first element that it has not read, where the
   * general code must go on.
   */
  protected hopColumn(
    _view: DataView,
    _list: Item,
    at: number,
    _wanted: EncodedKey,
    _column: NumberBuffer,
  ): number {
    return at;
  }

  /**
   * Whether the general code would pass over this key without an error. Its header has been checked already. In
   * argdata, for example, a string must also end with a zero byte.
   */
  protected canPassKey(_at: number, _end: number): boolean {
    return true;
  }

  /** Like `skip`, but the result may be past `limit`, so the caller must check it. */
  protected hopOver(_view: DataView, at: number, limit: number): number {
    return this.skip(at, limit);
  }

  /** Does what `readItem` does, for the common headers only. Returns false for any other, and at the parent's end. */
  protected readCommonHeader(_view: DataView, _at: number, _limit: number, _into: Item): boolean {
    return false;
  }

  /** Throws unless the payload has exactly this size. */
  protected expectSize(item: Item, size: number): void {
    const found = item.bodyEnd - item.body;
    if (found === size) return;
    const reason = `expected ${size} bytes of ${KIND_NAMES[item.kind as number]}, found ${found}`;
    throw this.error(item.start, reason, found < size ? this.codeIfShort(item) : 'malformed');
  }

  // `next` and `followFromHere` do not call `checkInput` first, because that would slow them down. A DataView throws
  // by itself if its buffer has been detached or has shrunk, and `withLostInputChecked` then throws our clearer error
  // in its place.

  override next(): boolean {
    const { item } = this;
    try {
      if (item.depth > 0 && this.advanceQuickly(item)) return true;
    } catch (error) {
      throw this.withLostInputChecked(error);
    }
    return super.next();
  }

  protected override followFromHere(path: CompiledPath): Item | undefined {
    const { view } = this;
    try {
      const found = view === undefined ? null : this.hopAlong(view, this.item, path);
      if (found !== null) return found;
    } catch (error) {
      throw this.withLostInputChecked(error);
    }
    return super.followAll(this.here(), path);
  }

  private withLostInputChecked(error: unknown): unknown {
    this.checkInput();
    return error;
  }

  override advance(item: Item): boolean {
    return this.advanceQuickly(item) || super.advance(item);
  }

  /**
   * Moves to the next element of a list, if `readCommonHeader` can read it. Otherwise it returns false and changes
   * nothing.
   */
  private advanceQuickly(item: Item): boolean {
    const { view } = this;
    const { up, end } = item;
    const limit = up.bodyEnd;
    if (view === undefined || up.kind === Kind.Map || limit > FastOffset.Most) return false;
    if (!this.readCommonHeader(view, end, limit, item)) return false;
    item.entry = end;
    item.index = (item.index + 1) | 0;
    return true;
  }

  override followAll(from: Item, path: CompiledPath): Item | undefined {
    const { view } = this;
    const found = view === undefined ? null : this.hopAlong(view, from, path);
    return found === null ? super.followAll(from, path) : found;
  }

  /**
   * Searches the entries from `at` on for the wanted key, and teaches the hops the keys that it passes. Returns the
   * offset of the entry, `Scan.Missing` or `Scan.Unusual`.
   */
  search(view: DataView, at: number, limit: number, wanted: EncodedKey, hop: Hop): number {
    for (const last = (limit - 4) | 0; at <= last; hop = hop.after()) {
      const word = view.getInt32(at, true);
      let valueAt = (at + hop.span) | 0;
      if ((word & Hops.Bytes) !== hop.bytes) {
        if (wanted.isAt(view, at, limit, word)) return at;
        if ((valueAt = this.hopOver(view, at, limit)) < 0) return Scan.Unusual;
        if (valueAt - at <= Hops.Longest && wanted.differsFrom(word)) hop.learn(word, valueAt - at);
      }
      if (valueAt >= limit || !this.canPassKey(at, valueAt)) return Scan.Unusual;
      if ((at = this.hopOver(view, valueAt, limit)) < 0) return Scan.Unusual;
    }
    return at === limit ? Scan.Missing : Scan.Unusual;
  }

  override fillColumn(list: Item, at: number, path: CompiledPath, column: NumberBuffer): number {
    const { view } = this;
    const wanted = path.encoded(this.keyHeader());
    // A strict reader must refuse an integer that has more bytes than it needs, and the loops do not check that.
    if (!view || !wanted || list.bodyEnd > FastOffset.Most || this.settings.strict) return at;
    return this.hopColumn(view, list, at, wanted, column);
  }

  override findKey(map: Item, step: Step, into: Item): boolean {
    const { buf, view } = this;
    const limit = map.bodyEnd;
    const span = this.keySpan(step.size);
    let at = map.body;
    while (at >= 0 && at < limit) {
      const valueAt = this.skip(at, limit);
      if (valueAt < 0 || valueAt >= limit || !this.canPassKey(at, valueAt)) break;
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

  override afterKey({ bodyEnd }: Item, at: number, _index: number, step: Step): number {
    const end = at < bodyEnd && step.size >= 0 ? this.skip(at, bodyEnd) : -1;
    if (end < 0 || end - at !== this.keySpan(step.size) || !this.isPlainKey(at, end)) return -1;
    return keyAt(this.buf, this.view, end - this.stringTrailer - step.size, step) ? end : -1;
  }

  override visitKeys<Target>(
    map: Item,
    keys: KeySet<Target>,
    into: Item,
    visitor: KeyVisitor<Target>,
  ): number {
    if (!keys.isText || map.bodyEnd > FastOffset.Most) return map.body;
    const view = (this.view ??= viewOf(this.buf));
    const limit = map.bodyEnd | 0;
    const last = (limit - 4) | 0;
    let at = map.body | 0;
    for (let hop = keys.hopsFor(this.keyHeader()); at <= last; hop = hop.next) {
      let word = view.getInt32(at, true);
      while ((word & Hops.Bytes) === hop.bytes) {
        const valueAt = (at + hop.span) | 0;
        if (valueAt >= limit || !this.canPassKey(at, valueAt)) return at;
        const next = this.hopOver(view, valueAt, limit) | 0;
        if (next < 0 || next > last) return next === limit ? limit : at;
        word = view.getInt32((at = next), true);
        hop = hop.next;
      }
      const { wanted } = hop;
      let { which } = hop;
      let valueAt;
      if (wanted !== undefined && wanted.isAt(view, at, limit, word)) {
        valueAt = (at + wanted.span + this.stringTrailer) | 0;
      } else {
        if ((valueAt = this.skip(at, limit) | 0) < 0) break;
        which = keys.match(view, at, valueAt, word, hop);
      }
      if (valueAt >= limit || !(which >= 0 ? this.isPlainKey(at, valueAt) : this.canPassKey(at, valueAt))) {
        break;
      }
      if (which >= 0 && keys.claim(which)) {
        if (!this.readCommonHeader(view, valueAt, limit, into)) this.readItem(map, valueAt, 1, into);
        into.entry = at;
        at = into.end | 0;
        visitor.found(keys.targets[which], into);
        if (keys.missing === 0) break;
      } else {
        const next = this.skip(valueAt, limit) | 0;
        if (next < 0) break;
        at = next;
      }
    }
    return at;
  }

  override findElement(list: Item, index: number, into: Item): boolean {
    const limit = list.bodyEnd;
    let at = list.body;
    for (let i = 0; i < index && at < limit; i++) {
      at = this.skip(at, limit);
      if (at < 0) return super.findElement(list, index, into);
    }
    return this.readEntry(list, at, index, into);
  }
}
