import { InsituError } from '../../core/errors';
import type { BaseCursor } from '../../core/read/cursor';
import type { Item } from '../../core/wire/item';

/** The property under which a view gives its handler. */
export const HANDLER = Symbol('handler');

/** A child as a view shows it: a scalar, or another view. */
export type Wrap = (reader: BaseCursor, item: Item) => unknown;

export function readOnly(): never {
  throw new InsituError('a view is read-only: use patch or replace on cursorOf(view)');
}

/** The traps that lists and maps share. Children are remembered, so that each keeps its identity. */
export abstract class Lazy implements ProxyHandler<object> {
  protected readonly child: Item;

  constructor(
    readonly reader: BaseCursor,
    readonly item: Item,
    protected readonly wrap: Wrap,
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
