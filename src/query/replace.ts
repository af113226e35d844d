import type { BaseBuilder } from '../core/write/builder';
import { concat } from '../core/bytes/bytes';
import type { BaseCursor } from '../core/read/cursor';
import { EncodeError } from '../core/errors';
import { Item } from '../core/read/item';
import { Kind } from '../core/values/kind';
import { RootKind } from '../core/read/reader';
import { copyItem } from './convert';
import { locate } from './locate';

/** A copy of the cursor's input with another value in its place. `builder` is of the cursor's format. */
export function replaceValue(cursor: BaseCursor, value: unknown, builder: BaseBuilder): Uint8Array {
  let { item } = cursor;
  if (item.kind === Kind.None || cursor.rootKind === RootKind.Key) {
    throw cursor.mismatch(item, 'a value that is no key');
  }
  const patched = cursor.hasOwnType(item) ? undefined : patchCopy(cursor, value);
  if (patched) return patched;
  try {
    let encoded = builder.fragment(item.depth, () => builder.value(value));
    // A child with no bytes at all may change what its parent means, which only the builder can judge.
    while (!cursor.hasOwnType(item) || (encoded.length === 0 && isOnlyChild(cursor, item))) {
      const [child, inner] = [item, encoded];
      item = item.up;
      encoded = builder.fragment(item.depth, () => rewriteParent(cursor, child, inner, builder));
    }
    return splice(cursor, item, encoded, builder);
  } catch (error) {
    if (!(error instanceof EncodeError)) throw error;
    throw new EncodeError(error.format, [...locate(cursor, item), ...error.path], error.reason);
  }
}

/** A value that fits its typed container leaves that as it is. */
function patchCopy(cursor: BaseCursor, value: unknown): Uint8Array | undefined {
  const copy = cursor.clone();
  copy.attach(new Uint8Array(cursor.buf));
  return copy.patch(value) ? copy.buf : undefined;
}

function isOnlyChild(cursor: BaseCursor, item: Item): boolean {
  return (
    item.depth > 0 && item.index === 0 && !cursor.readItem(item.up, cursor.endOf(item), 1, new Item(item.up))
  );
}

/** Writes the parent of `item` anew, with `encoded` in the item's place. */
function rewriteParent(cursor: BaseCursor, item: Item, encoded: Uint8Array, builder: BaseBuilder): void {
  const parent = item.up;
  const child = new Item(parent);
  if (parent.kind === Kind.List) builder.beginList();
  else builder.beginMap();
  for (let at = parent.body, i = 0; cursor.readItem(parent, at, i, child); at = cursor.endOf(child), i++) {
    if (i === item.index) builder.raw(encoded);
    else copyItem(cursor, child, builder);
  }
  builder.end();
}

/** Copies the input as blocks, between the new value and the mended headers of its ancestors. */
function splice(cursor: BaseCursor, item: Item, encoded: Uint8Array, builder: BaseBuilder): Uint8Array {
  const { buf } = cursor;
  const end = cursor.endOf(item);
  let start = cursor.framedStart(item);
  let growth = encoded.length - (end - start);
  const backwards = [buf.subarray(end), encoded];
  for (let parent = item.up; parent.depth >= 0; parent = parent.up) {
    if (!cursor.hasLength(parent)) continue;
    const { kind, body, bodyEnd, count, depth } = parent;
    const header = builder.fragment(Math.min(depth, 1), () =>
      builder.writeHeader(kind, bodyEnd - body + growth, count),
    );
    backwards.push(buf.subarray(body, start), header);
    start = cursor.framedStart(parent);
    growth += header.length - (body - start);
  }
  backwards.push(buf.subarray(0, start));
  return concat(backwards.reverse());
}
