import type { BaseCursor } from '../core/read/cursor';
import { Kind } from '../core/values/kind';
import type { Atom } from '../core/values/values';
import type { Item } from '../core/wire/item';

const enum Undefined {
  CborAtom = 23,
  /** msgpackr writes `d4 00 00`: an extension of one byte, whose type and content are both 0. */
  MsgpackHeader = 0xd4,
}

/** Whether an item is what CBOR or msgpackr writes for JavaScript's `undefined`. Plain JSON has `null` for it. */
export function isUndefined(reader: BaseCursor, item: Item): boolean {
  const { format, buf } = reader;
  const { kind, start } = item;
  if (kind === Kind.Atom) {
    return format === 'cbor' && (reader.readRich(item) as Atom).value === Undefined.CborAtom;
  }
  if (kind !== Kind.Extension || format !== 'msgpack') return false;
  return buf[start] === Undefined.MsgpackHeader && buf[start + 1] === 0 && buf[start + 2] === 0;
}
