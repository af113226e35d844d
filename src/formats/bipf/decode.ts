// The fast path of `decode`, for bytes and the kinds of value that JSON has. It leaves all other values, and every
// error, to the cursor. Setting up no cursor makes it faster than the shared decoder, above all on a small input.
import { borrow, viewOf } from '../../core/bytes/bytes';
import { keyAt } from '../../core/search/step';
import { int32At, readFloat64 } from '../../core/bytes/numbers';
import { type KeyOrder, KeyOrders } from '../../core/search/key-order';
import { TextWindow } from '../../core/bytes/text-window';
import type { Value } from '../../core/values/values';
import { Tag, Type, longTag, tagWidth } from './wire';

const enum Limit {
  /** For an input below this size, making a DataView costs more than it saves. */
  Viewed = 512,
}

/** What a read returns when the cursor must take over. */
export const UNUSUAL = /* @__PURE__ */ Symbol('unusual');
type Result = Value | undefined | typeof UNUSUAL;

const keyOrders = /* @__PURE__ */ new KeyOrders();

export class Decoder {
  /** The offset after the value that was read last. */
  at = 0;
  private readonly view: DataView | undefined;
  private readonly text: TextWindow;

  /** The decoder reads from `start`, and never reads a byte at or after `limit`. */
  constructor(
    protected readonly buf: Uint8Array,
    start: number,
    private readonly limit: number,
  ) {
    this.at = start;
    this.view = limit - start < Limit.Viewed ? undefined : viewOf(buf);
    this.text = new TextWindow(buf, this.view, limit);
  }

  /** Reads one value. It recurses, so `maxDepth` must be small enough for the call stack. */
  read(maxDepth: number): Result {
    if (this.at >= this.limit) return UNUSUAL;
    return this.value(this.limit, maxDepth, keyOrders.start());
  }

  /**
   * Reads the value at `this.at`, which is below `limit`. `depthLeft` is how many more levels of nesting are allowed.
   * `place` is the key that the value belongs to, from which the keys of a map inside it are predicted.
   */
  private value(limit: number, depthLeft: number, place: KeyOrder): Result {
    const { buf, at } = this;
    let tag = buf[at];
    let body = at + 1;
    if (tag >= Tag.More) {
      tag = longTag(buf, at, limit);
      if (tag < 0) return UNUSUAL;
      body = at + tagWidth(tag);
    }
    const end = body + (tag >> Tag.TypeBits);
    if (end > limit) return UNUSUAL;
    this.at = end;
    switch (tag & Tag.TypeMask) {
      case Type.String:
        return this.text.read(body, end) ?? UNUSUAL;
      case Type.Int:
        return tag === Tag.Int32 ? int32At(buf, this.view, body) : UNUSUAL;
      case Type.Double:
        return tag === Tag.Double ? readFloat64(buf, this.view, body, true) : UNUSUAL;
      case Type.Atom:
        return tag === Tag.Null ? null : tag === Tag.ShortAtom ? this.atom(buf[body]) : UNUSUAL;
      case Type.Array:
        return depthLeft >= 1 ? this.list(body, end, depthLeft - 1, place) : UNUSUAL;
      case Type.Object:
        return depthLeft >= 1 ? this.map(body, end, depthLeft - 1, place) : UNUSUAL;
      case Type.Buffer:
        return this.bytes(body, end);
      default:
        return UNUSUAL;
    }
  }

  protected atom(atom: number): Result {
    return atom > 1 ? UNUSUAL : atom === 1;
  }

  protected bytes(start: number, end: number): Uint8Array {
    return borrow(this.buf, start, end);
  }

  private list(body: number, end: number, depthLeft: number, place: KeyOrder): Result {
    const list: Value[] = [];
    for (this.at = body; this.at < end;) {
      const value = this.value(end, depthLeft, place);
      if (value === UNUSUAL) return value;
      list.push(value as Value);
    }
    return list;
  }

  private map(body: number, end: number, depthLeft: number, place: KeyOrder): Result {
    const { buf, view } = this;
    let object: Record<string, Value> | undefined;
    let order = keyOrders.inside(place);
    for (let at = body; at < end; at = this.at) {
      const tag = buf[at] < Tag.More ? buf[at] : longTag(buf, at, end);
      const text = at + tagWidth(tag);
      this.at = text + (tag >> Tag.TypeBits);
      if (tag < 0 || (tag & Tag.TypeMask) !== Type.String || this.at >= end) return UNUSUAL;

      const guess = order.next;
      const isGuessed =
        guess !== undefined && tag === guess.key.size * 8 && keyAt(buf, view, text, guess.key);
      const name = isGuessed ? guess.name : this.text.read(text, this.at);
      if (name === undefined) return UNUSUAL;
      order = isGuessed ? guess : keyOrders.after(order, name);

      const value = this.value(end, depthLeft, order);
      if (value === UNUSUAL) return value;
      object ??= order.newObject();
      if (order.canAssign) object[order.name] = value as Value;
      else if (!order.add(object, name, value as Value)) return UNUSUAL;
    }
    return object ?? {};
  }
}
