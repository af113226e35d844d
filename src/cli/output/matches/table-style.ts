import { EncodeError } from '../../../core/errors';
import type { BaseCursor } from '../../../core/read/cursor';
import type { Cell } from '../../../csv/column';
import { Exit, Failure } from '../../failure';
import type { Flags } from '../../flags';
import type { Format } from '../../formats';
import { CsvTarget } from '../../tables/csv-target';
import { fieldsIn } from '../../tables/fields';
import type { Sink } from '../sink';
import type { Field } from './fields';
import type { Style } from './style';

type Cells = Map<string, Cell>;

const HINTS = [
  '  --fields names the columns, and writes a list or a map in one as JSON',
  '  insitu convert takes the columns from all the records of a file',
  '  [*] after a list makes a row of each element',
];

/** One row for each match. With no fields, the columns are those of the first match. */
export function tableStyle(
  format: Format,
  sink: Sink,
  flags: Flags,
  fields: readonly Field[] | undefined,
): Style<Cells> {
  const table = new CsvTarget(format, sink, flags, { lossy: fields !== undefined });

  function cellsOf(cursor: BaseCursor): Cells {
    if (!fields) return fieldsIn(cursor, format.name, table.cellOf);
    const match = cursor.item;
    const cells: Cells = new Map();
    for (const { name, path } of fields) {
      const value = cursor.followAll(match, path);
      cells.set(name, value && cursor.moveTo(value) ? table.cellOf(cursor, name) : null);
    }
    cursor.moveTo(match);
    return cells;
  }

  const defer = (cursor: BaseCursor): Cells => explained(() => cellsOf(cursor));
  const printDeferred = (cells: Cells): void => explained(() => table.addRow(cells));
  return {
    defer,
    printDeferred,
    print: (cursor) => printDeferred(defer(cursor)),
    finish: () => void table.finish(),
  };
}

function explained<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof EncodeError
      ? new Failure(`${error.message} of a match`, Exit.Failed, HINTS)
      : error;
  }
}
