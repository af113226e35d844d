// Turns items into what the user of a view gets: a scalar is decoded, and a container becomes another view.
import { InsituError } from '../../core/errors';
import type { Cursor } from '../../core/read/api';
import type { BaseCursor } from '../../core/read/cursor';
import { Kind } from '../../core/values/kind';
import type { Value } from '../../core/values/values';
import { Item } from '../../core/wire/item';
import { isBeforeSequence } from '../children';
import { Finder } from './finder';
import { type Name, type Owner, ListNode, ListTarget, NODE, Node } from './node';

const enum Size {
  /** The last string of at least this length is cached, so that a loop over its characters decodes it only once. */
  LongText = 256,
  SmallInput = 1024,
}

export function readOnly(): never {
  throw new InsituError('a view is read-only: use patch or replace on cursorOf(view)');
}

/** One call of `view`, with all the views that come from it. */
export class ViewTree implements Owner {
  readonly finder: Finder;
  /** The `Map` for each map whose keys are not all text. */
  private maps: Map<Node, Map<unknown, unknown>> | undefined = undefined;
  private readonly isSmall: boolean;
  private readonly hasTags: boolean;
  private readonly decode: BaseCursor['decode'];
  private longText = '';
  private longTextAt = -1;

  /** For the view of a sequence: a cursor that stays before its first value. */
  private readonly sequenceStart: BaseCursor | undefined;

  constructor(
    private readonly reader: BaseCursor,
    private readonly traps: ProxyHandler<object>,
  ) {
    this.sequenceStart = isBeforeSequence(reader) ? reader.clone() : undefined;
    this.finder = new Finder(reader);
    // eslint-disable-next-line @typescript-eslint/unbound-method -- it is called on the reader
    ({ hasTags: this.hasTags, decode: this.decode } = reader);
    this.isSmall = reader.size <= Size.SmallInput;
  }

  /** Returns the scalar or the view for the value that the reader is on. */
  top(): unknown {
    const { item } = this.reader;
    if (this.sequenceStart === undefined) return this.valueOf(this, 0, item);
    // The view has this reader to itself, so it may change the item for the whole input into a list of the values.
    const input = item.up;
    input.body = item.end;
    input.down = item;
    return this.listView(new ListNode(this, 0), input);
  }

  cursorOn(node: Node): Cursor {
    if (this.sequenceStart !== undefined && node.parent === this) return this.sequenceStart.clone();
    const cursor = this.reader.clone();
    cursor.standOn(this.finder.itemOf(node));
    return cursor;
  }

  copyOf(node: Node): unknown {
    const cursor = this.cursorOn(node);
    const isSequence = this.sequenceStart !== undefined && node.parent === this;
    return isSequence ? Array.from(cursor.children(), (value) => value.value()) : cursor.value();
  }

  /** What the user gets for an item that has just been found under a name. It is `undefined` only if there is no item. */
  child(node: Node, name: Name, item: Item | undefined): unknown {
    if (item === undefined) return undefined;
    const value = this.valueOf(node, name, item);
    if (typeof value === 'object' && value !== null) node.keep(name, value);
    return value;
  }

  element(node: ListNode, index: number): unknown {
    return node.recall(index) ?? this.child(node, index, this.finder.element(node, index));
  }

  valueOf(parent: Node | Owner, name: Name, item: Item): unknown {
    const { reader } = this;
    const { kind } = item;
    let shown;
    if (kind === Kind.Map) {
      const node = new Node(parent, name);
      this.finder.arrive(node, item);
      shown = (this.isSmall && this.realMap(node, item)) || new Proxy(node, this.traps);
    } else if (kind === Kind.List && !reader.isByteList(item)) {
      shown = this.listView(new ListNode(parent, name), item);
    } else return kind === Kind.String ? this.textOf(item) : this.decode.call(reader, item);
    return this.hasTags ? reader.wrapInTags(item, shown as Value) : shown;
  }

  private listView(node: ListNode, list: Item): object {
    const target = new ListTarget();
    this.finder.arrive((target[NODE] = node), list);
    return new Proxy(target, this.traps);
  }

  private textOf(item: Item): unknown {
    if (item.start === this.longTextAt) return this.longText;
    const value = this.reader.decode(item);
    if (typeof value === 'string' && value.length >= Size.LongText) {
      this.longText = value;
      this.longTextAt = item.start;
    }
    return value;
  }

  /**
   * A proxy cannot be compared or cloned as a `Map` can. So in a small input, a map whose first key is no text is
   * read at once, and becomes a real `Map`.
   */
  private realMap(node: Node, map: Item): object | undefined {
    const { reader } = this;
    const key = (reader.below(map).key ??= new Item(map));
    return reader.readItem(map, map.body, 0, key) && (!reader.isText(key) || reader.isTagged(key))
      ? this.mapOf(node)
      : undefined;
  }

  /** The read-only Map that a node stands for, if it has a key that is no text. */
  mapOf(node: Node): Map<unknown, unknown> | undefined {
    const { reader, finder } = this;
    const known = this.maps?.get(node);
    if (known !== undefined || finder.isAllText(node)) return known;
    const map = new Map<unknown, unknown>();
    const hidden: PropertyDescriptorMap = Object.create(null) as PropertyDescriptorMap;
    for (let number = 0, { length } = finder.tableOf(node).entries; number < length; number++) {
      const item = finder.child(node, number)!;
      const key = reader.decode(reader.keyOf(item));
      if (map.has(key)) continue;
      const name = typeof key === 'string' ? key : number;
      const value = node.recall(name) ?? this.child(node, name, item);
      map.set(key, value);
      // A text key is also a property of the Map, because the proxy showed it as one before the other keys were seen.
      if (!(name in map) && name === key) hidden[key] = { value };
    }
    for (const method of ['set', 'delete', 'clear']) hidden[method] = { value: readOnly };
    hidden[NODE] = { value: node };
    (this.maps ??= new Map()).set(node, Object.defineProperties(map, hidden));
    return map;
  }
}
