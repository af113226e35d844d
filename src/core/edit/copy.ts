import { readScalar } from '../decode/materialize';
import { walk } from '../decode/walk';
import { Kind } from '../values/kind';
import type { Item } from '../wire/item';
import type { Reader } from '../wire/reader';
import type { Builder } from '../write/api';
import { writeScalar } from '../write/write-value';
import type { Writer } from '../write/writer';

/** Writes an item to a builder of any format. With `strings`, bytes that may stand for text are text. */
export function copyItem(reader: Reader, root: Item, builder: Builder, strings?: boolean): void {
  if ((builder as Pick<Writer, 'copyExactly'>).copyExactly?.(reader, root)) return;
  walk(reader, root, {
    scalar(item, isKey) {
      // A float that is whole stays a float.
      if (item.kind === Kind.Float) builder.float(reader.readFloat(item));
      else writeScalar(builder, readScalar(reader, item, isKey || strings));
    },
    open: (item) => (item.kind === Kind.List ? builder.beginList() : builder.beginMap()),
    close: () => builder.end(),
  });
}
