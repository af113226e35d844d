// The handler of every proxy in one view. It makes a list behave as an array, and a map as an object or a Map.
import type { BaseCursor } from '../../core/read/cursor';
import { toKeyPath } from '../../core/search/path';
import { CompileCache } from '../../core/search/compile-cache';
import { INSPECT, ListNode, NODE, Node, frozenNodes, inspected, nodeOf, ownerOf } from './node';
import { ViewTree, readOnly } from './tree';

/** An enumerable property on the view of a Map. Without it, a deep comparison would find any two such proxies equal. */
const ENTRIES = Symbol('entries');

/** For a property name: its key, and whether a Map would have a member of that name. */
const properties = /* @__PURE__ */ new CompileCache((name: string) => ({
  name,
  key: toKeyPath(name),
  isOfMap: name in Map.prototype,
}));

const enum Slot {
  Mask = 31,
}

/**
 * A small cache in front of `properties`: for each length of name, modulo 32, the property that was read last. One
 * comparison with it is quicker than a look-up.
 */
const recent = /* @__PURE__ */ Array.from({ length: Slot.Mask + 1 }, () => properties.get(''));

export class Traps implements ProxyHandler<object> {
  readonly tree: ViewTree;
  /**
   * The `get` trap is an own property, not a method, because the engine looks it up at every access and finds it
   * sooner so.
   */
  readonly get = getProperty;

  constructor(reader: BaseCursor) {
    this.tree = new ViewTree(reader, this);
  }

  /** The child under a property name, or `undefined` if there is none. */
  own(node: Node, name: string): unknown {
    const { tree } = this;
    if (node instanceof ListNode) {
      if (name === 'length') return tree.finder.lengthOf(node);
      return isIndex(name) ? tree.element(node, +name) : undefined;
    }
    return this.entry(node, name);
  }

  entry(node: Node, name: string): unknown {
    const { tree } = this;
    const slot = name.length & Slot.Mask;
    if (recent[slot].name !== name) {
      if (tree.finder.isOftenSearched(node) && !(name in Map.prototype)) {
        return node.recall(name) ?? tree.child(node, name, tree.finder.lookUp(node, name));
      }
      recent[slot] = properties.get(name);
    }
    const { key, isOfMap } = recent[slot];
    if (isOfMap && !tree.finder.isAllText(node)) return undefined;
    return node.recall(name) ?? tree.child(node, name, tree.finder.entry(node, name, key));
  }

  private hasOwn(node: Node, name: string | symbol): boolean {
    const { finder } = this.tree;
    if (node instanceof ListNode) {
      return typeof name === 'string' && isIndex(name) && finder.element(node, +name) !== undefined;
    }
    if (typeof name !== 'string') return name === ENTRIES && !finder.isAllText(node);
    return (!(name in Map.prototype) || finder.isAllText(node)) && finder.child(node, name) !== undefined;
  }

  /** Returns the object that supplies the properties that are not data, such as an array's methods. */
  private base(node: Node, name: string | symbol): object {
    if (node instanceof ListNode) return Array.prototype as object;
    return (name in Map.prototype && this.tree.mapOf(node)) || Object.prototype;
  }

  inherited(node: Node, name: string | symbol, proxy: unknown): unknown {
    if (name === NODE) return node;
    if (name === ENTRIES) return this.tree.mapOf(node);
    if (name === Symbol.iterator && node instanceof ListNode) return elements;
    const base = this.base(node, name);
    if (!(base instanceof Map)) return Reflect.get(base, name, proxy);
    // A Map's methods work only on the Map itself.
    const member: unknown = Reflect.get(base, name);
    return typeof member === 'function' && name !== 'constructor' ? member.bind(base) : member;
  }

  has(target: object, name: string | symbol): boolean {
    const node = nodeOf(target);
    if (name === INSPECT) return frozenNodes.has(target);
    return this.hasOwn(node, name) || name in this.base(node, name);
  }

  getPrototypeOf(target: object): object {
    const node = nodeOf(target);
    if (node instanceof ListNode) return Array.prototype as object;
    return this.tree.finder.isAllText(node) ? Object.prototype : Map.prototype;
  }

  ownKeys(target: object): (string | symbol)[] {
    if (frozenNodes.has(target)) return Reflect.ownKeys(target);
    const { finder } = this.tree;
    const node = nodeOf(target);
    if (node instanceof ListNode) {
      return [...Array.from({ length: finder.lengthOf(node) }, (_, i) => String(i)), 'length'];
    }
    const { isAllText, numbers } = finder.tableOf(node);
    return isAllText ? Object.keys(numbers) : [ENTRIES];
  }

  getOwnPropertyDescriptor(target: object, name: string | symbol): PropertyDescriptor | undefined {
    if (frozenNodes.has(target)) return Reflect.getOwnPropertyDescriptor(target, name);
    const node = nodeOf(target);
    if (node instanceof ListNode && name === 'length') return { value: this.own(node, name), writable: true };
    if (!this.hasOwn(node, name)) return undefined;
    // A getter, so that listing the keys decodes no value.
    return { get: () => this.get(target, name, undefined), enumerable: true, configurable: true };
  }

  /**
   * A proxy can be frozen only if its target is frozen too, and has the same keys. So the target's own fields move to
   * a node in `frozenNodes`, and the target gets the keys of the data.
   */
  preventExtensions(target: object): boolean {
    if (frozenNodes.has(target)) return true;
    const prototype = this.getPrototypeOf(target);
    const own = this.ownKeys(target).map(
      (name) => [name, this.getOwnPropertyDescriptor(target, name)!] as const,
    );
    const old = nodeOf(target);
    const node = old === target ? Object.assign(new Node(old.parent, old.name), old) : old;
    this.tree.finder.swap(old, node);
    frozenNodes.set(target, node);
    for (const name of Reflect.ownKeys(target)) Reflect.deleteProperty(target, name);
    for (const [name, descriptor] of own) Object.defineProperty(target, name, descriptor);
    Object.defineProperty(target, INSPECT, { get: () => () => inspected(target) });
    return Reflect.preventExtensions(Object.setPrototypeOf(target, prototype) as object);
  }

  /** Accepts only the calls that `Object.freeze` and `Object.seal` make. Any other throws, as a view is read-only. */
  defineProperty(target: object, name: string | symbol, descriptor: PropertyDescriptor): boolean {
    const locks =
      Object.values(descriptor).every((flag) => flag === false) &&
      !('enumerable' in descriptor || 'value' in descriptor);
    return (
      (frozenNodes.has(target) && locks && Reflect.defineProperty(target, name, descriptor)) || readOnly()
    );
  }

  set(): never {
    return readOnly();
  }

  deleteProperty(): never {
    return readOnly();
  }

  setPrototypeOf(): never {
    return readOnly();
  }

  /** Node's REPL shows a proxy as its target and its handler. */
  [INSPECT](): string {
    return '[view]';
  }
}

function getProperty(this: Traps, target: object, name: string | symbol, proxy: unknown): unknown {
  let value;
  if (typeof name === 'string') {
    value = this.tree.finder.isOn(target) ? this.entry(target, name) : this.own(nodeOf(target), name);
  }
  return value !== undefined ? value : this.inherited(nodeOf(target), name, proxy);
}

function isIndex(name: string): boolean {
  const index = +name;
  return index >>> 0 === index && String(index) === name;
}

/** The iterator of a list. An array's own would go through the proxy twice for each element. */
function elements(this: { [NODE]: ListNode }): Iterator<unknown> {
  return new Elements(ownerOf(this[NODE]) as ViewTree, this[NODE]);
}

/**
 * A base class with the prototype of the built-in iterators, so that ours gets helpers such as `map` where the engine
 * has them.
 */
const AnyIterator = /* @__PURE__ */ (() => {
  function Base(): void {}
  Base.prototype = Object.getPrototypeOf(Object.getPrototypeOf([].values())) as object;
  return Base as unknown as new () => object;
})();

class Elements extends AnyIterator implements Iterator<unknown> {
  private index = 0;

  constructor(
    private readonly tree: ViewTree,
    private readonly list: ListNode,
  ) {
    super();
  }

  next(): IteratorResult<unknown> {
    const value = this.tree.element(this.list, this.index++);
    return { done: value === undefined, value } as IteratorResult<unknown>;
  }
}
