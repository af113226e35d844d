import { type Bytes, concat } from '../bytes/bytes';
import { EncodeError, InsituError } from '../errors';
import type { Options } from '../options';
import type { Cursor } from '../read/api';
import type { BaseCursor } from '../read/cursor';
import { internalsOf } from '../read/internals';
import { Kind } from '../values/kind';
import { Item } from '../wire/item';
import { RootKind } from '../wire/source';
import type { Builder } from '../write/api';
import type { BaseBuilder } from '../write/builder';
import { copyItem } from './copy';
import { locate } from './locate';

/** What `replace` does in every format. `newBuilder` makes a builder of the format that has this name. */
export function replaceIn(
  format: string,
  newBuilder: (options: never) => Builder,
  cursor: Cursor,
  value: unknown,
  options: Options | undefined,
): Bytes {
  const reader = internalsOf(cursor);
  if (reader.format !== format) {
    throw new InsituError(`expected a cursor on ${format}, found one on ${reader.format}`);
  }
  const { maxDepth, maxDigits, dialect } = { ...reader.settings, ...options };
  return replaceValue(reader, value, newBuilder({ maxDepth, maxDigits, dialect } as never) as BaseBuilder);
}

function replaceValue(cursor: BaseCursor, value: unknown, builder: BaseBuilder): Bytes {
  let { item } = cursor;
  if (item.kind === Kind.None || cursor.rootKind === RootKind.Key) {
    throw cursor.mismatch(item, 'a value that is no key');
  }
  const patched = cursor.hasOwnType(item) ? undefined : patchCopy(cursor, value);
  if (patched) return patched;
  try {
    let encoded = builder.fragment(item.depth, () => builder.value(value));
    // A child with no bytes at all may change what a parent with no length means, which only the builder can judge.
    while (!cursor.hasOwnType(item) || (encoded.length === 0 && isOnlyChild(cursor, item))) {
      const [child, inner] = [item, encoded];
      item = item.up;
      encoded = builder.fragment(item.depth, () => rewriteParent(cursor, child, inner, builder));
    }
    const bytes = splice(cursor, item, encoded, builder);
    builder.retype?.(bytes, item);
    return bytes;
  } catch (error) {
    if (!(error instanceof EncodeError)) throw error;
    throw new EncodeError(error.format, [...locate(cursor, item), ...error.path], error.reason);
  }
}

/** A value that fits its typed container leaves that as it is. */
function patchCopy(cursor: BaseCursor, value: unknown): Bytes | undefined {
  const copy = cursor.clone();
  const bytes = new Uint8Array(cursor.buf);
  copy.attach(bytes);
  return copy.patch(value) ? bytes : undefined;
}

function isOnlyChild(cursor: BaseCursor, item: Item): boolean {
  return (
    item.depth > 0 &&
    item.index === 0 &&
    !cursor.hasLength(item.up) &&
    !cursor.readItem(item.up, cursor.endOf(item), 1, new Item(item.up))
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
function splice(cursor: BaseCursor, item: Item, encoded: Uint8Array, builder: BaseBuilder): Bytes {
  const { buf } = cursor;
  const end = cursor.endOf(item);
  let start = cursor.framedStart(item);
  let growth = encoded.length - (end - start);
  const backwards = [buf.subarray(end), encoded];
  for (let parent = item.up; parent.depth >= 0; parent = parent.up) {
    if (!cursor.hasLength(parent)) continue;
    const { kind, body, bodyEnd, childCount, depth } = parent;
    const header = builder.fragment(Math.min(depth, 1), () =>
      builder.writeHeader(kind, bodyEnd - body + growth, childCount),
    );
    backwards.push(buf.subarray(body, start), header);
    start = cursor.framedStart(parent);
    growth += header.length - (body - start);
  }
  backwards.push(buf.subarray(0, start));
  return concat(backwards.reverse());
}
