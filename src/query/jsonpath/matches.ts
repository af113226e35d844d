// Hands the matches of a query to a user.
import type { Cursor } from '../../core/read/api';
import type { BaseCursor } from '../../core/read/cursor';
import { Trail } from '../../core/read/trail';
import type { Value } from '../../core/values/values';
import type { Item } from '../../core/wire/item';
import { stepsBetween } from './normalized';
import { Run, type Sink, isSequence } from './run';
import { childrenSink } from './selectors';

/** The last sink of a whole query. */
export const EMIT: Sink = (run, node) => run.emit(run, node);

/** Trails that no query is using. */
const idleTrails: Trail[] = [];

/** What `read` makes of each node that a sink selects from the cursor's value. */
export function collect<T>(reader: BaseCursor, select: Sink, read: (run: Run, node: Item) => T): T[] {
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

export function pathAt({ reader, root }: Run, node: Item): string {
  return `$${stepsBetween(reader, root, node)}`;
}

/** Stands the cursor on each match, and puts it back whatever `visit` does. Its `false` stops. */
export function visitMatches(reader: BaseCursor, select: Sink, visit: (cursor: Cursor) => unknown): void {
  const home = reader.item;
  const run = new Run(reader, (_run, node) => {
    const place = isSequence(node) ? home : node;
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
