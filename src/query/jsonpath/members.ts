// The children of a node.
import { encodeUtf8 } from '../../core/bytes/utf8';
import { duplicateKey } from '../../core/edit/query-target';
import { Kind, isContainer } from '../../core/values/kind';
import type { Item } from '../../core/wire/item';
import type { Reader } from '../../core/wire/reader';
import { KeyTable } from './key-table';
import { Cost } from './limits';
import { keyLabel } from './normalized';
import type { Run } from './run';

const enum Idle {
  /** How many walks are kept for the next query, and how many bytes the table of each may take. */
  Walks = 64,
  Weight = 1 << 14,
}

/** UTF-8 never has this byte. It marks the label of a key that is not text, so that the label equals no string. */
const NO_TEXT = 0xff;

const idle: Members[] = [];

/** A walk over the children of a list or a map. It passes over an entry whose key has come before. */
export class Members {
  /** Where the children are read to, and so the current one. */
  child!: Item;
  /** How many it has given. */
  count = 0;
  private isOver = false;
  /** The keys so far. A walk gets its table when it first meets a map. */
  private keys: KeyTable | undefined = undefined;

  static of(run: Run, parent: Item): Members {
    const members = idle.pop() ?? new Members();
    members.child = run.reader.below(parent);
    members.count = 0;
    members.isOver = false;
    members.keys?.clear();
    if (members.keys === undefined && parent.kind === Kind.Map) {
      run.spend(parent, Cost.Building);
      members.keys = new KeyTable();
    }
    return members;
  }

  /**
   * Reads the next member into `child`, or returns false after the last. A caller that ignores scalars passes
   * `wantsContainers`, because a scalar under a duplicate key then makes no difference to it.
   */
  next(run: Run, wantsContainers = false): boolean {
    const { child } = this;
    const isMap = child.up.kind === Kind.Map;
    for (let more = this.count === 0 ? run.first(child) : run.next(child); more; more = run.next(child)) {
      if (!isMap || this.numberOf(run.reader, child.key!) >= this.count) {
        this.count++;
        return true;
      }
      if (run.rejectsDuplicates && (!wantsContainers || isContainer(child.kind))) {
        throw duplicateKey(run.reader, child);
      }
    }
    this.isOver = true;
    return false;
  }

  /** Goes on to the member that starts at an offset. Returns false if the value there is under a duplicate key. */
  goTo(run: Run, start: number): boolean {
    while (!this.isOver && (this.count === 0 || this.child.start < start)) this.next(run, true);
    return !this.isOver && this.child.start === start;
  }

  /** Which member has this key, counting from 0. If none has it, the result is `count` or more. */
  numberOf(reader: Reader, key: Item): number {
    reader.checkKey(key);
    if (reader.isText(key)) return this.keys!.numberOf(reader.payloadOf(key), key.body, key.bodyEnd);
    const label = encodeUtf8(` ${keyLabel(reader, key)}`)!;
    label[0] = NO_TEXT;
    return this.keys!.numberOf(label, 0, label.length);
  }

  /** Returns the walk to the pool for reuse. A walk that an error cuts short is left to the garbage collector. */
  close(): void {
    if (idle.length < Idle.Walks && (this.keys?.weight ?? 0) < Idle.Weight) idle.push(this);
  }
}

export function countMembers(run: Run, parent: Item): number {
  const members = Members.of(run, parent);
  while (members.next(run));
  members.close();
  return members.count;
}
