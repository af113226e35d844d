import type { Cursor } from '../core/read/api';
import type { BaseCursor } from '../core/read/cursor';
import { internalsOf } from '../core/read/internals';
import { PathWalkLimit } from '../core/read/path-walk';
import { type CompiledPath, type Path, singlePath } from '../core/search/path';
import { PathNode } from '../core/search/path-tree';
import { misuse } from '../core/values/describe';
import { Kind } from '../core/values/kind';
import type { NumberBuffer } from '../core/wire/contract';
import { End, type Item } from '../core/wire/item';
import { childrenOf } from './children';

/**
 * Numbers are gathered in this reused array and then copied out, because allocating costs as much as reading them
 * does.
 */
let scratch: Float64Array | undefined;
const enum Cells {
  Least = 256,
  /** A larger scratch array is not kept for the next call. */
  MostKept = 1 << 18,
}

/**
 * Reads the numbers at these paths in each record of a list or a sequence, and returns one array for each path.
 * A value that is null or missing becomes NaN.
 *
 * @example
 * const c = json.cursor('[{"at": {"x": 1}, "y": 2}, {"y": 4}]');
 * columns(c, { x: 'at.x', y: 'y' }); // { x: Float64Array [1, NaN], y: Float64Array [2, 4] }
 *
 * @throws `KindError` if the cursor is on no list or sequence, if a value is no number, or if a float would round it.
 */
export function columns<Name extends string>(
  cursor: Cursor,
  fields: Readonly<Record<Name, string | Path>>,
): Record<Name, Float64Array> {
  const reader = internalsOf(cursor);
  if (fields === undefined || fields === null) throw misuse('an object of names and paths', fields);
  const names = Object.keys(fields) as Name[];
  const paths = names.map((name) => singlePath(fields[name]));
  const table: NumberBuffer = { values: (scratch ??= new Float64Array(Cells.Least)), length: 0 };
  // A pass for each path is slower than one for all, but it does not recurse.
  const isOnePass = paths.length > 1 && paths.every(({ length }) => length <= PathWalkLimit.Steps);
  if (isOnePass) readRows(reader, paths, table);
  const entries = names.map((name, i) => {
    if (isOnePass) return [name, columnOf(table, i, names.length)];
    table.length = 0;
    readColumn(reader, paths[i], table);
    return [name, table.values.slice(0, table.length)];
  });
  return Object.fromEntries(entries) as Record<Name, Float64Array>;
}

function readColumn(reader: BaseCursor, path: CompiledPath, column: NumberBuffer): void {
  const { parent, child, first } = childrenOf(reader);
  // The fast loop does not count depth.
  const isFast = child.depth + path.length <= reader.settings.maxDepth;
  for (let at = first; ; at = reader.endOf(child)) {
    if (isFast) at = reader.fillColumn(parent, at, path, column);
    if (!reader.readEntry(parent, at, column.length, child)) return;
    // A format with no fast loop for columns may still have a fast move to the next record.
    const hasNoLoop = at === first && child.end === End.Unknown;
    do {
      if (column.length === column.values.length) grow(column);
      column.values[column.length++] = numberOf(reader, reader.followAll(child, path));
    } while (hasNoLoop && reader.advance(child));
    if (hasNoLoop) return;
  }
}

/** Reads all fields of a record in one pass over it, and appends them to a table as one row. */
function readRows(reader: BaseCursor, paths: readonly CompiledPath[], table: NumberBuffer): void {
  const root = new PathNode(paths.map(({ steps }) => steps));
  const walk = reader.pathWalk({ onMatch: undefined, trail: undefined, row: table });
  const { parent, child, first } = childrenOf(reader);
  if (reader.readEntry(parent, first, 0, child)) {
    while (walk.visitRows(root, child, paths.length)) grow(table);
  }
}

function columnOf({ values, length }: NumberBuffer, which: number, width: number): Float64Array {
  const column = new Float64Array(length / width);
  for (let row = 0; row < column.length; row++) column[row] = values[row * width + which];
  return column;
}

function grow(column: NumberBuffer): void {
  const values = new Float64Array(2 * column.values.length);
  values.set(column.values);
  column.values = values;
  if (values.length <= Cells.MostKept) scratch = values;
}

function numberOf(reader: BaseCursor, item: Item | undefined): number {
  return item === undefined || item.kind === Kind.Null ? NaN : reader.readNumber(item);
}
