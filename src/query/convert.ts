import type { Builder, Cursor } from '../core/read/api';
import { atomically, internalsOf } from '../core/read/internals';
import type { Item } from '../core/read/item';
import { Kind } from '../core/values/kind';
import { readScalar } from '../core/read/materialize';
import type { Reader } from '../core/read/reader';
import { walk } from '../core/read/walk';
import { writeScalar } from '../core/write/write-value';

export interface ConvertOptions {
  /** Writes a tnetstring's values as strings where they are UTF-8. Its keys always are. */
  strings?: boolean;
}

/** Writes the value under the cursor to a builder of any format. If that fails, nothing of it stays. */
export function convert(cursor: Cursor, builder: Builder, options?: ConvertOptions): void {
  const reader = internalsOf(cursor);
  atomically(builder, () => copyItem(reader, reader.item, builder, options?.strings));
}

export function copyItem(reader: Reader, root: Item, builder: Builder, strings?: boolean): void {
  walk(reader, root, {
    scalar(item, isKey) {
      // A float that is whole stays a float.
      if (item.kind === Kind.Float) builder.float(reader.readFloat!(item));
      else writeScalar(builder, readScalar(reader, item, isKey || strings));
    },
    open: (item) => (item.kind === Kind.List ? builder.beginList() : builder.beginMap()),
    close: () => builder.end(),
  });
}
