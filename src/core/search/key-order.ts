// Records of one kind have the same keys in the same order. A decoder that remembers which key came after
// which need only compare bytes, and builds no string for a key.
import { type ObjectMaker, objectMaker } from '../values/object-maker';
import { defineProperty } from '../values/properties';
import type { Value } from '../values/values';
import type { EncodedKey } from './encoded-key';
import { Step } from './step';

const enum Limit {
  Orders = 4096,
  /** A map with more keys than this is a table, not a record. */
  Keys = 100,
  KeyLength = 64,
  /** One object in this many has its properties defined, and not assigned. It is a power of two. */
  DefineEvery = 128,
}

/**
 * The keys that a record has had so far, in their order. It holds only the last key, since the orders form a tree:
 * `{id, name}` and `{id, age}` share the order for `id`, which leads to one for `name` and one for `age`.
 */
export class KeyOrder {
  readonly key: Step;
  /** The key as an encoder writes it, once it has. */
  encoded: EncodedKey | undefined = undefined;
  /** The order that followed this one last time. `known` has all that ever did, by their keys. */
  next: KeyOrder | undefined = undefined;
  known: Map<string, KeyOrder> | undefined = undefined;
  /** The empty order at which the records start that are values of this key. */
  inner: KeyOrder | undefined = undefined;
  /** Whether plain assignment adds the key: it is no duplicate, and `Object.prototype` does not have it. */
  canAssign = false;
  private Maker: ObjectMaker | undefined = undefined;
  private made = 0;

  constructor(
    readonly name: string,
    /** How many keys there are so far. `Limit.Keys` marks an order that stands for any keys at all. */
    readonly size: number,
  ) {
    this.key = new Step(name);
  }

  /** An empty object, for a map whose first key is this one. */
  newObject(): Record<string, Value> {
    if (this.size >= Limit.Keys) return {};
    // V8 drops the classes that `add` has laid out when a property that held integers gets a float.
    if ((this.made = (this.made + 1) & (Limit.DefineEvery - 1)) === 0) this.defineKeysAgain();
    return new (this.Maker ??= objectMaker())();
  }

  private defineKeysAgain(): void {
    for (let order = this.next; order !== undefined; order = order.next) order.canAssign = false;
  }

  /** Adds a property with every check, so that `__proto__` is a key like any other. Returns false for a duplicate. */
  add(object: Record<string, Value>, name: string, value: Value): boolean {
    if (Object.hasOwn(object, name)) return false;
    const isNew = !(name in object);
    // Defining a property makes V8 lay out a class for it, which assignment stops doing after a dozen keys.
    if (isNew && this.size >= Limit.Keys) object[name] = value;
    else defineProperty(object, name, value);
    this.canAssign = isNew && this.size < Limit.Keys;
    return true;
  }
}

/** A tree of key orders, of bounded size. */
export class KeyOrders {
  private readonly any = new KeyOrder('', Limit.Keys);
  private root = new KeyOrder('', 0);
  private count = 0;

  /** The order that a top value stands under. A tree that is full is dropped here, and starts afresh. */
  start(): KeyOrder {
    if (this.count >= Limit.Orders) {
      this.root = new KeyOrder('', 0);
      this.count = 0;
    }
    return this.root;
  }

  /** The order of an empty object under a key. */
  inside(place: KeyOrder): KeyOrder {
    if (place.inner !== undefined) return place.inner;
    if (place === this.any || ++this.count > Limit.Orders) return this.any;
    return (place.inner = new KeyOrder('', 0));
  }

  after(order: KeyOrder, name: string): KeyOrder {
    let next = order.known?.get(name);
    if (next === undefined) {
      const isFull = order.size + 1 >= Limit.Keys || this.count >= Limit.Orders;
      if (isFull || name.length > Limit.KeyLength) return this.any;
      this.count++;
      // A name that has been a property is the engine's own copy, which it need not look up again.
      next = new KeyOrder(Object.keys({ [name]: 0 })[0], order.size + 1);
      (order.known ??= new Map()).set(next.name, next);
    }
    return (order.next = next);
  }
}
