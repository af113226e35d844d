// Queries on a list work on a sequence too, while its cursor is still before the first value.
import type { BaseCursor } from '../core/read/cursor';
import { Kind } from '../core/values/kind';
import { Item } from '../core/wire/item';
import { RootKind } from '../core/wire/source';

/** The container that a query runs over. `child` is an item of the query's own, to read the children into. */
export interface ChildReader {
  readonly parent: Item;
  readonly child: Item;
  /** The offset of the first entry. */
  readonly first: number;
}

/** Whether the cursor is on a sequence and has not moved, so that it stands for the list of the sequence's values. */
export function isBeforeSequence({ item, rootKind }: BaseCursor): boolean {
  return item.kind === Kind.None && rootKind === RootKind.Sequence;
}

export function childrenOf(cursor: BaseCursor, allowsMap = false): ChildReader {
  const { item } = cursor;
  if (isBeforeSequence(cursor)) {
    return { parent: item.up, child: new Item(item.up), first: item.end };
  }
  if (item.kind !== Kind.List && !(allowsMap && item.kind === Kind.Map)) {
    throw cursor.mismatch(item, allowsMap ? 'list or map' : 'list');
  }
  cursor.checkDepth(item.depth, item.start);
  return { parent: item, child: new Item(item), first: item.body };
}

/**
 * The index that `readEntry` takes for child number `number`. In a map it is doubled, as keys and values both count.
 */
export function entryIndex(parent: Item, number: number): number {
  return parent.kind === Kind.Map ? 2 * number : number;
}
