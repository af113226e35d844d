import type { Cursor } from '../core/api';
import { type BaseCursor, inside } from '../core/cursor';
import type { Item } from '../core/item';
import type { Step } from '../core/key';
import { Kind } from '../core/kind';
import { type Path, stepsOf } from '../core/path';
import type { Column } from '../core/reader';
import { childrenOf } from './children';

/** The first rows show how large a record is, and so how many there will be. */
const SAMPLE = 64;

/**
 * The numbers at these paths in each record of a list or sequence. Null or missing is NaN. Any other kind,
 * or an integer that a float would round, is a `KindError`.
 */
export function columns<Name extends string>(
  cursor: Cursor,
  fields: Readonly<Record<Name, string | Path>>,
): Record<Name, Float64Array> {
  const reader = inside(cursor);
  let rows = SAMPLE;
  const entries = Object.entries<string | Path>(fields).map(([name, path]) => {
    const values = readColumn(reader, stepsOf(path), rows);
    rows = values.length;
    return [name, values];
  });
  return Object.fromEntries(entries) as Record<Name, Float64Array>;
}

function readColumn(reader: BaseCursor, steps: readonly Step[], rows: number): Float64Array {
  const { parent, child, first } = childrenOf(reader);
  const column: Column = { values: new Float64Array(rows), length: 0 };
  // The fast loop does not count depth.
  const isFast = reader.fillColumn !== undefined && child.depth + steps.length <= reader.settings.maxDepth;
  for (let at = first; ; at = reader.endOf(child)) {
    if (isFast) at = reader.fillColumn!(parent, at, steps, column);
    if (!reader.readEntry(parent, at, column.length, child)) break;
    if (column.length === column.values.length) grow(column, (parent.stop - first) / (at - first));
    column.values[column.length++] = numberAt(reader, child, steps);
  }
  return column.length === column.values.length ? column.values : column.values.slice(0, column.length);
}

/** `factor` is how many times the bytes read so far there may be in all. */
function grow(column: Column, factor: number): void {
  const values = new Float64Array(
    Math.ceil(column.length * Math.min(Math.max(1.1 * factor || 0, 1.5), 1024)) + SAMPLE,
  );
  values.set(column.values);
  column.values = values;
}

function numberAt(reader: BaseCursor, record: Item, steps: readonly Step[]): number {
  const item = reader.followAll(record, steps);
  return item === undefined || item.kind === Kind.Null ? NaN : reader.readNumber(item);
}
