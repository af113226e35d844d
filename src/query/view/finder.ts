// Finds the item that a node of a view stands for. All nodes of one view share one cursor.
import type { BaseCursor } from '../../core/read/cursor';
import { type CompiledPath, toKeyPath } from '../../core/search/path';
import { Kind } from '../../core/values/kind';
import type { Item } from '../../core/wire/item';
import { isBeforeSequence } from '../children';
import { type Name, type Node, ListNode, parentOf } from './node';

const enum Search {
  /**
   * A child within this many bytes of its container's start is found by a new search each time, so nothing is stored
   * for it.
   */
  Near = 1024,
  /** After this many searches that went further than `Near`, all keys of the map are read into a table. */
  MostFar = 8,
}

/** All keys of a map. */
export interface MapKeys {
  /**
   * For each text key, the number of its first entry. It is an object, so that its keys are in the order that `decode`
   * gives.
   */
  readonly numbers: Record<string, number | undefined>;
  /** The offset of each entry. */
  readonly entries: number[];
  readonly isAllText: boolean;
}

export class Finder {
  /** The node that was reached last. The reader's items are the containers from the top down to it. */
  private node!: Node;
  private item: Item;
  /** The depth of the top node's item. The item of a sequence is that of the whole input. */
  private readonly topDepth: number;
  /** These are copied from the reader, because looking them up there gets slow once a program has viewed many formats. */
  private readonly followAll: BaseCursor['followAll'];
  private readonly advance: BaseCursor['advance'];
  private readonly buf: Uint8Array;
  private readonly size: number;
  /** For each large map: the number of searches that went past `Search.Near`, or its table of keys once it has one. */
  private tables: Map<Node, number | MapKeys> | undefined = undefined;

  constructor(readonly reader: BaseCursor) {
    this.item = reader.item;
    this.topDepth = isBeforeSequence(reader) ? -1 : reader.item.depth;
    // eslint-disable-next-line @typescript-eslint/unbound-method -- they are called on the reader
    ({ followAll: this.followAll, advance: this.advance } = reader);
    this.buf = reader.buf;
    this.size = reader.size;
  }

  /** Records that `node`, whose item has just been read, is the node reached last. */
  arrive(node: Node, item: Item): void {
    this.node = node;
    this.item = item;
  }

  /**
   * Whether a proxy's target is the node that was reached last. This can hold only for a map, as a list's target is an
   * array.
   */
  isOn(target: object): target is Node {
    return target === this.node;
  }

  /** The item of a node. It is valid only until the item of another node is asked for. */
  itemOf(node: Node): Item {
    if (this.buf.length !== this.size) this.reader.checkInput();
    return node === this.node ? this.item : this.goUp(node);
  }

  /**
   * Finds a node by going up from the last one, which works if it is an ancestor. That is the usual case when a loop
   * comes back from a record to its list.
   */
  private goUp(node: Node): Item {
    let { item } = this;
    for (let at = parentOf(this.node); at !== undefined; at = parentOf(at)) {
      item = item.up;
      if (at !== node) continue;
      this.arrive(node, item);
      return item;
    }
    return this.goAcross(node);
  }

  /** Goes up to the ancestor that a node shares with the last one, and down from there. */
  private goAcross(node: Node): Item {
    const way: Node[] = [];
    for (let at: Node | undefined = node; at !== undefined; at = parentOf(at)) way.push(at);
    let left = way.length - 1 - (this.item.depth - this.topDepth);
    while (left < 0 || (way[left] !== this.node && left < way.length - 1)) {
      this.arrive(parentOf(this.node)!, this.item.up);
      left++;
    }
    for (; left > 0; left--) {
      const { name } = way[left - 1];
      const child = this.child(way[left], name);
      if (child === undefined) throw this.reader.error(this.item.start, 'the bytes of a view have changed');
      this.arrive(way[left - 1], child);
    }
    return this.item;
  }

  /** Makes a node that has been copied stand in for the old one. */
  swap(old: Node, copy: Node): void {
    if (this.node === old) this.node = copy;
  }

  child(node: Node, name: Name): Item | undefined {
    if (typeof name === 'string') {
      return this.isOftenSearched(node) ? this.lookUp(node, name) : this.entry(node, name, toKeyPath(name));
    }
    return node instanceof ListNode ? this.element(node, name) : this.entryNumber(node, name);
  }

  /** The value under a key of text. */
  entry(node: Node, name: string, key: CompiledPath): Item | undefined {
    const { reader } = this;
    const map = this.itemOf(node);
    if (this.tables !== undefined && this.isOftenSearched(node)) return this.lookUp(node, name);
    const found = this.followAll.call(reader, map, key);
    if ((found === undefined ? reader.endOf(map) : found.start) - map.body > Search.Near) {
      this.countSearch(node);
    }
    return found;
  }

  /** Whether a map has a table of its keys, or has been searched past `Search.Near` often enough to need one. */
  isOftenSearched(node: Node): boolean {
    const known = this.tables?.get(node);
    return typeof known === 'object' || known === Search.MostFar;
  }

  private countSearch(node: Node): void {
    this.tables ??= new Map();
    this.tables.set(node, ((this.tables.get(node) as number | undefined) ?? 0) + 1);
  }

  lookUp(node: Node, name: string): Item | undefined {
    const number = this.tableOf(node).numbers[name];
    return number === undefined ? undefined : this.entryNumber(node, number);
  }

  private entryNumber(node: Node, number: number): Item {
    const { entries } = this.tableOf(node);
    const map = this.itemOf(node);
    const child = this.reader.below(map);
    this.reader.readEntry(map, entries[number], 2 * number, child);
    return child;
  }

  /** Reads all keys of a map into a table. The table is kept if the map is large, or has keys that are no text. */
  tableOf(node: Node): MapKeys {
    const known = this.tables?.get(node);
    if (typeof known === 'object') return known;
    const { reader } = this;
    const map = this.itemOf(node);
    const child = reader.below(map);
    const table = {
      numbers: Object.create(null) as MapKeys['numbers'],
      entries: [] as number[],
      isAllText: true,
    };
    for (let more = reader.readEntry(map, map.body, 0, child); more; more = reader.advance(child)) {
      const key = reader.keyOf(child);
      const name = reader.tryText(key);
      if (name === undefined || reader.isTagged(key)) table.isAllText = false;
      if (name !== undefined) table.numbers[name] ??= table.entries.length;
      table.entries.push(child.entry);
    }
    if (!table.isAllText || reader.endOf(map) - map.body > Search.Near) {
      (this.tables ??= new Map()).set(node, table);
    }
    return table;
  }

  /**
   * Whether a map decodes to an object, which it does if all its keys are text. This is asked at each access to a
   * name that a `Map` has too, such as `entries`. So a large map gets a table, and only a small one is read again.
   */
  isAllText(node: Node): boolean {
    if (this.tables?.has(node)) return this.tableOf(node).isAllText;
    const { reader } = this;
    const map = this.itemOf(node);
    const child = reader.below(map);
    for (let more = reader.readEntry(map, map.body, 0, child); more; more = reader.advance(child)) {
      const isPlainKey = child.key!.kind === Kind.String && !reader.isTagged(child.key!);
      if (!isPlainKey || reader.endOf(child) - map.body > Search.Near) return this.tableOf(node).isAllText;
    }
    return reader.endOf(map) - map.body <= Search.Near || this.tableOf(node).isAllText;
  }

  /** Finds an element. A large list notes the offsets that it passes, so reading it in any order takes linear time. */
  element(node: ListNode, index: number): Item | undefined {
    const { reader } = this;
    const list = this.itemOf(node);
    if (node.length >= 0 && index >= node.length) return undefined;
    const child = list.down ?? reader.below(list);
    const isOnTheWay = node.reached <= index && child.start === node.start && child.index === node.reached;
    const isAhead =
      node.entries === undefined || index - node.reached <= 1 || node.reached >= node.entries.length;
    if (!(node.reached >= 0 && isOnTheWay && isAhead) && !this.restart(node, list, index, child)) {
      return undefined;
    }
    while (node.reached < index) {
      if (!this.advance.call(reader, child)) return node.end();
      node.start = child.start;
      const reached = ++node.reached;
      if (node.entries === undefined && child.start - list.body > Search.Near) {
        node.entries = new Array<number>(reached).fill(-1);
      }
      if (node.entries?.length === reached) node.entries.push(child.entry);
    }
    return child;
  }

  /**
   * Moves `child` to the nearest element at or before `index` whose offset is known, or else to the first. Returns
   * false if the list is empty.
   */
  private restart(node: ListNode, list: Item, index: number, child: Item): boolean {
    const { entries = [] } = node;
    const known = Math.min(index, entries.length - 1);
    const from = known >= 0 && entries[known] >= 0 ? known : 0;
    const isThere = this.reader.readEntry(list, from > 0 ? entries[from] : list.body, from, child);
    if (!isThere) node.length = 0;
    node.reached = from;
    node.start = child.start;
    return isThere;
  }

  lengthOf(node: ListNode): number {
    if (node.length < 0) this.element(node, Infinity);
    return node.length;
  }
}
