// A table is read twice: once to learn the type of each column, and once for its records.
import { afterMark } from '../core/bytes/byte-order';
import { DecodeError, InsituError, quote } from '../core/errors';
import { toUtf8 } from '../core/bytes/encoding';
import { textOfFormula, unguarded } from './cells';
import { type Cell, type FileFacts, TableColumn } from './column';
import type { Head } from './delimiter';
import { type OnNote, SecondTable, SpellingError, csvError, listed } from './errors';
import { findName } from './header';
import { type Layout, type LayoutOptions, layoutOf } from './layout';
import { noteOn } from './notes';
import type { DecimalMark } from './numerals';
import { RowReader } from './rows';
import { type DateOrder, orderShownBy } from './times';
import { SimpleRow } from './simple-row';
import { NO_DELIMITER, type Row } from './tokenizer';

export interface TableOptions extends LayoutOptions {
  decimal?: DecimalMark;
  /** The columns that have these types whatever their cells say. Each is a name, or names with commas between. */
  text?: readonly string[];
  number?: readonly string[];
  onNote?: OnNote;
}

/** What it takes to write a table in the same way as one that was read. */
export interface TableStyle {
  /** Missing if the table has one column. */
  readonly delimiter: string | undefined;
  /** Missing if the table has no header. */
  readonly header: readonly string[] | undefined;
  readonly hasDecimalComma: boolean;
}

/** No more columns get a note of their own. */
const MOST_NOTES = 5;

export class Table {
  readonly names: readonly string[];
  readonly columns: readonly TableColumn[];
  /** By column, the order of day and month that some date in it shows. */
  readonly dateOrders: (DateOrder | undefined)[] = [];
  private readonly layout: Layout;
  private readonly context: FileFacts;

  constructor(
    head: Head,
    private readonly options: TableOptions,
  ) {
    const { delimiter, names } = (this.layout = layoutOf(head, options, (note) => options.onNote?.(note)));
    const [text, number] = [namedBy('text', options, names), namedBy('number', options, names)];
    const both = [...text].find((name) => number.has(name));
    if (both !== undefined) throw new InsituError(`--text and --number both name ${quote(both)}`);
    const typeOf = (name: string): 'text' | 'number' | undefined =>
      options.becomesFrames || number.has(name) ? 'number' : text.has(name) ? 'text' : undefined;
    this.context = { delimiter, given: options.decimal };
    this.names = names;
    this.columns = names.map((name) => new TableColumn(name, this.context, typeOf(name)));
  }

  /** The decimal mark is known only after the survey. */
  get style(): TableStyle {
    const { delimiter, header, names } = this.layout;
    const { given, shown } = this.context;
    return {
      delimiter: delimiter === NO_DELIMITER ? undefined : delimiter,
      header: header && names,
      hasDecimalComma:
        (given ?? shown) === ',' || (!given && !shown && this.columns.some((column) => column.usesComma)),
    };
  }

  /** The rows from the start of the text. Only the pass that is not the survey makes notes. */
  rows(isSurvey = false): RowReader {
    return new RowReader(this.layout, this.options, isSurvey ? undefined : this.options.onNote);
  }

  /** Learns from the rows that are at hand. Returns false at damage, which the second pass will report after the good rows. */
  survey(rows: RowReader): boolean {
    try {
      for (let row; (row = rows.next());) this.observe(row);
      return true;
    } catch (error) {
      if (error instanceof DecodeError && !(error instanceof SecondTable)) return false;
      throw error;
    }
  }

  private observe(row: Row): void {
    const { columns, dateOrders } = this;
    if (this.isSimple(row) && !this.options.becomesFrames) {
      for (let i = 0; i < columns.length; i++) {
        const isQuoted = row.isQuoted(i) && !this.layout.quotesAll;
        if (columns[i].observeBytes(row.buf, row.startOf(i), row.endOf(i), isQuoted)) continue;
        columns[i].observe(row.cell(i), isQuoted, row.line);
      }
      return;
    }
    for (let i = 0; i < columns.length && i < row.cells.length; i++) {
      columns[i].observe(row.cells[i], this.isQuoted(row, i), row.line);
      if (this.options.becomesFrames) dateOrders[i] ??= orderShownBy(row.cells[i]);
    }
  }

  /** Whether the bytes of a row's cells can be read as they stand, one for each column. */
  isSimple(row: Row): row is SimpleRow {
    return row instanceof SimpleRow && row.width === this.columns.length && !this.layout.isSpaced;
  }

  /** Quotes mark a cell as text only in a file that also has bare cells. */
  private isQuoted(row: Row, i: number): boolean {
    return i < row.quoted.length && row.quoted[i] && !this.layout.quotesAll;
  }

  /** Ends the survey. */
  settle(): void {
    const marks = new Set(this.columns.map((column) => column.shown).filter(Boolean));
    this.context.shown = marks.size === 1 ? [...marks][0] : undefined;
    for (const column of this.columns) column.settle();
    const notes = this.columns.flatMap((column) => noteOn(column, this.layout, this.options) ?? []);
    for (const note of notes.slice(0, MOST_NOTES)) this.options.onNote?.(note);
    if (notes.length > MOST_NOTES) {
      this.options.onNote?.(`and so on, in ${notes.length - MOST_NOTES} more columns`);
    }
  }

  /** Takes in a row that came too late for the survey. Throws if it contradicts what was decided. */
  observeLate(row: Row): void {
    this.observe(row);
    atLine(row, () => this.columns.forEach((column) => column.settle()));
  }

  /** One for each name. */
  values(row: Row): Cell[] {
    // A row of nothing but `""` is how a record of nulls is written.
    if (row.cells.every((cell) => cell === '')) return this.columns.map(() => null);
    return atLine(row, () =>
      this.columns.map((column, i) => column.read(row.cells[i] ?? '', this.isQuoted(row, i))),
    );
  }

  /** The value of one cell. */
  valueAt(row: SimpleRow, i: number): Cell {
    return atLine(row, () => this.columns[i].read(row.cell(i), row.isQuoted(i) && !this.layout.quotesAll));
  }

  /** A cell as text, whatever the type of its column. */
  text(row: Row, i: number): string {
    const cell = row.cells[i] ?? '';
    return textOfFormula(cell) ?? unguarded(cell, this.isQuoted(row, i));
  }
}

/** Gives the line of a row to the errors of work on its cells. */
function atLine<T>(row: Row, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof SpellingError ? csvError(row.line, error.message) : error;
  }
}

function namedBy(flag: 'text' | 'number', options: TableOptions, names: readonly string[]): Set<string> {
  if (names.length === 0) return new Set();
  const wanted = (options[flag] ?? []).flatMap((list) => (names.includes(list) ? [list] : list.split(',')));
  return new Set(
    wanted.map((one) => {
      const name = findName(names, one);
      if (name !== undefined) return name;
      throw new InsituError(`--${flag} names ${quote(one)}, and the columns are ${listed(names)}`);
    }),
  );
}

/** A whole table in UTF-8 or UTF-16, at once. It throws nothing but an `InsituError`. */
export function parseTable(
  input: Uint8Array,
  options: TableOptions = {},
): { names: readonly string[]; records: Cell[][] } {
  const utf8 = toUtf8(input, 'csv');
  const bytes = utf8.subarray(afterMark(utf8));
  const table = new Table({ bytes, isWhole: true }, options);
  const [survey, rows] = [table.rows(true), table.rows()];
  for (const pass of [survey, rows]) {
    pass.push(bytes);
    pass.end();
  }
  table.survey(survey);
  table.settle();
  const records: Cell[][] = [];
  for (let row; (row = rows.next());) records.push(table.values(row));
  return { names: table.names, records };
}
