// What an edit needs of a JSONPath query. The query brings this code along, so `edit` does not import the compiler.
import { type DecodeError, describePath } from '../errors';
import type { BaseCursor } from '../read/cursor';
import { KeySet } from '../search/key-set';
import type { Step } from '../search/step';
import { Kind } from '../values/kind';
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

/** Counts how often one key comes in a map. Unlike other key sets it is never complete, so a pass goes to the end. */
class KeyCounter extends KeySet<undefined> implements KeyVisitor<undefined> {
  private count = 0;

  override claim(): boolean {
    return true;
  }

  found(): void {
    this.count++;
  }

  isRepeatedIn(reader: Reader, map: Item, child: Item): boolean {
    this.begin();
    this.count = 0;
    const rest = reader.visitKeys(map, this, child, this);
    for (let more = reader.readEntry(map, rest, 0, child); more; more = reader.advance(child)) {
      if (reader.matches(child.key!, this.steps[0])) this.count++;
    }
    return this.count > 1;
  }
}

const counters = /* @__PURE__ */ new WeakMap<Step, KeyCounter>();

/** Throws if the item is a map that has the step's key more than once. It may fill in the items below. */
export function rejectDuplicateKey(reader: Reader, map: Item, step: Step): void {
  if (map.kind !== Kind.Map) return;
  let counter = counters.get(step);
  if (counter === undefined) counters.set(step, (counter = new KeyCounter([step], [undefined])));
  const child = reader.below(map);
  if (!counter.isRepeatedIn(reader, map, child)) return;
  reader.findKeyFrom(map, map.body, 0, step, child);
  reader.findKeyFrom(map, reader.endOf(child), child.index + 1, step, child);
  throw duplicateKey(reader, child);
}
