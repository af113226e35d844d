import { InsituError } from '../core/errors';
import type { Cursor } from '../core/read/api';
import type { BaseCursor } from '../core/read/cursor';
import { internalsOf } from '../core/read/internals';
import { Trail } from '../core/read/trail';
import { type Path, toCompiledPath } from '../core/search/path';
import { Kind } from '../core/values/kind';
import type { Item } from '../core/wire/item';
import { type Edges, PathNode } from './path-tree';

/** `index` is the place of the path in the list. `cursor` may be moved, and must be cloned to be kept. */
export type OnMatch = (index: number, cursor: Cursor) => void;

/** The compiled paths that `select` gives. It serves any number of cursors. */
export interface Selection {
  /** Calls back for every match below the cursor, in wire order, and leaves the cursor where it was. */
  each(cursor: Cursor, onMatch: OnMatch): void;
}

/**
 * Compiles paths that are looked for in one pass. `[*]` is every child. A shared prefix is walked once, and a
 * container is left as soon as all that is wanted in it has been found.
 */
export function select(paths: readonly (string | Path)[]): Selection {
  if (!Array.isArray(paths)) throw new InsituError(`expected an array of paths, found ${typeof paths}`);
  const stepLists = paths.map((path: string | Path) => toCompiledPath(path).steps);
  let idle: Pass | undefined;
  return {
    each(cursor, onMatch) {
      // A callback that uses this same selection gets a pass of its own.
      const pass = idle ?? new Pass(new PathNode(stepLists));
      idle = undefined;
      pass.run(internalsOf(cursor), onMatch);
      idle = pass;
    },
  };
}

class Pass {
  private readonly trail = new Trail();

  constructor(private readonly root: PathNode) {}

  run(cursor: BaseCursor, onMatch: OnMatch): void {
    const { item } = cursor;
    if (item.kind === Kind.None) throw cursor.mismatch(item, 'a value');
    this.trail.begin(cursor, item);
    try {
      this.visit(cursor, item, this.root, onMatch);
    } finally {
      this.trail.restore(cursor, item);
      this.trail.end();
      cursor.moveTo(item);
    }
  }

  private visit(cursor: BaseCursor, item: Item, node: PathNode, onMatch: OnMatch): void {
    const { hits } = node;
    this.trail.note(item);
    for (let i = 0; i < hits.length; i++) {
      cursor.moveTo(item);
      onMatch(hits[i], cursor);
      this.trail.restore(cursor, item);
    }
    if (node.isLeaf) return;
    if (item.kind === Kind.List) this.visitList(cursor, item, node.edges(), onMatch);
    else if (item.kind === Kind.Map) this.visitMap(cursor, item, node.edges(), onMatch);
  }

  private visitList(
    cursor: BaseCursor,
    list: Item,
    { indexes, byIndex, any }: Edges,
    onMatch: OnMatch,
  ): void {
    if (!any && indexes.length === 0) return;
    const child = cursor.below(list);
    let index = any ? 0 : indexes[0];
    let found = 0;
    for (let more = cursor.findElement(list, index, child); more; more = cursor.advance(child), index++) {
      const node = found < indexes.length && indexes[found] === index ? byIndex[found++] : any;
      if (node) this.visit(cursor, child, node, onMatch);
      if (!any && found === indexes.length) return;
    }
  }

  private visitMap(cursor: BaseCursor, map: Item, { keys, byKey, any }: Edges, onMatch: OnMatch): void {
    if (!any && byKey.length === 0) return;
    const child = map.down ?? cursor.below(map);
    keys.begin();
    let at = any ? map.body : cursor.spotKeys(map, keys);
    for (let spot = 0, { spots } = keys; spot < 3 * keys.count; spot += 3) {
      const node = byKey[spots[spot]];
      cursor.readSpot(map, spots[spot + 1], spots[spot + 2], child);
      cursor.item = child;
      if (node.onlyHit < 0) this.visit(cursor, child, node, onMatch);
      else {
        // Nothing more is read from this child, so it need not be put back.
        onMatch(node.onlyHit, cursor);
        this.trail.restore(cursor, map);
      }
    }
    for (let index = 0; any || keys.count < byKey.length; index = child.index + 1) {
      if (index > 0) at = cursor.endOf(child);
      if (!cursor.readEntry(map, at, index, child)) return;
      const which = cursor.whichKey(child.key!, keys);
      const node = which >= 0 && keys.claim(which) ? byKey[which] : any;
      if (node) this.visit(cursor, child, node, onMatch);
    }
  }
}
