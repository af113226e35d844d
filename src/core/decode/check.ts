// @per-format
import { Kind } from '../values/kind';
import type { Item } from '../wire/item';
import type { Reader } from '../wire/reader';
import { readScalar } from './materialize';
import { type Visitor, walk } from './walk';

class Checker implements Visitor {
  constructor(private readonly reader: Reader) {}

  scalar(item: Item): void {
    const { reader } = this;
    const { kind } = item;
    if (kind === Kind.String) reader.checkText(item);
    else if (kind === Kind.Int) reader.readInt(item);
    else if (kind === Kind.Float) reader.readFloat(item);
    else if (kind === Kind.Bytes || kind === Kind.List) reader.checkBytes(item);
    else if (kind !== Kind.Null) readScalar(reader, item);
  }
}

/** Throws what decoding the item would, and builds no string, list or map. */
export function checkItem(reader: Reader, item: Item): void {
  walk(reader, item, new Checker(reader));
}
