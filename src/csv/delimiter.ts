// Which delimiter a text has. It must split the header, and give the rows its width.
import { DecodeError, quote } from '../core/errors';
import { csvError } from './errors';
import { isBlank, lookOf, filledWidthOf } from './looks';
import { NO_DELIMITER, type Row, type Syntax, Tokenizer } from './tokenizer';

/** The start of a text in UTF-8, after its byte-order mark. */
export interface Head {
  readonly bytes: Uint8Array;
  /** Whether the text ends there. */
  readonly isWhole: boolean;
}

/** The first rows that are not blank, as one delimiter cuts them. */
export interface Sample {
  readonly delimiter: string;
  readonly rows: readonly Row[];
  /** The index of the table's first row. */
  readonly top: number;
}

const SAMPLE_ROWS = 200;
const DELIMITERS = ['\t', ';', ',', '|'];

export function firstRows(head: Head, syntax: Syntax): Row[] {
  const tokenizer = new Tokenizer(syntax);
  const rows: Row[] = [];
  tokenizer.push(head.bytes);
  if (head.isWhole) tokenizer.end();
  try {
    for (let row; rows.length < SAMPLE_ROWS && (row = tokenizer.next());) if (!isBlank(row)) rows.push(row);
  } catch (error) {
    // If this is the right delimiter, the damage will be reported when the rows are read.
    if (!(error instanceof DecodeError)) throw error;
  }
  return rows;
}

/** Even with `expectsTabs`, another delimiter wins if every row fits it, as some programs name their CSV `.tsv`. */
export function guessDelimiter(sampleWith: (delimiter: string) => Sample, expectsTabs: boolean): Sample {
  const samples = DELIMITERS.map(sampleWith);
  const [tabs, , commas] = samples;
  const total = Math.max(...samples.map(({ rows }) => rows.length));
  const ranked = samples.map((sample) => {
    const mess = messOf(sample);
    // A delimiter that cuts all rows cleanly and alike fits fully, even if another finds more rows inside its quotes.
    return { sample, mess, fit: mess === 0 && cutsAlike(sample) ? 1 : fitOf(sample) / total };
  });
  const best = Math.max(...ranked.map(({ fit }) => fit));
  if (expectsTabs && (best !== 1 || splitsAny(tabs))) return tabs;
  if (!(best > 0)) return splitsAny(commas) ? sampleWith(NO_DELIMITER) : commas;
  // Titles and short rows lower the fit of the right delimiter, so one that is near the best still counts.
  const [first, second] = ranked
    .filter(({ fit }) => fit >= (best === 1 ? 1 : 0.6 * best))
    .sort((a, b) => a.mess - b.mess || b.fit - a.fit);
  if (second?.fit === 1 && second.mess === first.mess && first.sample !== tabs) {
    const [a, b] = [first, second].map(({ sample }) => quote(sample.delimiter));
    throw csvError(
      first.sample.rows[0].line,
      `${a} and ${b} both cut the rows alike (name one with --delimiter)`,
    );
  }
  return first.sample;
}

export function splitsAny({ rows }: Sample): boolean {
  return rows.some(({ cells }) => cells.length > 1);
}

/** Whether there are several rows, none a title, and all are cut into the same number of cells. */
function cutsAlike({ rows, top }: Sample): boolean {
  if (top !== 0 || rows.length < 2) return false;
  const width = rows[0].cells.length;
  return width > 1 && rows.every(({ cells }) => cells.length === width);
}

/** How many rows have the width of the first. One that is cut short counts half. */
function fitOf({ rows, top }: Sample): number {
  const first = rows.at(top);
  if (!first || first.cells.length < 2) return 0;
  const [least, most] = [filledWidthOf(first), first.cells.length];
  const fit = (row: Row): number =>
    row.cells.length < 2 || filledWidthOf(row) > most ? 0 : row.cells.length < least ? 0.5 : 1;
  return rows.slice(top).reduce((sum, row) => sum + fit(row), 0);
}

/** The share of rows that are left with a quote or another delimiter in a cell, other than in prose or a number. */
function messOf({ rows }: Sample): number {
  const isMessy = ({ cells, quoted }: Row): boolean =>
    cells.some((cell, i) => !quoted[i] && /[\t;|"]|,(?! )/.test(cell) && lookOf(cell) !== 'number');
  return rows.filter(isMessy).length / rows.length;
}
