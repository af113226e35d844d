// @per-format
import { Kind, isContainer } from '../values/kind';
import type { Item } from '../wire/item';
import type { Reader } from '../wire/reader';

/** Is called for keys and values alike, in the order of the bytes. A list that decodes to bytes counts as a scalar. */
export interface Visitor {
  scalar(item: Item, isKey: boolean): void;
  open?(item: Item, isKey: boolean): void;
  close?(item: Item): void;
}

/** Whether the item decodes to a container. */
export function isBranch(reader: Reader, item: Item): boolean {
  return isContainer(item.kind) && !reader.isByteList(item);
}

/** Visits a whole subtree without recursion, so that no `maxDepth` can overflow the stack. */
export function walk(reader: Reader, root: Item, visitor: Visitor): void {
  if (root.kind === Kind.None) throw reader.mismatch(root, 'a value');
  let item = root;
  let isKey = false;
  for (;;) {
    // First find where the next item would start: inside this one, or after it.
    let at = item.body;
    let index = 0;
    if (isBranch(reader, item)) {
      const child = reader.below(item);
      visitor.open?.(item, isKey);
      item = child;
    } else {
      visitor.scalar(item, isKey);
      if (item === root) return;
      at = item.end < 0 ? reader.endOf(item) : item.end;
      index = item.index + 1;
    }
    // Then close every container that ends there.
    while (!reader.readItem(item.up, at, index, item)) {
      item = item.up;
      if (item.kind === Kind.Map && index % 2 === 1) throw reader.missingValue(item, at);
      visitor.close?.(item);
      if (item === root) return;
      at = item.end;
      index = item.index + 1;
    }
    item.entry = at;
    item.index = index;
    isKey = item.up.kind === Kind.Map && index % 2 === 0;
    if (isKey && item.kind !== Kind.String) reader.checkKey(item);
  }
}
