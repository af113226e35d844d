// @per-format
import { TextWindow } from '../bytes/text-window';
import { decodeUtf8 } from '../bytes/utf8';
import { type KeyOrder, KeyOrders } from '../search/key-order';
import { keyAt } from '../search/step';
import { Kind } from '../values/kind';
import type { Value } from '../values/values';
import type { Item } from '../wire/item';
import type { Reader } from '../wire/reader';
import { materialize, readScalar, tooLarge } from './materialize';
import { isBranch } from './walk';

const enum Limit {
  /** The decoder recurses. What lies deeper goes to `materialize`, which does not. */
  Depth = 200,
}

const keyOrders = /* @__PURE__ */ new KeyOrders();

/** What `value()`, `get` and `decode` give for an item, in every format. */
export function decodeItem(reader: Reader, item: Item): Value {
  if (!isBranch(reader, item)) return reader.wrapInTags(item, readScalar(reader, item));
  try {
    return new Decoder(reader, item).value(item, keyOrders.start());
  } catch (error) {
    throw tooLarge(reader, item, error);
  }
}

/**
 * The fast path of `materialize`. It makes the same reads in the same order, so it throws the same errors. It
 * gains by cutting strings from a window, and by guessing each key from the records before.
 */
class Decoder {
  private readonly window: TextWindow;
  private readonly deepest: number;

  constructor(
    private readonly reader: Reader,
    top: Item,
  ) {
    this.window = new TextWindow(reader.buf, reader.view, top.bodyEnd);
    this.deepest = top.depth + Limit.Depth;
  }

  /** `place` is the order that ends with the key that the value stands under. It predicts the keys of a map there. */
  value(item: Item, place: KeyOrder): Value {
    const { reader } = this;
    switch (item.kind) {
      case Kind.String:
        return reader.wrapInTags(item, this.tryText(item) ?? reader.readText(item));
      case Kind.Int:
        return reader.wrapInTags(item, reader.readInt(item));
      case Kind.Float:
        return reader.wrapInTags(item, reader.readFloat(item));
      case Kind.Map:
        return item.depth < this.deepest ? this.map(item, place) : materialize(reader, item);
      case Kind.List:
        if (reader.isByteList(item)) break;
        return item.depth < this.deepest ? this.list(item, place) : materialize(reader, item);
      case Kind.Bytes:
        if (!reader.settings.strings || !reader.isText(item)) break;
        return this.tryText(item) ?? reader.readBytes(item);
    }
    return reader.wrapInTags(item, readScalar(reader, item));
  }

  private tryText(item: Item): string | undefined {
    const { reader } = this;
    const buf = reader.payloadOf(item);
    if (buf === reader.buf) return this.window.read(item.body, item.bodyEnd);
    return decodeUtf8(buf, item.body, item.bodyEnd);
  }

  private list(list: Item, place: KeyOrder): Value {
    const { reader } = this;
    const child = reader.below(list);
    const values: Value[] = [];
    for (let at = list.body, i = 0; reader.readItem(list, at, i, child); at = reader.endOf(child)) {
      child.index = i++;
      values.push(this.value(child, place));
    }
    return reader.wrapInTags(list, values);
  }

  private map(map: Item, place: KeyOrder): Value {
    const { reader } = this;
    const child = reader.below(map);
    let object: Record<string, Value> | undefined;
    let order = keyOrders.inside(place);
    for (let at = map.body, i = 0; ; at = reader.endOf(child), i += 2) {
      const guess = order.next;
      let name;
      let valueAt = guess === undefined ? -1 : reader.afterKey(map, at, i, guess.key);
      if (valueAt >= 0) name = (order = guess!).name;
      else {
        if (!reader.readItem(map, at, i, child)) break;
        child.index = i;
        reader.checkKey(child);
        if (!reader.isText(child) || reader.isTagged(child)) {
          return i === 0 ? this.anyMap(map, place) : materialize(reader, map);
        }
        if (guess !== undefined && this.isNamed(child, guess)) name = (order = guess).name;
        else if ((name = this.tryText(child)) === undefined) return materialize(reader, map);
        else order = keyOrders.after(order, name);
        valueAt = reader.endOf(child);
      }
      this.toValue(map, valueAt, i, child);
      const value = this.value(child, order);
      object ??= order.newObject();
      if (order.canAssign) object[order.name] = value;
      else order.add(object, name, value);
    }
    return reader.wrapInTags(map, object ?? {});
  }

  private isNamed(key: Item, { key: step }: KeyOrder): boolean {
    const { reader } = this;
    const buf = reader.payloadOf(key);
    return (
      key.bodyEnd - key.body === step.size && buf === reader.buf && keyAt(buf, reader.view, key.body, step)
    );
  }

  /** Reads the value that follows a key, which is the child number `index` and ends at `at`. */
  private toValue(map: Item, at: number, index: number, child: Item): void {
    const { reader } = this;
    if (!reader.readItem(map, at, index + 1, child)) throw reader.missingValue(map, at);
    child.index = index + 1;
  }

  /** Decodes a map whose first key is no plain text, and which therefore becomes a `Map`. */
  private anyMap(map: Item, place: KeyOrder): Value {
    const { reader } = this;
    const child = reader.below(map);
    const entries = new Map<Value, Value>();
    for (let at = map.body, i = 0; reader.readItem(map, at, i, child); at = reader.endOf(child), i += 2) {
      child.index = i;
      reader.checkKey(child);
      const key = this.value(child, place);
      this.toValue(map, reader.endOf(child), i, child);
      const value = this.value(child, place);
      if (!entries.has(key)) entries.set(key, value);
    }
    return reader.wrapInTags(map, entries);
  }
}
