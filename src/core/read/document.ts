// What `decode` and `validate` do with a fresh cursor, in every format.
import type { BaseCursor } from './cursor';
import type { Item } from './item';
import { Kind } from '../values/kind';
import { readScalar } from './materialize';
import type { SequenceOptions } from '../options';
import { type Reader, RootKind } from './reader';
import type { Value } from '../values/values';
import { type Visitor, walk } from './walk';

class Checker implements Visitor {
  constructor(private readonly reader: Reader) {}

  scalar(item: Item): void {
    if (item.kind === Kind.String) this.reader.checkText(item);
    else if (item.kind === Kind.Bytes || item.kind === Kind.List) this.reader.checkBytes(item);
    else readScalar(this.reader, item);
  }
}

export function expectEnd(cursor: BaseCursor): void {
  const end = cursor.endOf(cursor.root);
  const extra = cursor.buf.length - end;
  if (extra > 0) throw cursor.error(end, `expected the end of the input, found ${extra} more byte(s)`);
}

export function decodeDocument(cursor: BaseCursor): Value {
  const value = cursor.value();
  expectEnd(cursor);
  return value;
}

/** What lies at the top of the input that `validate` is given. */
export function rootKindOf(options: SequenceOptions | undefined): RootKind {
  return options?.sequence ? RootKind.Sequence : RootKind.Value;
}

/** Checks the value under the cursor. */
export function checkItem(cursor: BaseCursor): void {
  walk(cursor, cursor.item, new Checker(cursor));
}

export function validateDocument(cursor: BaseCursor): void {
  if (cursor.rootKind === RootKind.Sequence) {
    while (cursor.next()) checkItem(cursor);
  } else {
    checkItem(cursor);
    expectEnd(cursor);
  }
}
