import type { BaseCursor } from '../core/read/cursor';
import { Kind } from '../core/values/kind';
import type { Item } from '../core/wire/item';
import type { Edges, PathNode } from './path-tree';

/** One pass over a value for several paths at once, in wire order. `select` and `columns` are built on it. */
export abstract class PathWalk {
  /** The path number `which` ends at this item. Afterwards the item's ancestors are as before. */
  protected abstract hit(cursor: BaseCursor, which: number, item: Item): void;
  /** Called before an item is first used, and after each hit on it if it will be used again. */
  protected abstract note(item: Item): void;
  protected abstract restore(cursor: BaseCursor, item: Item): void;

  protected visit(cursor: BaseCursor, item: Item, node: PathNode): void {
    const { hits } = node;
    this.note(item);
    for (let i = 0; i < hits.length; i++) {
      this.hit(cursor, hits[i], item);
      this.restore(cursor, item);
    }
    if (node.isLeaf) return;
    if (item.kind === Kind.Map) this.visitMap(cursor, item, node.edges());
    else if (item.kind === Kind.List) this.visitList(cursor, item, node.edges());
  }

  private visitList(cursor: BaseCursor, list: Item, { indexes, byIndex, any }: Edges): void {
    if (!any && indexes.length === 0) return;
    const child = cursor.below(list);
    let index = any ? 0 : indexes[0];
    let found = 0;
    for (let more = cursor.findElement(list, index, child); more; more = cursor.advance(child), index++) {
      const node = found < indexes.length && indexes[found] === index ? byIndex[found++] : any;
      if (node) this.visit(cursor, child, node);
      if (!any && found === indexes.length) return;
    }
  }

  private visitMap(cursor: BaseCursor, map: Item, edges: Edges): void {
    const { keys, byKey, any } = edges;
    if (!any && byKey.length === 0) return;
    const child = map.down ?? cursor.below(map);
    keys.begin();
    const rest = any ? map.body : cursor.spotKeys(map, keys);
    const { spots, count } = keys;
    for (let spot = 0; spot < 3 * count; spot += 3) {
      const node = byKey[spots[spot]];
      cursor.readSpot(map, spots[spot + 1], spots[spot + 2], child);
      // Nothing more is read from a child that ends one path, so it need not be put back.
      if (node.onlyHit < 0) this.visit(cursor, child, node);
      else this.hit(cursor, node.onlyHit, child);
    }
    if (any || count < byKey.length) this.visitEntries(cursor, child, rest, edges);
  }

  /** The general code, from the entry at `at` on. */
  private visitEntries(cursor: BaseCursor, child: Item, at: number, { keys, byKey, any }: Edges): void {
    for (let more = cursor.readEntry(child.up, at, 0, child); more; more = cursor.advance(child)) {
      const which = cursor.whichKey(child.key!, keys);
      const node = which >= 0 && keys.claim(which) ? byKey[which] : any;
      if (node) this.visit(cursor, child, node);
      if (!any && keys.count === byKey.length) return;
    }
  }
}
