// The rows of data in a table: not its header, its blank rows or its comments.
import { Ascii } from '../core/bytes/ascii';
import { sameText } from '../core/bytes/utf8';
import { quote } from '../core/errors';
import { type OnNote, SecondTable, csvError } from './errors';
import type { Layout, LayoutOptions } from './layout';
import {
  UNIT,
  hasData,
  hidesRows,
  isBlank,
  isData,
  isFilled,
  startsWithHash,
  lookOf,
  filledWidthOf,
} from './looks';
import { SimpleRow } from './simple-row';
import { type Row, Tokenizer } from './tokenizer';

/** One pass over a table. Push a chunk, and take rows until there are none. */
export class RowReader extends Tokenizer {
  private previous: Row | undefined;
  private readonly headerText: string;
  private followsBlank = false;
  private readonly noted = new Set<string>();

  constructor(
    private readonly layout: Layout,
    private readonly options: LayoutOptions,
    private readonly onNote?: OnNote,
  ) {
    super(layout);
    this.headerText = layout.header?.text ?? '';
  }

  /** The row may have fewer cells than there are names, or more that are empty. */
  override next(): Row | undefined {
    const { header, isSpaced } = this.layout;
    for (let row; (row = super.next());) {
      if (this.isPlainlyData(row)) return (this.previous = row);
      if (isBlank(row)) this.followsBlank = true;
      else if (row.line === header?.line) this.followsBlank = false;
      else if (this.isSkipped(row)) this.followsBlank &&= !this.isHeader(row);
      else {
        this.check(row);
        this.previous = row;
        this.followsBlank = false;
        if (isSpaced) {
          for (const [i, cell] of row.cells.entries()) if (!row.quoted[i]) row.cells[i] = cell.trim();
        }
        return row;
      }
    }
    return undefined;
  }

  /** A short cut for most rows, to which none of the rules below can apply. */
  private isPlainlyData(row: Row): boolean {
    const { names, header, isSpaced } = this.layout;
    return (
      row instanceof SimpleRow &&
      row.width === names.length &&
      this.previous !== undefined &&
      !this.followsBlank &&
      !isSpaced &&
      row.buf[row.start] !== Ascii.Hash &&
      row.hasContent() &&
      !(header && sameText(row.buf, row.start, row.end, this.headerText))
    );
  }

  private isHeader({ text }: Row): boolean {
    return text === this.layout.header?.text;
  }

  /** Says each kind of thing once. */
  private note(row: Row, what: string): true {
    if (!this.noted.has(what)) this.onNote?.(`line ${row.line}, ${quote(row.text)}, ${what}`);
    this.noted.add(what);
    return true;
  }

  /** Whether a row is a comment, a repeat of the header, or a row of units. */
  private isSkipped(row: Row): boolean {
    const { names, header, looks, comments, isWellQuoted } = this.layout;
    const { cells, quoted } = row;
    if (names.length < 2) return false;
    const isOdd = cells.length === 1 || (cells.length !== names.length && /^#\s/.test(cells[0]));
    if (startsWithHash(row) && (isOdd || comments.includes(cells[0]))) {
      return this.note(row, 'was passed over as a comment, as are any more like it');
    }
    // A column of quoted numerals is text, so a word in it is no sign of a header.
    const amongNumbers = (i: number): boolean => looks[i] === 'number' && !this.previous?.quoted[i];
    if (!header || this.options.header !== undefined) return false;
    if (this.isHeader(row) && this.previous && names.some((_, i) => amongNumbers(i)) && !hasData(row)) {
      return this.note(
        row,
        'repeats the header and was passed over, as are any more like it (--header keeps them)',
      );
    }
    const areUnits =
      !this.previous &&
      (!isWellQuoted || !!this.options.becomesFrames) &&
      cells.every((cell, i) => !isFilled(cell) || (UNIT.test(cell) && !quoted[i] && isData(looks[i]))) &&
      cells.some(isFilled) &&
      !hasData(row);
    return areUnits && this.note(row, 'was passed over as a row of units (--header keeps it)');
  }

  private check(row: Row): void {
    const { names, delimiter, isWellQuoted } = this.layout;
    const { cells, line } = row;
    if (this.followsBlank && this.options.header === undefined && this.startsTable(row)) {
      const flags = `--skip ${line - 1} reads it alone, and --header reads it as rows of the first`;
      throw new SecondTable(line, `a second table seems to start with ${quote(row.text)} (${flags})`);
    }
    if (cells.length > names.length && filledWidthOf(row) > names.length) {
      const hint =
        'a cell that holds the delimiter needs quotes; --skip N passes over lines above the header';
      throw csvError(line, `expected ${names.length} cells, found ${cells.length} (${hint})`);
    }
    if (cells.length < names.length) {
      this.note(row, `has fewer than ${names.length} cells: the rest are empty`);
    }
    if (row.quoted.length === 0 || this.options.quote) return;
    if (!hidesRows(row.text, row.ending, delimiter, cells.length)) return;
    // A program that writes sound CSV may have such text in a cell, and what it wrote must open.
    if (isWellQuoted) {
      this.note(row, 'has lines within quotes that look like rows (--quote none reads them as rows)');
    } else {
      const flags = '--quote none reads them as rows, and --quote double as one cell';
      throw csvError(line, `a quote takes in lines that look like rows (${flags})`);
    }
  }

  /** A row of words that has another width, or stands where there were numbers or dates. */
  private startsTable(row: Row): boolean {
    const { names, looks } = this.layout;
    const { cells } = row;
    if (cells.length > names.length && filledWidthOf(row) > names.length && !isData(lookOf(cells[0]))) {
      return true;
    }
    if (cells.filter(isFilled).length < 2 || hasData(row)) return false;
    const heldData = (i: number): boolean =>
      isData(looks[i]) || isData(lookOf(this.previous?.cells[i] ?? ''));
    return cells.length < names.length || cells.some((cell, i) => heldData(i) && lookOf(cell) === 'text');
  }
}
