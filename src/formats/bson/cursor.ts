import type { KeySet } from '../../core/search/key-set';
import type { CompiledPath } from '../../core/search/path';
import { type Step, keyAt } from '../../core/search/step';
import { Kind } from '../../core/values/kind';
import type { NumberBuffer, KeyVisitor } from '../../core/wire/contract';
import { FastOffset } from '../../core/wire/header';
import type { Item } from '../../core/wire/item';
import { hopAlong, hopColumn, keyHeader, placeQuickly } from './hop';
import { PlainCursor } from './plain-cursor';
import { afterNul, skip } from './scan';
import { Type } from './wire';

/** The fast paths. Those over a list do not look at its keys, so a strict cursor does without them. */
export class BsonCursor extends PlainCursor {
  protected override blank(): BsonCursor {
    return new BsonCursor(this.settings, this.rootKind);
  }

  override advance(item: Item): boolean {
    const { buf, view } = this;
    const { up, end: at } = item;
    const limit = up.bodyEnd;
    if (at >= limit) return false;
    if (
      view === undefined ||
      up.kind === Kind.Map ||
      limit > FastOffset.Most ||
      this.settings.strict === true
    ) {
      return super.advance(item);
    }
    const isElement = up.kind === Kind.List;
    const type = isElement ? view.getUint8(at) : Type.Document;
    const start = isElement ? afterNul(buf, view, (at + 1) | 0, limit) : at;
    if (start < 0 || !placeQuickly(buf, view, type, start, limit, item)) return super.advance(item);
    item.entry = at;
    item.index++;
    return true;
  }

  override followAll(from: Item, path: CompiledPath): Item | undefined {
    const { view } = this;
    if (view === undefined || from.bodyEnd > FastOffset.Most) return super.followAll(from, path);
    const wanted = path.encoded(keyHeader);
    const found = wanted === undefined ? null : hopAlong(this.buf, view, from, wanted);
    return found === null ? super.followAll(from, path) : found;
  }

  override findKey(map: Item, step: Step, into: Item): boolean {
    const { buf, view } = this;
    const limit = map.bodyEnd;
    let at = map.body;
    while (at >= 0 && at < limit) {
      const start = afterNul(buf, view, at + 1, limit);
      if (start < 0) break;
      if (start - at - 2 === step.size && keyAt(buf, view, at + 1, step)) {
        this.readElement(map, at, start, into);
        return true;
      }
      at = skip(buf, view, buf[at], start, limit);
    }
    return at !== limit && super.findKey(map, step, into);
  }

  override findElement(list: Item, index: number, into: Item): boolean {
    if (this.settings.strict) return super.findElement(list, index, into);
    const { buf, view } = this;
    const limit = list.bodyEnd;
    let at = list.body;
    for (let i = 0; i < index && at < limit; i++) {
      const start = afterNul(buf, view, at + 1, limit);
      at = start < 0 ? start : skip(buf, view, buf[at], start, limit);
      if (at < 0) return super.findElement(list, index, into);
    }
    return this.readEntry(list, at, index, into);
  }

  override visitKeys<Target>(
    map: Item,
    keys: KeySet<Target>,
    into: Item,
    visitor: KeyVisitor<Target>,
  ): number {
    const { buf, view } = this;
    const { steps } = keys;
    const limit = map.bodyEnd;
    let at = map.body;
    while (at < limit) {
      const start = afterNul(buf, view, at + 1, limit);
      const end = start < 0 ? start : skip(buf, view, buf[at], start, limit);
      if (end < 0) break;
      for (let which = 0; which < steps.length; which++) {
        const step = steps[which];
        if (start - at - 2 !== step.size || !keyAt(buf, view, at + 1, step)) continue;
        if (!keys.claim(which)) break;
        this.readElement(map, at, start, into);
        visitor.found(keys.targets[which], into);
        if (keys.missing === 0) return end;
        break;
      }
      at = end;
    }
    return at;
  }

  private readElement(map: Item, entry: number, valueAt: number, into: Item): void {
    this.readValue(map, this.buf[entry], entry, valueAt, into);
    into.entry = entry;
    into.index = 1;
  }

  override readNumber(item: Item): number {
    const { view } = this;
    if (view !== undefined) {
      if (item.formatNote === Type.Int32) return view.getInt32(item.body, true);
      if (item.formatNote === Type.Double) return view.getFloat64(item.body, true);
    }
    return super.readNumber(item);
  }

  override fillColumn(list: Item, at: number, path: CompiledPath, column: NumberBuffer): number {
    const { view } = this;
    const wanted = path.encoded(keyHeader);
    if (!view || !wanted || list.bodyEnd > FastOffset.Most || this.settings.strict) return at;
    return hopColumn(this.buf, view, list, at, wanted, column);
  }
}
