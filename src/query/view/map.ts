import { materialize } from '../../core/decode/materialize';
import { toStep } from '../../core/search/path';
import { Lazy, readOnly } from './lazy';

/** After this many searches, a map reads all its keys once. */
const MOST_SEARCHES = 8;

/** By key: the offset and the index of its entry. An object keeps its keys in the order that `decode` gives. */
type Table = Record<string, [number, number] | undefined>;

export class LazyMap extends Lazy {
  private readonly values = new Map<string, unknown>();
  private searches = 0;
  private table: Table | undefined = undefined;
  /** What the view stands for, once a key turns out to be no string. */
  private map: Map<unknown, unknown> | undefined = undefined;

  private readKeys(): Table {
    if (this.table) return this.table;
    const { reader, item, child } = this;
    const table = Object.create(null) as Table;
    for (let more = reader.readEntry(item, item.body, 0, child); more; more = reader.advance(child)) {
      const name = reader.tryText(reader.keyOf(child));
      if (name === undefined) {
        this.map = this.toMap();
        return (this.table = Object.create(null) as Table);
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
      if (!map.has(key)) map.set(key, this.wrap(reader, child));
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
    if (value === undefined && this.hasOwn(name)) {
      this.values.set(name, (value = this.wrap(this.reader, this.child)));
    }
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
