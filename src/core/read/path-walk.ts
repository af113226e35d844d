// @per-format
import type { Edges, PathNode } from '../search/path-tree';
import { Kind } from '../values/kind';
import type { NumberBuffer, KeyVisitor } from '../wire/contract';
import type { Item } from '../wire/item';
import type { Reader } from '../wire/reader';
import type { Movable, Trail } from './trail';

export const enum PathWalkLimit {
  /** A walk recurses for each step, so it takes no path that is longer than this. */
  Steps = 200,
}

/** What a walk does where the path number `which` ends. */
export type PathSink<C> =
  /** Calls a user's function, and puts the cursor back by the trail. */
  | { readonly onMatch: (which: number, cursor: C) => void; readonly trail: Trail; readonly row: undefined }
  /** Writes the number to `row.values[row.length + which]`, unless it is null. */
  | { readonly onMatch: undefined; readonly trail: undefined; readonly row: NumberBuffer };

/** One pass over a value for several paths at once, in the order of the bytes. `select` and `columns` are built on it. */
export class PathWalk<C extends Reader & Movable & { item: Item }> implements KeyVisitor<PathNode> {
  constructor(
    private readonly cursor: C,
    private readonly sink: PathSink<C>,
  ) {}

  found(node: PathNode, item: Item): void {
    // If just one path ends here and none goes on, nothing more is read from the item, so the trail need not note it.
    if (node.onlyHit >= 0) this.hit(node.onlyHit, item);
    else this.visit(node, item);
  }

  /** Reports that the path number `which` ends at an item. */
  hit(which: number, item: Item): void {
    const { cursor } = this;
    const { onMatch, trail, row } = this.sink;
    if (row === undefined) {
      const { positionVersion } = cursor;
      cursor.item = item;
      onMatch(which, cursor);
      if (cursor.positionVersion !== positionVersion) trail.restore(cursor, item.up);
      cursor.checkInput();
    } else if (item.kind !== Kind.Null) row.values[row.length + which] = cursor.readNumber(item);
  }

  visit(node: PathNode, item: Item | undefined): void {
    const { cursor } = this;
    const { trail, row } = this.sink;
    while (item !== undefined) {
      const { hits } = node;
      trail?.note(item);
      for (let i = 0; i < hits.length; i++) {
        this.hit(hits[i], item);
        trail?.restore(cursor, item);
      }
      if (node.isLeaf) return;
      const edges = node.edges();
      if (item.kind !== Kind.Map) return item.kind === Kind.List ? this.visitList(item, edges) : undefined;
      const { keys, onlyKey, keyHits } = edges;
      if (onlyKey === undefined) {
        const isFilled =
          row !== undefined && keyHits !== undefined && cursor.fillRow(item, keys, keyHits, row);
        return isFilled ? undefined : this.visitMap(item, edges);
      }
      item = cursor.followAll(item, onlyKey);
      node = keys.targets[0];
    }
  }

  /** Appends a row of `width` cells for each record from `child` on, while they fit. Returns false after the last. */
  visitRows(root: PathNode, child: Item, width: number): boolean {
    const row = this.sink.row!;
    const { values } = row;
    while (row.length + width <= values.length) {
      for (let i = 0; i < width; i++) values[row.length + i] = NaN;
      this.visit(root, child);
      row.length += width;
      if (!this.cursor.advance(child)) return false;
    }
    return true;
  }

  private visitList(list: Item, { indexes, byIndex, any }: Edges): void {
    if (!any && indexes.length === 0) return;
    const { cursor } = this;
    const child = cursor.below(list);
    let index = any ? 0 : indexes[0];
    let found = 0;
    for (let more = cursor.findElement(list, index, child); more; more = cursor.advance(child), index++) {
      const node = found < indexes.length && indexes[found] === index ? byIndex[found++] : any;
      if (node) this.visit(node, child);
      if (!any && found === indexes.length) return;
    }
  }

  private visitMap(map: Item, edges: Edges): void {
    const { keys, any } = edges;
    keys.begin();
    if (!any && keys.missing === 0) return;
    const child = this.cursor.below(map);
    const rest = any ? map.body : this.cursor.visitKeys(map, keys, child, this);
    if (any || keys.missing > 0) this.visitEntries(child, rest, edges);
  }

  /** The general code, from the entry at `at` on. */
  private visitEntries(child: Item, at: number, { keys, any }: Edges): void {
    const { cursor } = this;
    for (let more = cursor.readEntry(child.up, at, 0, child); more; more = cursor.advance(child)) {
      const which = cursor.whichKey(child.key!, keys);
      const node = which >= 0 && keys.claim(which) ? keys.targets[which] : any;
      if (node) this.visit(node, child);
      if (!any && keys.missing === 0) return;
    }
  }
}
