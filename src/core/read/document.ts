// What `decode` and `validate` do with a fresh cursor, in every format.
import type { SequenceOptions } from '../options';
import { Kind } from '../values/kind';
import type { Value } from '../values/values';
import { RootKind } from '../wire/source';
import type { BaseCursor } from './cursor';

export function decodeDocument(cursor: BaseCursor): Value {
  const value = cursor.value();
  cursor.expectEnd(cursor.root);
  return value;
}

/** What lies at the top of the input that `validate` is given. */
export function rootKindOf(options: SequenceOptions | undefined): RootKind {
  return options?.sequence ? RootKind.Sequence : RootKind.Value;
}

export function validateDocument(cursor: BaseCursor): void {
  if (cursor.rootKind === RootKind.Sequence) {
    if (cursor.item.kind === Kind.None && cursor.isSound(cursor.item)) return;
    while (cursor.next()) cursor.check();
  } else {
    cursor.check();
    cursor.expectEnd(cursor.root);
  }
}
