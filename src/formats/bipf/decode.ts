// The fast path of `decode`, for the values that JSON has and bytes. The cursor reads all others, and
// reports every error. It needs no cursor, which makes it faster than the shared decoder, most of all on a small input.
import { borrow, viewOf } from '../../core/bytes/bytes';
import { keyAt } from '../../core/search/step';
import { int32At, readFloat64 } from '../../core/bytes/numbers';
import { type KeyOrder, KeyOrders } from '../../core/search/key-order';
import { TextWindow } from '../../core/bytes/text-window';
import type { Value } from '../../core/values/values';
import { Tag, Type, longTag, tagWidth } from './wire';

const enum Limit {
  /** A smaller value is not worth a DataView. */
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

  /** Reads no byte from `limit` on. */
  constructor(
    protected readonly buf: Uint8Array,
    start: number,
    private readonly limit: number,
  ) {
    this.at = start;
    this.view = limit - start < Limit.Viewed ? undefined : viewOf(buf);
    this.text = new TextWindow(buf, this.view, limit);
  }

  /** This recurses, so `maxDepth` must be one that the stack can bear. */
  read(maxDepth: number): Result {
    if (this.at >= this.limit) return UNUSUAL;
    return this.value(this.limit, maxDepth, keyOrders.start());
  }

  /** Reads the value at `at`, which is below `limit`. `place` is the key that it stands under. */
  private value(limit: number, room: number, place: KeyOrder): Result {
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
        return room >= 1 ? this.list(body, end, room - 1, place) : UNUSUAL;
      case Type.Object:
        return room >= 1 ? this.map(body, end, room - 1, place) : UNUSUAL;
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

  private list(body: number, end: number, room: number, place: KeyOrder): Result {
    const list: Value[] = [];
    for (this.at = body; this.at < end;) {
      const value = this.value(end, room, place);
      if (value === UNUSUAL) return value;
      list.push(value as Value);
    }
    return list;
  }

  private map(body: number, end: number, room: number, place: KeyOrder): Result {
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

      const value = this.value(end, room, order);
      if (value === UNUSUAL) return value;
      object ??= order.newObject();
      if (order.canAssign) object[order.name] = value as Value;
      else if (!order.add(object, name, value as Value)) return UNUSUAL;
    }
    return object ?? {};
  }
}
