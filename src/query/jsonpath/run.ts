import type { BaseCursor } from '../../core/read/cursor';
import type { CompiledPath } from '../../core/search/path';
import { Kind } from '../../core/values/kind';
import { Item } from '../../core/wire/item';
import { RootKind } from '../../core/wire/source';
import { Most } from './limits';

/**
 * Takes a node, and returns false to stop. It may fill in the items below the node, but must leave the node and
 * its ancestors as they are.
 */
export type Sink = (run: Run, node: Item) => boolean;

/** Hears that names lead nowhere from a node. It may throw, and may fill in the items below the node. */
export type OnMiss = (reader: BaseCursor, from: Item, path: CompiledPath) => void;

/** One evaluation of a query. A node is an item of the cursor's own chain, so that nothing is scanned twice. */
export class Run {
  /** `$`. */
  readonly root: Item;
  /** What the expressions with no `@` have come to. */
  known: Map<object, unknown> | undefined = undefined;
  private visits = 0;
  private readonly mostVisits: number;

  constructor(
    readonly reader: BaseCursor,
    /** Takes each match. */
    readonly emit: Sink,
    private readonly onMiss?: OnMiss,
  ) {
    this.root = reader.item.kind === Kind.None ? wholeSequence(reader) : reader.item;
    this.mostVisits = Most.Visits + Most.VisitsPerByte * reader.size;
  }

  follow(from: Item, path: CompiledPath): Item | undefined {
    const node = this.reader.followAll(from, path);
    if (node === undefined) this.onMiss?.(this.reader, from, path);
    return node;
  }

  /** Counts a visit to a node. Unions and descendants multiply, so a short query could otherwise run for years. */
  visit(node: Item): void {
    if (++this.visits > this.mostVisits) this.giveUp(node);
  }

  /** Counts a value that is read from end to end, by its size. */
  readAll(node: Item): void {
    this.visits += Math.floor((this.reader.endOf(node) - node.start) / Most.BytesPerVisit);
    this.visit(node);
  }

  private giveUp({ start }: Item): never {
    throw this.reader.error(start, `the query takes more than ${this.mostVisits} steps`, 'limit');
  }
}

/** An item for the input as a whole, whose `body` is the first value. */
function wholeSequence(reader: BaseCursor): Item {
  const { item } = reader;
  if (reader.rootKind !== RootKind.Sequence) throw reader.mismatch(item, 'a value');
  const whole = new Item();
  whole.copy(item.up);
  whole.body = item.end;
  return whole;
}

/** A sequence is the only node of no kind. */
export function isSequence(node: Item): boolean {
  return node.kind === Kind.None;
}

export function isList(node: Item): boolean {
  return node.kind === Kind.List || isSequence(node);
}

export function isParent(node: Item): boolean {
  return node.kind === Kind.Map || isList(node);
}

/** A copy of a node and its ancestors, which stays where it is while the query reads elsewhere. */
export class Pin {
  private readonly input = new Item();

  hold(node: Item): Item {
    let copy = this.input;
    while (copy.depth < node.depth) copy = copy.down ??= new Item(copy);
    for (let to = copy, from = node; ; to = to.up, from = from.up) {
      to.copy(from);
      if (to.depth < 0) return copy;
    }
  }
}
