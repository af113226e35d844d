import { followUniqueKey, rejectKeyAfter } from '../../core/edit/query-target';
import type { BaseCursor } from '../../core/read/cursor';
import type { CompiledPath } from '../../core/search/path';
import type { Step } from '../../core/search/step';
import { Kind, isContainer } from '../../core/values/kind';
import { End, Item } from '../../core/wire/item';
import { isBeforeSequence } from '../children';
import { Cost, Most } from './limits';

/**
 * A function that applies the rest of a query, from some segment on, to one node. It returns false to stop the run. It
 * may fill in the items below the node, but must leave the node and its ancestors as they are.
 */
export type NodeSink = (run: Run, node: Item) => boolean;

/** Called when a path of names finds nothing from a node. It may throw, and may fill in the items below the node. */
export type OnMiss = (reader: BaseCursor, from: Item, path: CompiledPath) => void;

/**
 * One evaluation of a query. A node is an item of the cursor's own chain, so that nothing is scanned twice.
 *
 * Unions and descendants multiply, so a short query could run for years. A run therefore counts its work in steps,
 * and throws past a limit. Every move through the data goes through a method here, which charges for its bytes.
 */
export class Run {
  /** The node that `$` stands for. */
  readonly root: Item;
  /** The value of each expression with no `@` that has been evaluated so far. */
  known: Map<object, unknown> | undefined = undefined;
  /** Whether a duplicate key that could hide a match is an error, as it is for an edit. Else the first entry wins. */
  rejectsDuplicates = false;
  /**
   * The first key that such a run looks up at the root, and where its value starts. That value is often most of the
   * input, as in `$.features[*].id`. To look for a duplicate behind it at once would scan the input twice.
   */
  private firstKey: { step: Step; start: number } | undefined = undefined;
  private steps = 0;
  private readonly mostSteps: number;

  constructor(
    readonly reader: BaseCursor,
    /** Takes each match. */
    readonly emit: NodeSink,
    readonly onMiss?: OnMiss,
  ) {
    this.root = reader.item.kind === Kind.None ? wholeSequence(reader) : reader.item;
    this.mostSteps = Most.Steps + Most.StepsPerByte * reader.size;
  }

  /** The node that a path of names leads to. */
  follow(from: Item, path: CompiledPath): Item | undefined {
    const node = this.findKeys(from, path);
    if (node === undefined) this.onMiss?.(this.reader, from, path);
    return node;
  }

  /** The same for keys of any kind, with no call of `onMiss`. */
  findKeys(from: Item, path: CompiledPath): Item | undefined {
    if (this.rejectsDuplicates) return this.findUniqueKeys(from, path);
    const node = this.reader.followAll(from, path);
    this.spendBytes(from, (node === undefined ? this.endOfMiss(from, path) : readUpTo(node)) - from.start);
    return node;
  }

  private findUniqueKeys(from: Item, { steps }: CompiledPath): Item | undefined {
    const { reader } = this;
    let node: Item | undefined = from;
    for (let i = 0; i < steps.length && node !== undefined; i++) {
      if (node.kind !== Kind.Map) return undefined;
      const map: Item = node;
      if (map === this.root && this.firstKey === undefined) {
        node = reader.follow(map, steps[i]);
        this.firstKey = { step: steps[i], start: node?.start ?? -1 };
      } else {
        node = followUniqueKey(reader, map, steps[i]);
        this.readAll(map);
      }
    }
    return node;
  }

  /** Ends a run that rejects duplicates, with the one check that it has put off. */
  rejectDuplicateOfFirstKey(): void {
    const { reader, root, firstKey } = this;
    if (firstKey === undefined || firstKey.start < 0) return;
    if (root.down!.start === firstKey.start) rejectKeyAfter(reader, root.down!, firstKey.step);
    else followUniqueKey(reader, root, firstKey.step);
  }

  /**
   * Returns how far a failed look-up can have read, which is to the end of the map that lacked the key. The run is
   * charged for those bytes.
   */
  private endOfMiss(from: Item, { steps }: CompiledPath): number {
    const { reader } = this;
    if (from.kind !== Kind.Map) return from.start;
    let last = from;
    // Where finding the end of `from` would take a scan of its own, it is cheaper to retrace the path.
    for (let i = 0; last.end === End.Unknown && i < steps.length - 1; i++) {
      const child = reader.follow(last, steps[i]);
      if (child === undefined) break;
      last = child;
    }
    return last.kind === Kind.Map ? reader.endOf(last) : readUpTo(last);
  }

  /** Reads an element of a list into the item below it. */
  findElement(list: Item, index: number): boolean {
    const child = this.reader.below(list);
    if (isSequence(list)) {
      let found = this.first(child);
      for (let i = 0; found && i < index; i++) found = this.next(child);
      return found;
    }
    const found = this.reader.findElement(list, index, child);
    // If the list's end is still unknown after a miss, its count ruled the index out, and no bytes were read.
    this.spendBytes(list, (found ? readUpTo(child) : Math.max(list.end, list.start)) - list.start);
    return found;
  }

  /** Reads the first child of a container into the item below it. */
  first(child: Item): boolean {
    const { up } = child;
    return this.moved(child, up.body, this.reader.readEntry(up, up.body, 0, child));
  }

  /** Moves an item on to its next sibling. */
  next(child: Item): boolean {
    return this.moved(child, child.end === End.Unknown ? child.start : child.end, this.reader.advance(child));
  }

  private moved(child: Item, from: number, hasArrived: boolean): boolean {
    const { up } = child;
    const to = hasArrived ? readUpTo(child) : isSequence(up) ? up.bodyEnd : this.reader.endOf(up);
    this.spendBytes(hasArrived ? child : up, to - from);
    return hasArrived;
  }

  /** Counts one step. The error, if the limit is passed, points at the node. */
  visit(node: Item): void {
    this.spend(node, 1);
  }

  /** Counts a value that is read from end to end, by its size. */
  readAll(node: Item): void {
    this.spendBytes(node, this.reader.endOf(node) - node.start);
  }

  spendBytes(node: Item, bytes: number): void {
    this.spend(node, 1 + bytes / Cost.BytesPerStep);
  }

  spend(node: Item, steps: number): void {
    if ((this.steps += steps) > this.mostSteps) this.giveUp(node);
  }

  private giveUp({ start }: Item): never {
    throw this.reader.error(start, `the query takes more than ${this.mostSteps} steps`, 'limit');
  }
}

/** How far the input has been read to fill in an item. A number in a text format is read to its last digit. */
function readUpTo({ kind, body, end }: Item): number {
  return end === End.Unknown || isContainer(kind) ? body : end;
}

/** An item for the input as a whole, whose `body` is the offset of the first value. */
function wholeSequence(reader: BaseCursor): Item {
  const { item } = reader;
  if (!isBeforeSequence(reader)) throw reader.mismatch(item, 'a value');
  const whole = new Item();
  whole.copy(item.up);
  whole.body = item.end;
  return whole;
}

/** Whether a node stands for a whole sequence. No other node has `Kind.None`. */
export function isSequence(node: Item): boolean {
  return node.kind === Kind.None;
}

export function isList(node: Item): boolean {
  return node.kind === Kind.List || isSequence(node);
}

export function isParent(node: Item): boolean {
  return node.kind === Kind.Map || isList(node);
}

/** Holds a copy of a node and its ancestors, which stays where it is while the query reads elsewhere. */
export class Pin {
  private readonly input = new Item();

  hold(run: Run, node: Item): Item {
    run.spend(node, node.depth + 1);
    let copy = this.input;
    while (copy.depth < node.depth) copy = copy.down ??= new Item(copy);
    for (let to = copy, from = node; ; to = to.up, from = from.up) {
      to.copy(from);
      if (to.depth < 0) return copy;
    }
  }
}
