// What an edit needs of a JSONPath query. The query brings this code along, so `edit` does not import the compiler.
import { type DecodeError, describePath } from '../errors';
import type { BaseCursor } from '../read/cursor';
import { RepeatingKeySet } from '../search/key-set';
import type { Step } from '../search/step';
import type { KeyVisitor } from '../wire/contract';
import type { Item } from '../wire/item';
import type { Reader } from '../wire/reader';
import { locate } from './locate';

/** The name of the method by which a compiled query hands its matches to an edit. */
export const FIND_TARGETS = /* @__PURE__ */ Symbol('findTargets');

export interface QueryTarget {
  /**
   * Calls back with each match, in any order. The item and its ancestors are filled in as for a cursor that
   * stands there, and `onMatch` changes none of them. Where an ordinary run would pass over a duplicate key that
   * could hide a match, this throws `duplicateKey`.
   */
  [FIND_TARGETS](reader: BaseCursor, onMatch: (match: Item) => void): void;
}

/** The error for a map's value whose key has come before. */
export function duplicateKey(reader: Reader, value: Item): DecodeError {
  const { start } = reader.keyOf(value);
  const place = describePath(locate(reader, value));
  return reader.error(
    start,
    `the key of ${place} comes twice in its map, which could hide a target of the edit`,
  );
}

/** Counts how often one key comes in a map. */
class KeyCounter extends RepeatingKeySet<undefined> implements KeyVisitor<undefined> {
  count = 0;
  /** Where the value under the key starts. */
  start = 0;

  found(_target: undefined, value: Item): void {
    this.count++;
    this.start = value.start;
  }

  countIn(reader: Reader, map: Item, child: Item): void {
    this.count = 0;
    const rest = reader.visitKeys(map, this, child, this);
    for (let more = reader.readEntry(map, rest, 0, child); more; more = reader.advance(child)) {
      if (reader.matches(child.key!, this.steps[0])) this.found(undefined, child);
    }
  }
}

const counters = /* @__PURE__ */ new WeakMap<Step, KeyCounter>();

/** Like `Reader.follow` in a map, but it throws if the map has the step's key more than once. */
export function followUniqueKey(reader: Reader, map: Item, step: Step): Item | undefined {
  let counter = counters.get(step);
  if (counter === undefined) counters.set(step, (counter = new KeyCounter([step], [undefined])));
  const child = reader.below(map);
  counter.countIn(reader, map, child);
  if (counter.count === 0) return undefined;
  // A fast search reads only the wanted value into the item, which is then still there.
  if (counter.count === 1 && child.start === counter.start) return child;
  reader.follow(map, step);
  if (counter.count > 1) rejectKeyAfter(reader, child, step);
  return child;
}

/** Throws if the step's key comes again after the entry of this value. This moves the item on. */
export function rejectKeyAfter(reader: Reader, value: Item, step: Step): void {
  if (reader.findKeyFrom(value.up, reader.endOf(value), value.index + 1, step, value)) {
    throw duplicateKey(reader, value);
  }
}
