// @per-format
// The first stage of an edit: it finds every target in the input, and notes it in the tree of changes.
import type { BaseCursor } from '../read/cursor';
import type { Step } from '../search/step';
import { Kind, isContainer } from '../values/kind';
import type { Item } from '../wire/item';
import type { BaseBuilder } from '../write/builder';
import { Action, type Change, type Operation, cannotEdit, wrongKind } from './change';
import { type Name, NewEntries, groupBy, isIndex, nameOf } from './new-entries';
import { FIND_TARGETS, duplicateKey } from './query-target';

const enum Few {
  /** Up to this many operations are compared with each key of a map. More are looked up by the key's text. */
  Operations = 8,
}

export class TargetFinder {
  constructor(
    private readonly reader: BaseCursor,
    /** It is asked only which keys the format allows. */
    private readonly builder: BaseBuilder,
  ) {}

  /** `start` is the change for the value under the cursor. */
  findAll(start: Change, operations: Operation[]): void {
    // Queries go first, so that no path is followed into a value that a query replaces or removes.
    let hasQueries = false;
    for (const operation of operations) {
      operation.encodedDepth = -1;
      if (operation.query === undefined) continue;
      hasQueries = true;
      this.findMatches(start, operation);
    }
    this.followPaths(start, hasQueries ? operations.filter(({ query }) => !query) : operations, 0);
  }

  private findMatches(start: Change, operation: Operation): void {
    const top = start.item.depth;
    /** The changes on the way to the last match, by their depth below `start`. The next match shares some. */
    const chain = [start];
    const unseen: Item[] = [];
    operation.query![FIND_TARGETS](this.reader, (match) => {
      let count = 0;
      let item = match;
      while (item.depth > top && (item === match || chain[item.depth - top]?.item.start !== item.start)) {
        unseen[count++] = item;
        item = item.up;
      }
      let change = chain[item.depth - top];
      while (count > 0) {
        change = change.child(unseen[--count]);
        chain[change.item.depth - top] = change;
      }
      change.take(operation);
    });
  }

  /** Goes on from a value to which the first `level` steps of each of these operations lead. */
  private followPaths(change: Change, operations: Operation[], level: number): void {
    let ended = 0;
    for (const operation of operations) {
      operation.stepsFound = level;
      if (operation.steps.length > level) continue;
      change.take(operation);
      ended++;
    }
    if (ended === operations.length || change.operation !== undefined) return;
    const deeper = ended === 0 ? operations : operations.filter(({ steps }) => steps.length > level);
    const { kind } = change.item;
    if (kind === Kind.Map) this.searchMap(change, deeper, level);
    // The only value of no kind is a sequence as a whole.
    else if (kind === Kind.List || kind === Kind.None) this.searchList(change, deeper, level);
    else this.rejectAdditions(change, deeper, level);
  }

  /** One pass over all the entries finds every target, and every duplicate of a target's key. */
  private searchMap(change: Change, operations: Operation[], level: number): void {
    const { reader } = this;
    const map = change.item;
    const byName = operations.length > Few.Operations ? groupBy(operations, level, nameOf) : undefined;
    const value = change.newChildItem(reader);
    let at = map.body;
    let count = 0;
    for (; reader.readEntry(map, at, count, value); count += 2) {
      const key = value.key!;
      const hits = byName ? byName.get(this.nameOfKey(key)!) : this.operationsFor(key, operations, level);
      if (hits !== undefined && hits[0].stepsFound > level) throw duplicateKey(reader, value);
      // JSON's checking kernel finds the end of a large value sooner than its marks do, and notes that end in the item.
      if (hits === undefined && isContainer(value.kind)) reader.isSound(value);
      at = reader.endOf(hits === undefined ? value : this.enter(change, value, hits, level));
    }
    change.lastChildEnd = at;
    change.childCount = count;
    this.addMissingKeys(change, operations, level);
  }

  private nameOfKey(key: Item): Name | undefined {
    return key.kind === Kind.Int ? this.reader.readInt(key) : this.reader.tryText(key);
  }

  private operationsFor(key: Item, operations: Operation[], level: number): Operation[] | undefined {
    let hits: Operation[] | undefined;
    for (const operation of operations) {
      if (!this.reader.matches(key, operation.steps[level])) continue;
      if (hits === undefined) hits = [operation];
      else hits.push(operation);
    }
    return hits;
  }

  /** Follows the paths into a child. The item that it returns knows how much of the child has been scanned. */
  private enter(parent: Change, found: Item, operations: Operation[], level: number): Item {
    const child = parent.child(found);
    this.followPaths(child, operations, level + 1);
    return child.item;
  }

  private addMissingKeys(change: Change, operations: Operation[], level: number): void {
    let missing: Operation[] | undefined;
    for (const operation of operations) {
      if (operation.stepsFound > level) continue;
      if (missing === undefined) missing = [operation];
      else missing.push(operation);
    }
    if (missing === undefined) return;
    const entries = new NewEntries(this.reader, change.item, level).entries(missing, level);
    for (let i = 0; i < entries.length; i += 2) {
      if (typeof entries[i] === 'string' || this.builder.allowsKey(Kind.Int)) continue;
      throw wrongKind(this.reader, change.item, 'a list');
    }
    if (entries.length > 0) change.newEntries = entries;
  }

  private searchList(change: Change, operations: Operation[], level: number): void {
    const { reader } = this;
    const list = change.item;
    const element = change.newChildItem(reader);
    /** The index of `element`, or -1 before the first has been read. */
    let reached = -1;
    let hasMore = true;
    for (const [index, group] of [...groupBy(operations, level, indexOf)].sort(([a], [b]) => a - b)) {
      if (index >= 0 && reached < 0) {
        reached = list.kind === Kind.List ? index : 0;
        hasMore =
          reached > 0
            ? reader.findElement(list, index, element)
            : reader.readEntry(list, list.body, 0, element);
      }
      for (; hasMore && reached < index; reached++) hasMore = reader.advance(element);
      if (index < 0 || !hasMore) this.rejectAdditions(change, group, level);
      else element.end = this.enter(change, element, group, level).end;
    }
  }

  /** The step at `level` finds nothing here, and nothing can be added for it. That is no error for a `remove`. */
  private rejectAdditions({ item }: Change, operations: Operation[], level: number): void {
    const step = operations.find(({ action }) => action !== Action.Remove)?.steps[level];
    if (step === undefined) return;
    if (step.index < 0 || (item.kind !== Kind.List && item.kind !== Kind.None)) {
      throw wrongKind(this.reader, item, isIndex(step) ? 'a list' : 'a map');
    }
    throw cannotEdit(this.reader, item, `expected an element ${step.index}, found the end of the list`);
  }
}

function indexOf(step: Step): number {
  return step.index;
}
