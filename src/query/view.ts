// A view is a Proxy whose handler holds the position of a container.
import type { Cursor } from '../core/api';
import type { BaseCursor } from '../core/cursor';
import { inside } from '../core/inside';
import { InsituError } from '../core/errors';
import { Item } from '../core/item';
import { toStep } from '../core/key';
import { Kind } from '../core/kind';
import { materialize, readScalar } from '../core/materialize';
import type { Value } from '../core/values';
import { isBranch } from '../core/walk';

/**
 * A lazy, read-only object that behaves as the decoded value does, and decodes only what is touched.
 * `T` is a promise of yours: nothing checks it. A scalar comes back as itself.
 */
export function view<T = Value>(cursor: Cursor): T {
  const own = inside(cursor).clone();
  if (own.item.kind === Kind.None) throw own.mismatch(own.item, 'a value');
  return valueOf(own, own.item) as T;
}

/** A new cursor on the list or map that a view stands for. */
export function cursorOf(view: object): Cursor {
  const lazy = (view as { [HANDLER]?: Lazy } | undefined)?.[HANDLER];
  if (!lazy) throw new InsituError('expected a view of a list or a map');
  const cursor = lazy.reader.clone();
  cursor.standOn(lazy.item);
  return cursor;
}

const HANDLER = Symbol('handler');

function valueOf(reader: BaseCursor, found: Item): unknown {
  if (!isBranch(reader, found)) return readScalar(reader, found);
  // `found` is about to be reused for a sibling.
  const item = new Item(found.up);
  item.copy(found);
  if (item.kind === Kind.List) return new Proxy(new ListTarget(), new LazyList(reader, item));
  return new Proxy(new MapTarget(), new LazyMap(reader, item));
}

// `console.log` looks behind a proxy, at its target, and calls this method on the proxy.
const INSPECT = Symbol.for('nodejs.util.inspect.custom');
class ListTarget extends Array {
  [INSPECT](): unknown {
    return cursorOf(this).value();
  }
}
class MapTarget {
  [INSPECT](): unknown {
    return cursorOf(this).value();
  }
}

function readOnly(): never {
  throw new InsituError('a view is read-only: use patch or replace on cursorOf(view)');
}

/** The traps that lists and maps share. Children are remembered, so that each keeps its identity. */
abstract class Lazy implements ProxyHandler<object> {
  protected readonly child: Item;

  constructor(
    readonly reader: BaseCursor,
    readonly item: Item,
  ) {
    this.child = reader.below(item);
  }

  /** The child under a property name. No value is `undefined`. */
  protected abstract own(name: string): unknown;
  protected abstract hasOwn(name: string): boolean;
  /** What has the properties that are not children. */
  protected abstract base(name: string | symbol): object;
  abstract ownKeys(): string[];
  abstract getPrototypeOf(): object;

  get(_target: object, name: string | symbol, proxy: unknown): unknown {
    if (name === HANDLER) return this;
    const value = typeof name === 'string' ? this.own(name) : undefined;
    return value !== undefined ? value : this.inherited(name, proxy);
  }

  protected inherited(name: string | symbol, proxy: unknown): unknown {
    return Reflect.get(this.base(name), name, proxy);
  }

  has(_target: object, name: string | symbol): boolean {
    return (typeof name === 'string' && this.hasOwn(name)) || name in this.base(name);
  }

  getOwnPropertyDescriptor(_target: object, name: string | symbol): PropertyDescriptor | undefined {
    // A getter, so that listing the keys decodes no value.
    const isOwn = typeof name === 'string' && this.hasOwn(name);
    return isOwn ? { get: () => this.own(name), enumerable: true, configurable: true } : undefined;
  }

  set(): never {
    return readOnly();
  }

  deleteProperty(): never {
    return readOnly();
  }

  defineProperty(): never {
    return readOnly();
  }

  setPrototypeOf(): never {
    return readOnly();
  }

  preventExtensions(): never {
    return readOnly();
  }
}

class LazyList extends Lazy {
  /** The offsets of the elements passed so far, so that any order of access is linear. */
  private readonly entries: number[] = [];
  private readonly values: unknown[] = [];
  private isComplete = false;

  /** Whether the list has this element. */
  private reaches(index: number): boolean {
    const { reader, item, child, entries } = this;
    if (index < entries.length || this.isComplete) return index < entries.length;
    let more =
      entries.length === 0
        ? reader.readEntry(item, item.body, 0, child)
        : reader.advance(this.read(entries.length - 1));
    while (more && entries.push(child.entry) <= index) more = reader.advance(child);
    this.isComplete = !more;
    return more;
  }

  private read(index: number): Item {
    this.reader.readEntry(this.item, this.entries[index], index, this.child);
    return this.child;
  }

  private length(): number {
    this.reaches(Infinity);
    return this.entries.length;
  }

  protected hasOwn(name: string): boolean {
    const index = Number(name);
    return index >>> 0 === index && String(index) === name && this.reaches(index);
  }

  protected own(name: string): unknown {
    if (name === 'length') return this.length();
    return this.hasOwn(name) ? (this.values[+name] ??= valueOf(this.reader, this.read(+name))) : undefined;
  }

  protected base(): object {
    return Array.prototype as object;
  }

  getPrototypeOf(): object {
    return Array.prototype as object;
  }

  ownKeys(): string[] {
    return [...Array.from({ length: this.length() }, (_, i) => String(i)), 'length'];
  }

  override getOwnPropertyDescriptor(target: object, name: string | symbol): PropertyDescriptor | undefined {
    return name === 'length'
      ? { value: this.length(), writable: true }
      : super.getOwnPropertyDescriptor(target, name);
  }
}

/** After this many searches, a map reads all its keys once. */
const MOST_SEARCHES = 8;

class LazyMap extends Lazy {
  private readonly values = new Map<string, unknown>();
  private searches = 0;
  /** By key: the offset and the index of its entry. An object keeps its keys in the order that `decode` gives. */
  private table: Record<string, [number, number] | undefined> | undefined = undefined;
  /** What the view stands for, once a key turns out to be no string. */
  private map: Map<unknown, unknown> | undefined = undefined;

  private readKeys(): NonNullable<LazyMap['table']> {
    if (this.table) return this.table;
    const { reader, item, child } = this;
    const table = Object.create(null) as NonNullable<LazyMap['table']>;
    for (let more = reader.readEntry(item, item.body, 0, child); more; more = reader.advance(child)) {
      const name = reader.tryText(reader.keyOf(child));
      if (name === undefined) {
        this.map = this.toMap();
        return (this.table = Object.create(null) as typeof table);
      }
      table[name] ??= [child.entry, child.index - 1];
    }
    return (this.table = table);
  }

  private toMap(): Map<unknown, unknown> {
    const { reader, item, child } = this;
    const map = new Map<unknown, unknown>();
    for (let more = reader.readEntry(item, item.body, 0, child); more; more = reader.advance(child)) {
      const key = materialize(reader, reader.keyOf(child));
      if (!map.has(key)) map.set(key, valueOf(reader, child));
    }
    return Object.assign(map, { set: readOnly, delete: readOnly, clear: readOnly });
  }

  /** Leaves `child` on the value. */
  protected hasOwn(name: string): boolean {
    const { reader, item, child } = this;
    if (!this.table && ++this.searches <= MOST_SEARCHES) return reader.findKey(item, toStep(name), child);
    const entry = this.readKeys()[name];
    if (this.map) return !(name in this.map) && reader.findKey(item, toStep(name), child);
    return entry !== undefined && reader.readEntry(item, entry[0], entry[1], child);
  }

  protected own(name: string): unknown {
    let value = this.values.get(name);
    if (value === undefined && this.hasOwn(name))
      this.values.set(name, (value = valueOf(this.reader, this.child)));
    return value;
  }

  protected base(name: string | symbol): object {
    if (name in Map.prototype) this.readKeys();
    return this.map ?? Object.prototype;
  }

  /** A Map's methods work only on the Map itself. */
  protected override inherited(name: string | symbol, proxy: unknown): unknown {
    const base = this.base(name);
    const member: unknown = Reflect.get(base, name, this.map ?? proxy);
    return this.map && typeof member === 'function' && name !== 'constructor' ? member.bind(base) : member;
  }

  getPrototypeOf(): object {
    this.readKeys();
    return this.map ? Map.prototype : Object.prototype;
  }

  ownKeys(): string[] {
    return Object.keys(this.readKeys());
  }
}
