import { sameBytes } from '../core/bytes/bytes';
import type { BaseCursor } from '../core/read/cursor';
import type { Step } from '../core/search/step';
import { Kind } from '../core/values/kind';
import { Item } from '../core/wire/item';
import { type ChildReader, childrenOf, entryIndex } from './children';

/**
 * The offsets that a container's children had when it was read. `own` is a cursor on that container, which never
 * moves.
 */
export class OffsetTable {
  readonly length: number;
  private readonly children: ChildReader;
  private readonly entries: Uint32Array | Float64Array;
  /** A hash table with linear probing. A slot holds an entry's number plus one, or 0. */
  private readonly slots: Uint32Array | undefined;
  /**
   * The entries with integer keys. They are stored by their digits, because the engine seeds its hash of strings but
   * not that of numbers, so numbers could be crafted to collide.
   */
  private readonly integers = new Map<string, number>();
  /** A hash of all the keys of text, in their order. */
  private keysHash = 0;

  constructor(
    readonly own: BaseCursor,
    /** A random seed for the hash, so that nobody can craft keys that collide. */
    readonly seed = (Math.random() * 2 ** 32) | 0,
  ) {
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
        const text = own.readBytes(key);
        const hash = this.hash(text);
        this.keysHash = mix(this.keysHash, hash);
        slots[this.probe(slots, text, hash)] ||= number + 1;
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

  private hash(text: Uint8Array): number {
    let hash = this.seed;
    for (let i = 0; i < text.length; i++) hash = mix(hash, text[i]);
    return hash;
  }

  /** The slot that holds this key, or else the empty one where it would go. */
  private probe(slots: Uint32Array, text: Uint8Array, hash: number): number {
    const { child } = this.children;
    for (; ; hash++) {
      const slot = hash & (slots.length - 1);
      if (slots[slot] === 0) return slot;
      this.readKey(slots[slot] - 1, child);
      const buf = this.own.payloadOf(child);
      if (child.bodyEnd - child.body === text.length && sameBytes(buf, child.body, text)) return slot;
    }
  }

  hasElement(index: number): boolean {
    return !this.slots && Number.isInteger(index) && index >= 0 && index < this.length;
  }

  /** The number of the entry with this key, or -1. */
  numberOf({ bytes, size, integer, text }: Step): number {
    const { slots } = this;
    if (integer !== undefined) return (this.integers.get(text) ?? 0) - 1;
    return slots && size >= 0 ? slots[this.probe(slots, bytes, this.hash(bytes))] - 1 : -1;
  }

  /** Puts a cursor on a child. */
  move(target: BaseCursor, number: number): boolean {
    const { parent, child } = this.children;
    const isThere = this.own.readEntry(parent, this.entries[number], entryIndex(parent, number), child);
    if (isThere) target.standOn(child);
    return isThere;
  }

  /** Whether a table with the same seed has the same keys, and children at the same offsets. */
  equals(other: OffsetTable): boolean {
    return (
      this.length === other.length &&
      this.keysHash === other.keysHash &&
      this.entries.every((entry, i) => entry === other.entries[i]) &&
      this.integers.size === other.integers.size &&
      [...this.integers].every(([name, number]) => other.integers.get(name) === number)
    );
  }
}

function mix(hash: number, value: number): number {
  hash = Math.imul(hash ^ value, 0x9e3779b1);
  return hash ^ (hash >>> 15);
}
