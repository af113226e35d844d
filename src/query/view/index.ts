// A view is a Proxy. `Traps` is its handler, a `Node` its position, and `Finder` turns that into bytes.
import type { Cursor } from '../../core/read/api';
import { internalsOf } from '../../core/read/internals';
import { misuse } from '../../core/values/describe';
import type { Value } from '../../core/values/values';
import { type Node, NODE, ownerOf } from './node';
import { Traps } from './traps';

/**
 * A lazy, read-only object that behaves as the decoded value does, and decodes only what is touched.
 * `T` is a promise of yours: nothing checks it. A scalar comes back as itself.
 */
export function view<T = Value>(cursor: Cursor): T {
  const own = internalsOf(cursor).clone();
  const { tree } = new Traps(own);
  return tree.valueOf(tree, 0, own.item) as T;
}

/** A new cursor on the list or map that a view stands for. `cursorOf(v).value()` is a plain copy of it. */
export function cursorOf(view: object): Cursor {
  const node = (view as { [NODE]?: Node } | undefined)?.[NODE];
  if (!node) throw misuse('a view of a list or a map', view);
  return ownerOf(node).cursorOn(node);
}
