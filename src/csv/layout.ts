// How a table is laid out, as its first rows and the options tell.
import { quote } from '../core/errors';
import { type RecordLimit, recordLimit } from '../core/stream/options';
import { mustQuoteName } from './cells';
import { type Head, type Sample, firstRows, guessDelimiter, splitsAny } from './delimiter';
import type { OnNote } from './errors';
import { hasBare, namesIn, startsWithHeader } from './header';
import { type Look, isFilled, startsWithHash, looksOf, filledWidthOf } from './looks';
import { findTop } from './titles';
import { NO_DELIMITER, type Row, type Syntax } from './tokenizer';

export interface LayoutOptions extends RecordLimit {
  delimiter?: string;
  /** Whether the file is called TSV. */
  expectsTabs?: boolean;
  /** Whether the first row is the header. Given either way, it also says that there is one table. */
  header?: boolean;
  /** How many lines stand above the table. */
  skip?: number;
  /** `double` takes every pair of quotes at its word, even one that seems to hide rows. */
  quote?: 'none' | 'double';
  /** Whether it becomes frames, whose reader asks for a number or a time in the columns that it picks. */
  becomesFrames?: boolean;
}

export interface Layout extends Syntax {
  readonly names: readonly string[];
  readonly header: Row | undefined;
  /** The first cells of the comments above the header, which may come again with it. */
  readonly comments: readonly string[];
  /** What the first rows of each column look like. */
  readonly looks: readonly Look[];
  /** Whether a space follows every delimiter, as when the file was typed. */
  readonly isSpaced: boolean;
  /** Whether every cell has quotes, which then say nothing of its type. */
  readonly quotesAll: boolean;
  /** Whether it has commas, line feeds, and quotes wherever a careful program would put them. */
  readonly isWellQuoted: boolean;
}

export function syntaxOf(options: LayoutOptions, delimiter: string, skip = options.skip ?? 0): Syntax {
  return { delimiter, skip, hasQuotes: options.quote !== 'none', most: recordLimit(options) };
}

export function layoutOf(head: Head, options: LayoutOptions, onNote: OnNote): Layout {
  // A spreadsheet may name its delimiter in a first line of its own.
  const named = /^"?sep=(.)"?[,;\t]*[\r\n]/i.exec(new TextDecoder().decode(head.bytes.subarray(0, 256)))?.[1];
  const skip = Math.max(options.skip ?? 0, named ? 1 : 0);
  const {
    delimiter,
    rows: all,
    top,
  } = sampleOf(head, { ...options, delimiter: options.delimiter ?? named }, skip, onNote);
  const rows = all.slice(top);
  const first = rows.at(0);
  if (first && top > 0) {
    const lines = first.line === 2 ? 'line 1' : `lines 1 to ${first.line - 1}`;
    onNote(
      `passed over ${lines} above the table, from ${quote(all[0].text)} (--skip N says where it starts)`,
    );
  }
  const header = first && (options.header ?? startsWithHeader(rows, !!named, onNote)) ? first : undefined;
  const body = header ? rows.slice(1) : rows;
  const quotesAll =
    !rows.some((row) => !startsWithHash(row) && hasBare(row)) && !header?.cells.every(mustQuoteName);
  const width = Math.max(0, ...rows.map(filledWidthOf), first?.cells.length ?? 0);
  const names = header
    ? namesIn(rows, quotesAll)
    : Array.from({ length: Math.min(width, first?.cells.length ?? 0) }, (_, i) => String(i + 1));
  return {
    ...syntaxOf(options, delimiter, first && top > 0 ? first.line - 1 : skip),
    names,
    header,
    comments: all
      .slice(0, top)
      .filter(startsWithHash)
      .map(({ cells }) => cells[0]),
    looks: looksOf(body, names.length),
    isSpaced: delimiter.trim() !== '' && isSpaced(rows),
    quotesAll,
    isWellQuoted: delimiter === ',' && rows.every(isWellQuoted),
  };
}

function sampleOf(head: Head, options: LayoutOptions, skip: number, onNote: OnNote): Sample {
  const tried: Sample[] = [];
  function sampleWith(delimiter: string): Sample {
    const rows = firstRows(head, syntaxOf(options, delimiter, skip));
    tried.push({ delimiter, rows, top: options.skip === undefined ? findTop(rows) : 0 });
    return tried[tried.length - 1];
  }
  if (options.delimiter !== undefined) return sampleWith(options.delimiter);
  const sample = guessDelimiter(sampleWith, !!options.expectsTabs);
  const isOneColumn = sample.delimiter === NO_DELIMITER || !splitsAny(sample);
  const isCut = (other: Sample): boolean =>
    other.rows.some((row) => row.cells.length > 1 && !row.text.includes('"'));
  if (options.expectsTabs && sample.delimiter !== '\t') {
    onNote(
      `found no tabs, and took ${quote(sample.delimiter)} for the delimiter (--delimiter names another)`,
    );
  } else if (isOneColumn && !options.expectsTabs && tried.some(isCut)) {
    onNote('read one column, as no delimiter splits the first row (--skip N passes over a title)');
  }
  return sample;
}

function isSpaced(rows: readonly Row[]): boolean {
  const later = rows.flatMap(({ cells, quoted }) =>
    cells.filter((cell, i) => i > 0 && !quoted[i] && isFilled(cell)),
  );
  return later.length > 0 && later.every((cell) => cell.startsWith(' '));
}

function isWellQuoted({ cells, quoted, ending }: Row): boolean {
  return ending === '\n' && cells.every((cell, i) => quoted[i] || !/["\s;|]/.test(cell));
}
