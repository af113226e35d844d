// Hands the matches of a query to a user.
import type { Cursor } from '../../core/read/api';
import type { BaseCursor } from '../../core/read/cursor';
import { Trail } from '../../core/read/trail';
import type { Value } from '../../core/values/values';
import type { Item } from '../../core/wire/item';
import { Cost } from './limits';
import { stepsBetween } from './normalized';
import { Run, type NodeSink, isSequence } from './run';
import { childrenSink } from './selectors';

/** The last sink of a whole query. */
export const EMIT: NodeSink = (run, node) => run.emit(run, node);

/** Trails that no query is using. */
const idleTrails: Trail[] = [];

/** Runs a query on the cursor's value, and returns the result of `read` for each match. */
export function collect<T>(reader: BaseCursor, select: NodeSink, read: (run: Run, node: Item) => T): T[] {
  const results: T[] = [];
  const run: Run = new Run(reader, (_run, node) => results.push(read(run, node)) > 0);
  select(run, run.root);
  return results;
}

export function valueAt(run: Run, node: Item): Value {
  if (isSequence(node)) return collect(run.reader, childrenSink(undefined, EMIT), valueAt);
  const value = run.reader.decode(node);
  run.readAll(node);
  return value;
}

export function pathAt(run: Run, node: Item): string {
  const steps = stepsBetween(run.reader, run.root, node);
  run.spend(node, node.depth + 1 + steps.length / Cost.BytesPerStep);
  return `$${steps}`;
}

/**
 * Calls `visit` with the cursor on each match, until it returns `false`. The cursor is put back even if `visit` moves
 * it.
 */
export function visitMatches(reader: BaseCursor, select: NodeSink, visit: (cursor: Cursor) => unknown): void {
  const home = reader.item;
  const run: Run = new Run(reader, (_run, node) => {
    const place = isSequence(node) ? home : node;
    // Noting a level, and checking it afterwards, takes about as long as passing four bytes.
    run.spendBytes(node, 4 * place.depth);
    toMatch.begin(reader, place);
    reader.moveTo(place);
    const goesOn = visit(reader) !== false;
    toMatch.restore(reader, place);
    reader.checkInput();
    return goesOn;
  });
  const toHome = idleTrails.pop() ?? new Trail();
  const toMatch = idleTrails.pop() ?? new Trail();
  toHome.begin(reader, home);
  try {
    select(run, run.root);
  } finally {
    toHome.restore(reader, home);
    reader.moveTo(home);
    toHome.end();
    toMatch.end();
    idleTrails.push(toMatch, toHome);
  }
}

/** Hands each match to an edit. A duplicate key that could hide one is an error. */
export function visitTargets(reader: BaseCursor, select: NodeSink, visit: (match: Item) => void): void {
  const run: Run = new Run(reader, (_run, node) => {
    run.spend(node, node.depth + 1);
    visit(node);
    return true;
  });
  run.rejectsDuplicates = true;
  select(run, run.root);
  run.rejectDuplicateOfFirstKey();
}
