import { InsituError } from '../core/errors';
import type { Cursor } from '../core/read/api';
import type { BaseCursor } from '../core/read/cursor';
import { internalsOf } from '../core/read/internals';
import { Trail } from '../core/read/trail';
import { type Path, toCompiledPath } from '../core/search/path';
import { Kind } from '../core/values/kind';
import type { Item } from '../core/wire/item';
import { PathNode } from './path-tree';
import { PathWalk } from './path-walk';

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

class Pass extends PathWalk {
  private readonly trail = new Trail();
  private onMatch: OnMatch | undefined = undefined;

  constructor(private readonly root: PathNode) {
    super();
  }

  run(cursor: BaseCursor, onMatch: OnMatch): void {
    const { item } = cursor;
    if (item.kind === Kind.None) throw cursor.mismatch(item, 'a value');
    this.onMatch = onMatch;
    this.trail.begin(cursor, item);
    try {
      this.visit(cursor, item, this.root);
    } finally {
      this.trail.restore(cursor, item);
      this.trail.end();
      this.onMatch = undefined;
      cursor.moveTo(item);
    }
  }

  protected hit(cursor: BaseCursor, which: number, item: Item): void {
    const onMatch = this.onMatch!;
    cursor.item = item;
    onMatch(which, cursor);
    this.trail.restoreAbove(cursor, item);
  }

  protected note(item: Item): void {
    this.trail.note(item);
  }

  protected restore(cursor: BaseCursor, item: Item): void {
    this.trail.restore(cursor, item);
  }
}
