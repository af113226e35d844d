// The children of a node.
import { encodeUtf8 } from '../../core/bytes/utf8';
import { Kind } from '../../core/values/kind';
import type { Item } from '../../core/wire/item';
import type { Reader } from '../../core/wire/reader';
import { KeyTable } from './key-table';
import { keyLabel } from './normalized';
import { type Run, isSequence } from './run';

const enum Idle {
  /** How many walks are kept for the next query, and how heavy a table each may have. */
  Walks = 64,
  Weight = 1 << 14,
}

/** No UTF-8 has this byte, so it sets the label of a key that is no text apart from every string. */
const NO_TEXT = 0xff;

const idle: Members[] = [];

/** A walk over the children of a list or a map. It passes over an entry whose key has come before. */
export class Members {
  /** Where the children are read to, and so the current one. */
  child!: Item;
  /** How many it has given. */
  count = 0;
  private readonly keys = new KeyTable();

  static of({ reader }: Run, parent: Item): Members {
    const members = idle.pop() ?? new Members();
    members.child = reader.below(parent);
    members.count = 0;
    members.keys.clear();
    return members;
  }

  next(run: Run): boolean {
    const { reader } = run;
    const { child } = this;
    const parent = child.up;
    let more = this.count === 0 ? reader.readEntry(parent, parent.body, 0, child) : reader.advance(child);
    for (; more; more = reader.advance(child)) {
      run.visit(child);
      if (parent.kind === Kind.Map && this.numberOf(reader, child) < this.count) continue;
      this.count++;
      return true;
    }
    return false;
  }

  /** Which member has the same key as this value of some map, counting from 0; or `count` or more, if none. */
  numberOf(reader: Reader, value: Item): number {
    const key = reader.keyOf(value);
    if (reader.isText(key)) return this.keys.numberOf(reader.payloadOf(key), key.body, key.bodyEnd);
    const label = encodeUtf8(` ${keyLabel(reader, key)}`)!;
    label[0] = NO_TEXT;
    return this.keys.numberOf(label, 0, label.length);
  }

  /** Hands the walk back. One that an error cuts short is left to the garbage collector. */
  close(): void {
    if (idle.length < Idle.Walks && this.keys.weight < Idle.Weight) idle.push(this);
  }
}

export function countMembers(run: Run, parent: Item): number {
  const members = Members.of(run, parent);
  while (members.next(run));
  members.close();
  return members.count;
}

/** Reads an element of a list into the item below it. */
export function findElement({ reader }: Run, list: Item, index: number): boolean {
  const child = reader.below(list);
  if (!isSequence(list)) return reader.findElement(list, index, child);
  let found = reader.readEntry(list, list.body, 0, child);
  for (let i = 0; found && i < index; i++) found = reader.advance(child);
  return found;
}
