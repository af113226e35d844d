import { sameBytes } from '../core/bytes/bytes';
import { InsituError } from '../core/errors';
import type { Cursor } from '../core/read/api';
import type { BaseCursor } from '../core/read/cursor';
import { internalsOf } from '../core/read/internals';
import { type Key, type KeyLike, toStep } from '../core/search/path';
import { Kind } from '../core/values/kind';
import { Item } from '../core/wire/item';
import { type Children, childrenOf, entryIndex } from './children';

/**
 * The offsets of a container's children. `at` and `find` take a cursor on the same input, wherever it stands,
 * and put it on the child in O(1). If there is no such child they return `false`, and the cursor stays put.
 */
export interface Index {
  /** The number of elements or entries. */
  readonly length: number;
  at(cursor: Cursor, index: number): boolean;
  find(cursor: Cursor, key: string | Key): boolean;
  /** The same for an integer key. */
  find(cursor: Cursor, key: number | bigint): boolean;
}

/** Indexes a list, a map or a sequence in one pass. It takes 4 bytes for an element, and 10 to 16 for an entry. */
export function index(cursor: Cursor): Index {
  return new OffsetIndex(internalsOf(cursor).clone());
}

class OffsetIndex implements Index {
  readonly length: number;
  private readonly children: Children;
  private readonly entries: Uint32Array | Float64Array;
  /** A hash table with linear probing. A slot holds an entry's number plus one, or 0. */
  private readonly slots: Uint32Array | undefined;
  /** The same for integer keys, by their digits, which the engine hashes under a seed as it does not numbers. */
  private readonly integers = new Map<string, number>();
  /** Data cannot be made to collide under a seed that it does not know. */
  private readonly seed = (Math.random() * 2 ** 32) | 0;

  constructor(private readonly own: BaseCursor) {
    const { parent, child, first } = (this.children = childrenOf(own, true));
    const Offsets = own.buf.length < 2 ** 32 ? Uint32Array : Float64Array;
    let entries = new Offsets(16);
    let length = 0;
    for (let more = own.readEntry(parent, first, 0, child); more; more = own.advance(child)) {
      if (length === entries.length) {
        const old = entries;
        (entries = new Offsets(2 * length)).set(old);
      }
      entries[length++] = child.entry;
    }
    this.length = length;
    this.entries = entries.slice(0, length);
    this.slots = parent.kind === Kind.Map ? this.hashKeys() : undefined;
  }

  private hashKeys(): Uint32Array {
    const { own, length } = this;
    const slots = new Uint32Array(2 ** Math.ceil(Math.log2(1.5 * length + 1)));
    const key = new Item(this.children.parent);
    for (let number = 0; number < length; number++) {
      this.readKey(number, key);
      // Of duplicate keys the first wins.
      if (own.isText(key)) {
        slots[this.probe(slots, own.readBytes(key))] ||= number + 1;
      } else if (key.kind === Kind.Int) {
        const name = String(own.readInt(key));
        if (!this.integers.has(name)) this.integers.set(name, number + 1);
      }
    }
    return slots;
  }

  private readKey(number: number, into: Item): void {
    this.own.readItem(into.up, this.entries[number], 2 * number, into);
  }

  /** The slot that holds this key, or else the empty one where it would go. */
  private probe(slots: Uint32Array, text: Uint8Array): number {
    const { child } = this.children;
    let hash = this.seed;
    for (let i = 0; i < text.length; i++) {
      hash = Math.imul(hash ^ text[i], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (; ; hash++) {
      const slot = hash & (slots.length - 1);
      if (slots[slot] === 0) return slot;
      this.readKey(slots[slot] - 1, child);
      const buf = this.own.payloadOf(child);
      if (child.bodyEnd - child.body === text.length && sameBytes(buf, child.body, text)) return slot;
    }
  }

  at(cursor: Cursor, index: number): boolean {
    const target = this.check(cursor);
    const isElement = !this.slots && Number.isInteger(index) && index >= 0 && index < this.length;
    return isElement && this.move(target, index);
  }

  find(cursor: Cursor, key: KeyLike): boolean {
    const target = this.check(cursor);
    const { bytes, size, integer, text } = toStep(key);
    let found = 0;
    if (integer !== undefined) found = this.integers.get(text) ?? 0;
    else if (this.slots && size >= 0) found = this.slots[this.probe(this.slots, bytes)];
    return found > 0 && this.move(target, found - 1);
  }

  private check(cursor: Cursor): BaseCursor {
    const target = internalsOf(cursor);
    const { buf, format } = this.own;
    const isSame =
      target.buf === buf ||
      (target.buf.buffer === buf.buffer &&
        target.buf.byteOffset === buf.byteOffset &&
        target.buf.length === buf.length);
    if (isSame && target.format === format) return target;
    throw new InsituError(`expected a ${format} cursor on the bytes that were indexed`);
  }

  private move(target: BaseCursor, number: number): boolean {
    const { parent, child } = this.children;
    const isThere = this.own.readEntry(parent, this.entries[number], entryIndex(parent, number), child);
    if (isThere) target.standOn(child);
    return isThere;
  }
}
