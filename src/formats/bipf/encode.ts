// The fast path of `encode`, for the values that JSON has and bytes. The builder writes all others.
import { type Bytes, isBytes, toBytes } from '../../core/bytes/bytes';
import type { Output } from '../../core/bytes/output';
import { utf8Size } from '../../core/bytes/utf8';
import { EncodedKey } from '../../core/search/encoded-key';
import { type KeyOrder, KeyOrders } from '../../core/search/key-order';
import { keyHeader } from './hop';
import { Tag, Type } from './wire';

const enum Limit {
  /** Shorter ASCII strings are copied by a loop. */
  ShortString = 128,
  /**
   * Containers are checked for cycles only from this depth on. Most are shallower and so pay nothing, while a cycle
   * soon gets this deep.
   */
  FirstCheckedDepth = 4,
  /**
   * Once this many containers have been checked, the data is taken to be deep, and the check starts at twice the
   * depth.
   */
  ManyChecked = 256,
}

const keyOrders = /* @__PURE__ */ new KeyOrders();

/** Each method returns false if it meets a value that it cannot write, and the output is then of no use. */
export class Encoder {
  /** For each depth, the width of the last container's tag. The next container there is guessed to need the same. */
  private readonly widths: number[] = [];
  /** After a failure, this is the path of the value that failed, from its last step to its first. */
  readonly failedAt: (string | number)[] = [];
  /** The containers that are being written, indexed by depth. Only those from `checkedDepth` on are kept. */
  private ancestors: object[] | undefined = undefined;
  private checked = 0;

  /** The encoder recurses, so `maxDepth` must be small enough for the call stack. */
  constructor(
    protected readonly out: Output,
    private readonly maxDepth: number,
    private checkedDepth = Math.min(maxDepth, Limit.FirstCheckedDepth),
  ) {}

  /** Writes a whole value. */
  top(value: unknown): boolean {
    return this.value(value, 0, keyOrders.start());
  }

  /** The bytes of a value, or `undefined` if the builder must take over. */
  write(value: unknown): Bytes | undefined {
    try {
      return this.top(value) ? this.out.finish() : undefined;
    } catch (error) {
      // The output has outgrown the engine's largest buffer. The builder will say at which path.
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  }

  /** Writes any value. `place` is the key that it belongs to, from which the keys of a map inside it are predicted. */
  protected value(value: unknown, depth: number, place: KeyOrder): boolean {
    if (typeof value === 'string') return this.string(value);
    if (typeof value === 'number') return this.number(value);
    if (typeof value === 'object' && value !== null) {
      if (Array.isArray(value)) return this.list(value, depth, place);
      const prototype: unknown = Object.getPrototypeOf(value);
      if (prototype === Object.prototype) return this.map(value, depth, place);
      return isBytes(value) && this.bytes(value);
    }
    if (value === null) this.out.byte(Tag.Null);
    else if (typeof value === 'boolean') this.atom(+value);
    else return false;
    return true;
  }

  protected atom(atom: number): true {
    this.out.byte(Tag.ShortAtom);
    this.out.byte(atom);
    return true;
  }

  protected number(value: number): true {
    return (value | 0) === value && (value !== 0 || 1 / value > 0) ? this.int(value) : this.double(value);
  }

  protected int(value: number): true {
    const at = this.out.claim(5);
    this.out.buf[at] = Tag.Int32;
    this.out.view.setInt32(at + 1, value, true);
    return true;
  }

  protected double(value: number): true {
    const at = this.out.claim(9);
    this.out.buf[at] = Tag.Double;
    this.out.view.setFloat64(at + 1, value, true);
    return true;
  }

  protected bytes(value: Uint8Array): true {
    const bytes = toBytes(value);
    this.out.varint(bytes.length * 8 + Type.Buffer);
    this.out.block(bytes);
    return true;
  }

  protected string(text: string): boolean {
    const { out } = this;
    const size = text.length;
    if (size >= Limit.ShortString) return this.anyString(text);
    out.reserve(size + 2);
    const { view, length } = out;
    const tag = size < 16 ? size << Tag.TypeBits : twoBytes(size << Tag.TypeBits);
    view.setUint16(length, tag, true);
    const at = length + (size < 16 ? 1 : 2);
    let units = 0;
    let i = 0;
    for (; i + 4 <= size; i += 4) {
      const a = text.charCodeAt(i);
      const b = text.charCodeAt(i + 1);
      const c = text.charCodeAt(i + 2);
      const d = text.charCodeAt(i + 3);
      units |= a | b | c | d;
      view.setInt32(at + i, a | (b << 8) | (c << 16) | (d << 24), true);
    }
    for (; i < size; i++) {
      const unit = text.charCodeAt(i);
      units |= unit;
      view.setUint8(at + i, unit);
    }
    if (units >= 0x80) return this.anyString(text);
    out.length = at + size;
    return true;
  }

  protected anyString(text: string): boolean {
    const size = utf8Size(text);
    if (size < 0) return false;
    this.out.varint(size * 8 + Type.String);
    this.out.text(text, size);
    return true;
  }

  /** Returns false if the container lies too deep, or contains itself. */
  private admits(container: object, depth: number): boolean {
    const ancestors = (this.ancestors ??= []);
    for (let i = this.checkedDepth; i < depth; i++) if (ancestors[i] === container) return this.refuseCycle();
    ancestors[depth] = container;
    if (++this.checked === Limit.ManyChecked) {
      this.checkedDepth = Math.min(2 * this.checkedDepth, this.maxDepth);
    }
    return depth < this.maxDepth;
  }

  protected refuseCycle(): false {
    return false;
  }

  protected list(list: readonly unknown[], depth: number, place: KeyOrder): boolean {
    if (depth >= this.checkedDepth && !this.admits(list, depth)) return false;
    const gap = this.out.claim((this.widths[depth] ??= 1));
    const before = this.out.size;
    for (let i = 0; i < list.length; i++) if (!this.value(list[i], depth + 1, place)) return this.fail(i);
    return this.close(Type.Array, depth, gap, before);
  }

  protected map(map: object, depth: number, place: KeyOrder): boolean {
    if (depth >= this.checkedDepth && !this.admits(map, depth)) return false;
    const gap = this.out.claim((this.widths[depth] ??= 1));
    const before = this.out.size;
    const names = this.namesOf(map);
    const values = this.valuesOf(map, names);
    // A getter may have deleted a property.
    if (values.length !== names.length || (names.length === 0 && !this.allowsEmpty(map))) return false;
    let order = keyOrders.inside(place);
    for (let i = 0; i < names.length; i++) {
      const name = names[i];
      const value = values[i];
      if (value === undefined && !this.keepsUndefined()) continue;
      const guess = order.next;
      order = guess !== undefined && guess.name === name ? guess : keyOrders.after(order, name);
      if (!this.key(name, order)) return this.fail(name);
      if (!(typeof value === 'string' ? this.string(value) : this.value(value, depth + 1, order))) {
        return this.fail(name);
      }
    }
    return this.close(Type.Object, depth, gap, before);
  }

  protected namesOf(map: object): string[] {
    return Object.keys(map);
  }

  protected valuesOf(map: object, _names: string[]): unknown[] {
    return Object.values(map);
  }

  protected allowsEmpty(_map: object): boolean {
    return true;
  }

  protected keepsUndefined(): boolean {
    return false;
  }

  /** A key that has been seen before is copied four bytes at a time. */
  private key(name: string, order: KeyOrder): boolean {
    const { size } = order.key;
    if (size <= 0) return this.string(name);
    const { span, words } = (order.encoded ??= new EncodedKey(keyHeader, order.key));
    const { out } = this;
    // The last word may reach past the key.
    out.reserve(span + 3);
    const { view, length } = out;
    for (let i = 0; i < words.length; i++) view.setInt32(length + (i << 2), words[i], true);
    out.length = length + span;
    return true;
  }

  private fail(step: string | number): false {
    this.failedAt.push(step);
    return false;
  }

  private close(type: Type, depth: number, gap: number, before: number): true {
    const { out } = this;
    const tail = out.length;
    const guess = this.widths[depth];
    const tag = (out.size - before) * 8 + type;
    if (guess === 2 && tag >= Tag.More && tag < 1 << 14) {
      const bytes = twoBytes(tag);
      out.view.setUint16(gap, bytes, true);
      return true;
    }
    out.varint(tag);
    this.widths[depth] = out.length - tail;
    out.fillGap(gap, guess, tail);
    return true;
  }
}

/** Encodes a tag from 2^7 up to 2^14, and returns its two bytes as one little-endian number. */
function twoBytes(tag: number): number {
  return (tag & 0x7f) | Tag.More | ((tag >> 7) << 8);
}
