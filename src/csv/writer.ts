// Records as CSV or TSV that reads back as the same records.
import { quote } from '../core/errors';
import { GUARDED_EMPTY, guarded, inQuotes, mustQuoteName, textCell } from './cells';
import type { Cell } from './column';
import type { OnNote } from './errors';
import { differsFromNames } from './header';
import { hidesRows, isData, lookOf } from './looks';
import { isMissing } from './numerals';

export interface WriterOptions {
  readonly delimiter: string;
  /** Default: true. */
  readonly hasHeader?: boolean;
  /** Whether text that looks like a formula gets an apostrophe. Default: true. */
  readonly guardsFormulas?: boolean;
  /** Spells a number that is not a `bigint`. */
  readonly spell: (value: number) => string;
  readonly onNote?: OnNote;
}

/** The header is written with the first record. `write` gets each row without its last line feed. */
export class TableWriter {
  /** How many cells and names have been given an apostrophe. */
  guardedCells = 0;
  private headerRow: string | undefined;
  /** By column, the type of its cells so far. */
  private readonly types: (string | undefined)[] = [];

  constructor(
    private readonly names: readonly string[],
    private readonly write: (row: string) => void,
    private readonly options: WriterOptions,
  ) {}

  /** One value for each name. */
  add(values: readonly Cell[]): void {
    const { delimiter } = this.options;
    const cells = values.map((value, i) => this.uncut(this.cellOf(value, i)));
    // A row of bare empty cells is no record, and one that also has `""` is a record of nulls.
    if (values.every((value) => value === null || value === '')) {
      for (const [i, value] of values.entries()) if (value === '') cells[i] = this.emptyText();
      if (!values.includes('')) cells[0] = '""';
    }
    if (this.options.hasHeader !== false) this.headerRow ??= this.header(cells);
    let row = cells.join(delimiter);
    // A row that repeats the header letter for letter may be passed over.
    if (row === this.headerRow) {
      row = cells
        .map((cell, i) => (typeof values[i] === 'string' && cell[0] !== '"' ? inQuotes(cell) : cell))
        .join(delimiter);
    }
    // Lines within quotes cannot be taken for rows if they end otherwise than their row does.
    this.write(hidesRows(row, '\n', delimiter, cells.length) ? `${row}\r` : row);
  }

  /** Writes the header of a table that has no records. */
  addHeaderAlone(): void {
    this.header([]);
  }

  private header(firstRow: readonly string[]): string {
    const { delimiter } = this.options;
    const names = this.names.map((name) => this.guard(name));
    // In quotes, an apostrophe would be the empty name.
    const mustQuote = (name: string): boolean => name !== "'" && mustQuoteName(name);
    // If every name had quotes, the quotes of the cells would no longer mark them as text.
    const hasBare = names.some((name) => !mustQuote(name) && !/\s/.test(name));
    const needsQuotes = (name: string): boolean =>
      mustQuote(name) || (hasBare && delimiter !== '\t' && /\s/.test(name));
    const cells = names.map((name) =>
      name === '' ? this.emptyText() : this.uncut(needsQuotes(name) ? inQuotes(name) : name),
    );
    const below = {
      cells: firstRow.map((cell) => (cell.startsWith('"') ? cell.slice(1, -1) : cell)),
      quoted: firstRow.map((cell) => cell.startsWith('"')),
    };
    const row = cells.join(delimiter);
    // Without this line, quoted numerals above quoted numerals would be a table with no header, a NUL among the first
    // two bytes would mean UTF-16, and the lines within a name could show another delimiter.
    const looksLikeData = names.every(mustQuote) && names.some((name) => isData(lookOf(name)));
    if ((looksLikeData && !differsFromNames(below)) || /^.?\0|[\r\n]/.test(row)) {
      this.write(`sep=${delimiter}`);
    }
    this.write(row);
    return row;
  }

  private cellOf(value: Cell, column: number): string {
    if (value === null) return '';
    if (typeof value === 'string') {
      if (!isMissing(value)) this.expect(column, 'text');
      return textCell(this.guard(value), this.options.delimiter);
    }
    this.expect(column, typeof value === 'boolean' ? 'booleans' : 'numbers');
    if (typeof value !== 'number') return String(value);
    // A spreadsheet would take -Infinity for a formula.
    return value === -Infinity
      ? textCell(this.guard(String(value)), this.options.delimiter)
      : this.options.spell(value);
  }

  private guard(text: string): string {
    const cell = this.options.guardsFormulas === false ? text : guarded(text);
    if (cell !== text) this.guardedCells++;
    return cell;
  }

  private emptyText(): string {
    if (this.options.guardsFormulas === false) return '""';
    this.guardedCells++;
    return GUARDED_EMPTY;
  }

  /** Any character may be the delimiter, even one that numbers have. */
  private uncut(cell: string): string {
    return cell[0] !== '"' && cell.includes(this.options.delimiter) ? inQuotes(cell) : cell;
  }

  private expect(column: number, type: string): void {
    const earlier = (this.types[column] ??= type);
    if (earlier === type || earlier === 'mixed') return;
    this.types[column] = 'mixed';
    this.options.onNote?.(
      `the column ${quote(this.names[column])} has ${earlier} and ${type}: it will read back as text`,
    );
  }
}
