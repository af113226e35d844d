// Records as a table. Any command can hand it entries.
import { EncodeError } from '../../core/errors';
import type { BaseCursor } from '../../core/read/cursor';
import { Kind, isContainer } from '../../core/values/kind';
import type { Cell } from '../../csv/column';
import { type Frame, EXTRA_FIELDS, fieldsOf } from '../../csv/frames/fields';
import { TableWriter } from '../../csv/writer';
import { plainNumber, toJson } from '../../json/writer';
import type { Format } from '../formats';
import type { Sink } from '../output/sink';
import type { Target } from '../output/targets';
import { harmless, tell } from '../output/terminal';
import { fieldsIn } from './fields';

export interface CsvOptions {
  /** Writes a list or a map as its JSON, and drops a field that the first record lacks, where it would refuse. */
  lossy?: boolean;
  /** Whether a time and a value say all about every frame. */
  hasPlainFrames?: boolean;
}

export interface CsvTarget extends Target {
  /** The value under the cursor, for the column of this name. */
  readonly cellOf: (cursor: BaseCursor, name: string) => Cell;
  addRow(cells: ReadonlyMap<string, Cell>): void;
}

/** The first record's fields are the columns. */
export function csvTarget(format: Format, sink: Sink, { lossy, hasPlainFrames }: CsvOptions): CsvTarget {
  const { isTerminal } = sink;
  const shown = <T extends Cell>(cell: T): T | string =>
    isTerminal && typeof cell === 'string' ? harmless(cell) : cell;
  let table: { names: Set<string>; writer: TableWriter } | undefined;
  let changed = 0;

  function lose(path: string[], reason: string): void {
    if (!lossy) throw new EncodeError(format.name, path, reason);
    changed++;
  }

  function cellOf(cursor: BaseCursor, name: string): Cell {
    const { kind } = cursor.item;
    if (
      kind === Kind.Null ||
      kind === Kind.Bool ||
      kind === Kind.Int ||
      kind === Kind.Float ||
      kind === Kind.String
    ) {
      return cursor.value<Cell>();
    }
    if (isContainer(kind)) lose([name], `a cell cannot hold a ${cursor.kind()}`);
    const json = toJson(cursor, { lossy: true });
    return json.startsWith('"') ? (JSON.parse(json) as string) : /^\d+$/.test(json) ? BigInt(json) : json;
  }

  function frameCells(frame: Frame): Map<string, Cell> {
    const { time, value, ...more } = fieldsOf(frame);
    return new Map<string, Cell>([
      ['time', time.toString()],
      ['value', value === null ? 'NULL' : (value ?? null)],
      ...(hasPlainFrames ? [] : EXTRA_FIELDS).map((name) => [name, more[name] ?? null] as const),
    ]);
  }

  function begin(names: string[]): NonNullable<typeof table> {
    const options = { delimiter: format.delimiter!, spell: plainNumber, onNote: tell };
    return {
      names: new Set(names),
      writer: new TableWriter(names.map(shown), (row) => sink.line(row), options),
    };
  }

  function addRow(cells: ReadonlyMap<string, Cell>): void {
    if (!table && cells.size === 0) {
      return lose([], 'the first record, which sets the columns, has no fields');
    }
    const { names, writer } = (table ??= begin([...cells.keys()]));
    for (const name of cells.keys()) {
      if (!names.has(name)) lose([name], 'the first record, which sets the columns, has no such field');
    }
    writer.add(Array.from(names, (name) => shown(cells.get(name) ?? null)));
  }

  return {
    cellOf,
    addRow,
    add: (entry) =>
      addRow(entry.frame ? frameCells(entry.frame) : fieldsIn(entry.cursor(), format.name, cellOf)),
    finish: () => changed,
  };
}
