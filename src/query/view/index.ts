// A view is a Proxy, and `Traps` is its handler. A `Node` says which list or map a proxy stands for, `Finder` finds
// that in the bytes, and `ViewTree` makes the values and proxies that the user gets.
import type { Cursor } from '../../core/read/api';
import { internalsOf } from '../../core/read/internals';
import { misuse } from '../../core/values/describe';
import type { Value } from '../../core/values/values';
import { type Node, NODE, ownerOf } from './node';
import { Traps } from './traps';

/**
 * Returns a lazy, read-only object that behaves as the decoded value does, and decodes only what is touched.
 * A scalar comes back as itself, and a `sequence` that has not moved as the list of its values. Nothing checks that
 * the data is of the type `T`.
 *
 * @example
 * const log = view<{ entries: { url: string }[] }>(json.cursor('{"entries": [{"url": "/a"}, {"url": "/b"}]}'));
 * log.entries[1].url; // '/b'
 *
 * @throws `DecodeError`, from the access that meets damaged bytes. `InsituError` from any attempt to change the view.
 */
export function view<T = Value>(cursor: Cursor): T {
  return new Traps(internalsOf(cursor).clone()).tree.top() as T;
}

/**
 * Returns a new cursor on the list or map that a view stands for. For the view of a whole sequence, the cursor is
 * before the first value.
 *
 * @example
 * const copy = cursorOf(log.entries).value(); // a plain array
 *
 * @throws `InsituError` if the argument is no view of a list or a map.
 */
export function cursorOf(view: object): Cursor {
  const node = (view as { [NODE]?: Node } | undefined)?.[NODE];
  if (!node) throw misuse('a view of a list or a map', view);
  return ownerOf(node).cursorOn(node);
}
