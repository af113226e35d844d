// Records of one kind have the same keys in the same order. A decoder that remembers which key came after
// which need only compare bytes, and builds no string for a key.
import { type ObjectMaker, objectMaker } from '../values/object-maker';
import { defineProperty } from '../values/properties';
import type { Value } from '../values/values';
import type { EncodedKey } from './encoded-key';
import { Step } from './step';

const enum Limit {
  Shapes = 4096,
  /** A map with more keys than this is a table, not a record. */
  Keys = 100,
  KeyLength = 64,
  /** One object in this many is built the careful way. It is a power of two. */
  Routine = 128,
}

/** The keys of an object so far, named by the last of them. */
export class Shape {
  readonly key: Step;
  /** The key as an encoder writes it, once it has. */
  encoded: EncodedKey | undefined = undefined;
  /** The shape that followed this one last time, and all that ever did. */
  next: Shape | undefined = undefined;
  known: Map<string, Shape> | undefined = undefined;
  /** Where objects start that stand under this key. */
  inner: Shape | undefined = undefined;
  /** Whether plain assignment adds the key: it is no duplicate, and `Object.prototype` does not have it. */
  isRoutine = false;
  private Maker: ObjectMaker | undefined = undefined;
  private made = 0;

  constructor(
    readonly name: string,
    /** How many keys there are so far. `Limit.Keys` marks a shape that stands for any keys at all. */
    readonly size: number,
  ) {
    this.key = new Step(name);
  }

  /** An empty object, for a map whose first key is this one. */
  newObject(): Record<string, Value> {
    if (this.size >= Limit.Keys) return {};
    // V8 drops the classes that `add` has laid out when a property that held integers gets a float.
    if ((this.made = (this.made + 1) & (Limit.Routine - 1)) === 0) this.forgetRoutine();
    return new (this.Maker ??= objectMaker())();
  }

  private forgetRoutine(): void {
    for (let shape = this.next; shape !== undefined; shape = shape.next) shape.isRoutine = false;
  }

  /** Adds a property the careful way. Returns false for a duplicate. */
  add(object: Record<string, Value>, name: string, value: Value): boolean {
    if (Object.hasOwn(object, name)) return false;
    const isNew = !(name in object);
    // Defining a property makes V8 lay out a class for it, which assignment stops doing after a dozen keys.
    if (isNew && this.size >= Limit.Keys) object[name] = value;
    else defineProperty(object, name, value);
    this.isRoutine = isNew && this.size < Limit.Keys;
    return true;
  }
}

/** A tree of shapes, of bounded size. */
export class Shapes {
  private readonly any = new Shape('', Limit.Keys);
  private root = new Shape('', 0);
  private count = 0;

  /** The place of a top value. A tree that is full starts afresh here. */
  start(): Shape {
    if (this.count >= Limit.Shapes) {
      this.root = new Shape('', 0);
      this.count = 0;
    }
    return this.root;
  }

  /** The shape of an empty object under a key. */
  inside(place: Shape): Shape {
    if (place.inner !== undefined) return place.inner;
    if (place === this.any || ++this.count > Limit.Shapes) return this.any;
    return (place.inner = new Shape('', 0));
  }

  after(shape: Shape, name: string): Shape {
    let next = shape.known?.get(name);
    if (next === undefined) {
      const isFull = shape.size + 1 >= Limit.Keys || this.count >= Limit.Shapes;
      if (isFull || name.length > Limit.KeyLength) return this.any;
      this.count++;
      // A name that has been a property is the engine's own copy, which it need not look up again.
      next = new Shape(Object.keys({ [name]: 0 })[0], shape.size + 1);
      (shape.known ??= new Map()).set(next.name, next);
    }
    return (shape.next = next);
  }
}
