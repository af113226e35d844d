import { InsituError } from '../core/errors';
import type { Cursor } from '../core/read/api';
import type { BaseCursor } from '../core/read/cursor';
import { internalsOf } from '../core/read/internals';
import { Trail } from '../core/read/trail';
import { type Path, toCompiledPath } from '../core/search/path';
import { PathNode } from '../core/search/path-tree';
import { misuse } from '../core/values/describe';
import { Kind } from '../core/values/kind';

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
      if (typeof onMatch !== 'function') throw misuse('a function to call for each match', onMatch);
      // A callback that uses this same selection gets a pass of its own.
      const pass = idle ?? { root: new PathNode(stepLists), trail: new Trail() };
      idle = undefined;
      run(internalsOf(cursor), pass, onMatch);
      idle = pass;
    },
  };
}

/** What one call of `each` needs for itself, since a tree remembers which keys a pass has found. */
interface Pass {
  readonly root: PathNode;
  readonly trail: Trail;
}

function run(cursor: BaseCursor, { root, trail }: Pass, onMatch: OnMatch): void {
  const { item } = cursor;
  if (item.kind === Kind.None) throw cursor.mismatch(item, 'a value');
  trail.begin(cursor, item);
  try {
    cursor.pathWalk({ onMatch, trail, row: undefined }).visit(root, item);
  } finally {
    trail.restore(cursor, item);
    trail.end();
    cursor.moveTo(item);
  }
}
