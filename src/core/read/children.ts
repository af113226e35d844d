// @per-format
import { Kind, isContainer } from '../values/kind';
import type { Item } from '../wire/item';
import type { Reader } from '../wire/reader';
import { RootKind } from '../wire/source';
import { type Movable, Trail } from './trail';

/** Trails that no loop is using. The pool grows only as far as loops have been nested. */
const idleTrails: Trail[] = [];

/** What `Cursor.children()` returns. It yields one object again and again, so a step makes no garbage. */
export class Children<C extends Reader & Movable & { item: Item }> implements IterableIterator<C> {
  private readonly result: { done: boolean; value: C | undefined };
  /** Where the cursor stands before and after the loop. */
  private readonly home: Item;
  /** The container. For a sequence, that is the item of the whole input. */
  private readonly parent: Item;
  private child: Item | undefined = undefined;
  /** Where the child was when it was yielded. If the loop's body has moved it, it is read again from here. */
  private entry: number;
  private start = 0;
  private index = 0;
  /** The way back to `home`. It is `undefined` once the loop is over. */
  private trail: Trail | undefined;

  constructor(private readonly cursor: C) {
    const home = (this.home = cursor.item);
    const isSequence = home.kind === Kind.None && cursor.rootKind === RootKind.Sequence;
    this.result = { done: false, value: cursor };
    this.parent = isSequence ? home.up : home;
    this.entry = isSequence ? home.end : home.body;
    this.trail = idleTrails.pop() ?? new Trail();
    this.trail.begin(cursor, home);
  }

  [Symbol.iterator](): this {
    return this;
  }

  next(): IteratorResult<C> {
    const { cursor, child, trail } = this;
    try {
      if (child === undefined || trail === undefined) return this.first();
      cursor.checkInput();
      trail.restoreAbove(cursor, child);
      if (child.start !== this.start || child.index !== this.index) {
        cursor.readEntry(this.parent, this.entry, this.index - +(this.parent.kind === Kind.Map), child);
      }
      return cursor.advance(child) ? this.standOn(child) : this.return();
    } catch (error) {
      // A loop does not call `return` on an iterator that has thrown.
      this.return();
      throw error;
    }
  }

  private first(): IteratorResult<C> {
    const { cursor, home, parent, trail } = this;
    if (trail === undefined || (parent === home && !isContainer(home.kind))) return this.return();
    cursor.checkInput();
    trail.restore(cursor, home);
    const child = (this.child = parent === home ? cursor.below(home) : home);
    return cursor.readEntry(parent, this.entry, 0, child) ? this.standOn(child) : this.return();
  }

  private standOn(child: Item): IteratorResult<C> {
    this.entry = child.entry;
    this.start = child.start;
    this.index = child.index;
    this.cursor.item = child;
    return this.result as IteratorResult<C>;
  }

  return(): IteratorResult<C> {
    const { cursor, home, trail } = this;
    if (trail !== undefined) {
      this.trail = undefined;
      trail.restore(cursor, home);
      cursor.item = home;
      trail.end();
      idleTrails.push(trail);
    }
    return { done: true, value: undefined };
  }
}
