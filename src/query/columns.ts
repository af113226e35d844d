import type { Cursor } from '../core/read/api';
import type { BaseCursor } from '../core/read/cursor';
import { internalsOf } from '../core/read/internals';
import { type CompiledPath, type Path, singlePath } from '../core/search/path';
import { Kind } from '../core/values/kind';
import type { Column } from '../core/wire/contract';
import type { Item } from '../core/wire/item';
import { childrenOf } from './children';

/** Numbers are gathered here and copied out once, as fresh memory costs as much as reading into it. */
let scratch: Float64Array | undefined;
const enum Rows {
  Least = 256,
  /** A larger scratch array is not kept for the next call. */
  MostKept = 1 << 18,
}

/**
 * The numbers at these paths in each record of a list or sequence. Null or missing is NaN. Any other kind,
 * or an integer that a float would round, is a `KindError`.
 */
export function columns<Name extends string>(
  cursor: Cursor,
  fields: Readonly<Record<Name, string | Path>>,
): Record<Name, Float64Array> {
  const reader = internalsOf(cursor);
  const entries = Object.entries<string | Path>(fields).map(([name, path]) => [
    name,
    readColumn(reader, singlePath(path)),
  ]);
  return Object.fromEntries(entries) as Record<Name, Float64Array>;
}

function readColumn(reader: BaseCursor, path: CompiledPath): Float64Array {
  const { parent, child, first } = childrenOf(reader);
  const column: Column = { values: (scratch ??= new Float64Array(Rows.Least)), length: 0 };
  // The fast loop does not count depth.
  const isFast = child.depth + path.length <= reader.settings.maxDepth;
  for (let at = first; ; at = reader.endOf(child)) {
    if (isFast) at = reader.fillColumn(parent, at, path, column);
    if (!reader.readEntry(parent, at, column.length, child)) break;
    if (column.length === column.values.length) grow(column);
    column.values[column.length++] = numberAt(reader, child, path);
  }
  return column.values.slice(0, column.length);
}

function grow(column: Column): void {
  const values = new Float64Array(2 * column.length);
  values.set(column.values);
  column.values = values;
  if (values.length <= Rows.MostKept) scratch = values;
}

function numberAt(reader: BaseCursor, record: Item, path: CompiledPath): number {
  const item = reader.followAll(record, path);
  return item === undefined || item.kind === Kind.Null ? NaN : reader.readNumber(item);
}
