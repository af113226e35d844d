import { InsituError } from '../core/errors';
import type { Cursor } from '../core/read/api';
import type { BaseCursor } from '../core/read/cursor';
import { internalsOf } from '../core/read/internals';
import { type PathWalk, PathWalkLimit } from '../core/read/path-walk';
import { Trail } from '../core/read/trail';
import { type Path, toCompiledPath } from '../core/search/path';
import { type Edges, PathNode } from '../core/search/path-tree';
import { misuse } from '../core/values/describe';
import { Kind, isContainer } from '../core/values/kind';
import { Item } from '../core/wire/item';
import { isBeforeSequence } from './children';

/** `index` is the place of the path in the list. `cursor` may be moved, and must be cloned to be kept. */
export type OnMatch = (index: number, cursor: Cursor) => void;

/** The compiled paths that `select` gives. It serves any number of cursors. */
export interface Selection {
  /**
   * Calls back for every match below the cursor, in the order of the bytes, and leaves the cursor where it was.
   * A `sequence` that has not moved counts as the list of its values.
   */
  each(cursor: Cursor, onMatch: OnMatch): void;
}

/**
 * Compiles paths that are looked for in one pass. `[*]` is every child. A shared prefix is walked once, and a
 * container is left as soon as all that is wanted in it has been found.
 *
 * @example
 * const c = json.cursor('{"id": 7, "tags": ["a", "b"]}');
 * select(['tags[*]', 'id']).each(c, (index, match) => console.log(index, match.value())); // 1 7, 0 a, 0 b
 *
 * @throws `DecodeError` if the text of a path is not valid.
 */
export function select(paths: readonly (string | Path)[]): Selection {
  if (!Array.isArray(paths)) throw new InsituError(`expected an array of paths, found ${typeof paths}`);
  const stepLists = paths.map((path: string | Path) => toCompiledPath(path).steps);
  const isDeep = stepLists.some(({ length }) => length > PathWalkLimit.Steps);
  let idle: Pass | undefined;
  return {
    each(cursor, onMatch) {
      if (typeof onMatch !== 'function') throw misuse('a function to call for each match', onMatch);
      // A callback that uses this same selection gets a pass of its own.
      const pass = idle ?? { root: new PathNode(stepLists), trail: new Trail(), isDeep };
      idle = undefined;
      run(internalsOf(cursor), pass, onMatch);
      idle = pass;
    },
  };
}

/**
 * The state of one call of `each`. Nested calls cannot share it, because the tree of paths records which keys have
 * been found.
 */
interface Pass {
  readonly root: PathNode;
  readonly trail: Trail;
  /** Whether a path is too long for a walk that recurses. */
  readonly isDeep: boolean;
}

function run(cursor: BaseCursor, pass: Pass, onMatch: OnMatch): void {
  const { item } = cursor;
  const { root, trail } = pass;
  const isSequence = isBeforeSequence(cursor);
  if (item.kind === Kind.None && !isSequence) throw cursor.mismatch(item, 'a value');
  const walk = cursor.pathWalk({ onMatch, trail, row: undefined });
  // The values of a sequence are read into the very item that the cursor stands on.
  const before = isSequence ? new Item() : undefined;
  before?.copy(item);
  trail.begin(cursor, item);
  try {
    if (isSequence || pass.isDeep) visitWithoutRecursion(cursor, walk, pass);
    else walk.visit(root, item);
  } finally {
    if (before) {
      item.copy(before);
      trail.note(item);
    }
    trail.restore(cursor, item);
    trail.end();
    cursor.moveTo(item);
  }
}

/** A node of the tree of paths, and the value that it has reached. */
type Reached = readonly [node: PathNode, item: Item];

/**
 * Does what `PathWalk.visit` does, but with an explicit stack. If no path is deep, it handles only the top level and
 * leaves the rest to `walk`.
 */
function visitWithoutRecursion(
  cursor: BaseCursor,
  walk: PathWalk<BaseCursor>,
  { root, trail, isDeep }: Pass,
): void {
  const open: Iterator<Reached, void>[] = [];
  const visit = (node: PathNode, item: Item): void => {
    trail.note(item);
    for (const which of node.hits) {
      walk.hit(which, item);
      trail.restore(cursor, item);
    }
    if (node.isLeaf) return;
    if (item.kind === Kind.None) open.push(wantedChildren(cursor, item, item.end, node.edges()));
    else if (isContainer(item.kind)) {
      open.push(wantedChildren(cursor, cursor.below(item), item.body, node.edges()));
    }
  };
  visit(root, cursor.item);
  while (open.length > 0) {
    const next = open[open.length - 1].next();
    if (next.done) open.pop();
    else if (isDeep) visit(...next.value);
    else walk.visit(...next.value);
  }
}

/** Reads the children from the offset `first` on into `child`, and yields those that some path leads through. */
function* wantedChildren(
  cursor: BaseCursor,
  child: Item,
  first: number,
  edges: Edges,
): Generator<Reached, void> {
  const { keys, indexes, byIndex, any } = edges;
  const isMap = child.up.kind === Kind.Map;
  let found = 0;
  keys.begin();
  for (let index = 0; any || (isMap ? keys.missing > 0 : found < indexes.length); index++) {
    if (!(index === 0 ? cursor.readEntry(child.up, first, 0, child) : cursor.advance(child))) return;
    const which = isMap ? cursor.whichKey(child.key!, keys) : -1;
    let node = any;
    if (which >= 0 && keys.claim(which)) node = keys.targets[which];
    else if (!isMap && indexes[found] === index) node = byIndex[found++];
    if (node) yield [node, child];
  }
}
