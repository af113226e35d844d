import type { Integer } from '../bytes/numbers';
import { readScalar } from '../decode/materialize';
import { walk } from '../decode/walk';
import { EncodeError } from '../errors';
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
      if (reader.isDressed(item)) copyTags(reader, item, builder);
      // A float that is whole stays a float.
      if (item.kind === Kind.Float) builder.float(reader.readFloat(item));
      else writeScalar(builder, readScalar(reader, item, isKey || strings));
    },
    open(item) {
      if (reader.isDressed(item)) copyTags(reader, item, builder);
      if (item.kind === Kind.List) builder.beginList();
      else builder.beginMap();
    },
    close: () => builder.end(),
  });
}

/** Any builder that has a method `tag` takes tags. */
function copyTags(reader: Reader, item: Item, builder: object): void {
  const target = builder as Partial<Writer> & { tag?(tag: Integer): unknown };
  for (const tag of reader.tagsOf(item)) {
    if (target.tag) target.tag(tag);
    else {
      const reason = `the format has no tags, found tag ${tag}`;
      throw target.refuse?.(reason) ?? new EncodeError(reader.format, [], reason);
    }
  }
}
