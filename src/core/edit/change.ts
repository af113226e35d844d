import { KindError, describePath } from '../errors';
import type { Step } from '../search/step';
import { KIND_NAMES } from '../values/kind';
import { Item } from '../wire/item';
import type { Reader } from '../wire/reader';
import { locate } from './locate';
import type { QueryTarget } from './query-target';

export const enum Action {
  Set,
  Remove,
  Append,
}

/** One call of `set`, `remove` or `append`. */
export class Operation {
  /** How many steps of its path have been found in the input. */
  stepsFound = 0;
  /** Where its value was last encoded, and for which depth, so that many targets can share one encoding. */
  encodedStart = 0;
  encodedEnd = 0;
  encodedDepth = -1;

  constructor(
    readonly action: Action,
    /** Its place among the calls. A later one has a higher number. */
    readonly order: number,
    /** Its target is this query or, if there is none, the path of these steps. */
    readonly query: QueryTarget | undefined,
    readonly steps: readonly Step[],
    readonly value: unknown,
  ) {}
}

export const NO_STEPS: readonly Step[] = [];

/**
 * A value of the input that is edited, or that holds one that is. Changes form a tree, which has the shape of the
 * input but only the branches that lead to a target.
 */
export class Change {
  /** Where the value lies. This is a copy, whose `up` is the item of the parent change. */
  readonly item: Item;
  /** The `set` or `remove` that wins here. With one, everything inside the value is dropped. */
  operation: Operation | undefined = undefined;
  /** The `append`s to this list. */
  appends: Operation[] | undefined = undefined;
  /** The keys and values, in turn, that this map gains. */
  newEntries: unknown[] | undefined = undefined;
  /** If the container has been read to its end: where its last child ends, and how many keys and values it has. */
  lastChildEnd = -1;
  childCount = 0;
  /** Whether the container is written anew as a whole, because its own form cannot take the edits. */
  isRewritten = false;
  /** In a list whose elements have their indexes as keys: the element's new index, if that differs. Else -1. */
  newIndex = -1;

  /** The changes inside this one are a linked list. `sortChildren` puts it in the order of the input. */
  first: Change | undefined = undefined;
  next: Change | undefined = undefined;
  private last: Change | undefined = undefined;
  /** The children by their `position`. This is made only once one has come out of order. */
  private byPosition: Map<number, Change> | undefined = undefined;

  /** While the container is being written: the number of the patch for its header, and the growth before it. */
  headerPatch = -1;
  growthBefore = 0;
  /** The number of its children that are removed. */
  removed = 0;

  constructor(
    readonly parent: Change | undefined,
    found: Item,
  ) {
    this.item = found.depth < 0 ? new Item() : new Item(parent?.item ?? found.up);
    this.item.copy(found);
  }

  /** The change for a child of this value. It is made at the first call. */
  child(found: Item): Change {
    const wanted = position(found);
    const { last } = this;
    if (last !== undefined && position(last.item) === wanted) return last;
    if (last !== undefined && position(last.item) > wanted) this.byPosition ??= this.childrenByPosition();
    return this.byPosition?.get(wanted) ?? this.add(new Change(this, found));
  }

  private add(child: Change): Change {
    this.byPosition?.set(position(child.item), child);
    if (this.last === undefined) this.first = child;
    else this.last.next = child;
    // A scan for the end of this value can now go on from the child, and need not start again.
    this.item.down = child.item;
    this.item.entered = true;
    return (this.last = child);
  }

  private childrenByPosition(): Map<number, Change> {
    const children = new Map<number, Change>();
    for (let child = this.first; child; child = child.next) children.set(position(child.item), child);
    return children;
  }

  sortChildren(): void {
    if (this.byPosition === undefined) return;
    const sorted = [...this.byPosition].sort(([a], [b]) => a - b);
    this.first = this.last = this.byPosition = undefined;
    for (const [, child] of sorted) this.add(child).next = undefined;
  }

  /** Notes an operation whose target is this value. */
  take(operation: Operation): void {
    if (operation.action !== Action.Append) {
      if (operation.order > (this.operation?.order ?? -1)) this.operation = operation;
    } else if (this.appends?.at(-1) !== operation) (this.appends ??= []).push(operation);
  }

  isRemoved(): boolean {
    return this.operation?.action === Action.Remove;
  }

  /** An item into which the children can be read, without disturbing those of the changes. */
  newChildItem(reader: Reader): Item {
    const { item } = this;
    reader.checkDepth(item.depth, item.start);
    const child = new Item(item);
    // A reader that marks the container as entered expects a child there.
    item.down ??= child;
    return child;
  }
}

/** A number that orders the children of one container. Packed booleans have the offset of their list. */
export function position({ start, index, up }: Item): number {
  return start === up.start ? index : start;
}

/** The error for an edit that the data has no place for. `below` leads on from the item to the place. */
export function cannotEdit(
  reader: Reader,
  item: Item,
  reason: string,
  below: (string | number)[] = [],
): KindError {
  const place = describePath([...locate(reader, item), ...below]);
  return new KindError(`${reader.format}: ${reason} at ${place} (offset ${item.start})`);
}

export function wrongKind(reader: Reader, item: Item, expected: string): KindError {
  return cannotEdit(
    reader,
    item,
    `expected ${expected}, found ${KIND_NAMES[item.kind as number] ?? 'a sequence'}`,
  );
}
