// A view is a Proxy whose handler holds the position of a container.
import { readScalar } from '../../core/decode/materialize';
import { isBranch } from '../../core/decode/walk';
import { InsituError } from '../../core/errors';
import type { Cursor } from '../../core/read/api';
import type { BaseCursor } from '../../core/read/cursor';
import { internalsOf } from '../../core/read/internals';
import { Kind } from '../../core/values/kind';
import type { Value } from '../../core/values/values';
import { Item } from '../../core/wire/item';
import { type Lazy, HANDLER } from './lazy';
import { LazyList } from './list';
import { LazyMap } from './map';

/**
 * A lazy, read-only object that behaves as the decoded value does, and decodes only what is touched.
 * `T` is a promise of yours: nothing checks it. A scalar comes back as itself.
 */
export function view<T = Value>(cursor: Cursor): T {
  const own = internalsOf(cursor).clone();
  if (own.item.kind === Kind.None) throw own.mismatch(own.item, 'a value');
  return valueOf(own, own.item) as T;
}

/** A new cursor on the list or map that a view stands for. */
export function cursorOf(view: object): Cursor {
  const lazy = (view as { [HANDLER]?: Lazy } | undefined)?.[HANDLER];
  if (!lazy) throw new InsituError('expected a view of a list or a map');
  const cursor = lazy.reader.clone();
  cursor.standOn(lazy.item);
  return cursor;
}

function valueOf(reader: BaseCursor, found: Item): unknown {
  return reader.dress(found, contentOf(reader, found) as Value);
}

function contentOf(reader: BaseCursor, found: Item): unknown {
  if (!isBranch(reader, found)) return readScalar(reader, found);
  // `found` is about to be reused for a sibling.
  const item = new Item(found.up);
  item.copy(found);
  if (item.kind === Kind.List) return new Proxy(new ListTarget(), new LazyList(reader, item, valueOf));
  return new Proxy(new MapTarget(), new LazyMap(reader, item, valueOf));
}

// `console.log` looks behind a proxy, at its target, and calls this method on the proxy.
const INSPECT = Symbol.for('nodejs.util.inspect.custom');
class ListTarget extends Array {
  [INSPECT](): unknown {
    return cursorOf(this).value();
  }
}
class MapTarget {
  [INSPECT](): unknown {
    return cursorOf(this).value();
  }
}
