// What cells and rows look like, for telling a header from a title and from data.
import { isMissing, parseNumeral } from './numerals';
import type { Row } from './tokenizer';

/** `digits` is a cell of digits that is no number, such as a date, a time of day or an IP address. */
export type Look = 'empty' | 'number' | 'digits' | 'text';

const MONTH = '(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}';
const DIGITS = new RegExp(
  String.raw`^(?:[+-]?\d[\d\s:.,/+TZ-]*(?:[AP]M|UTC|GMT)?$|(?:[a-z]{3,9},? )?(?:${MONTH}\.? \d\d?(?:st|nd|rd|th)?,? |\d\d?[-. ]+${MONTH}[-., ]+)\d\d)`,
  'i',
);

export const YEAR = /^\s*(1[89]|2[01])\d\d\s*$/;

/** What a row below the header may say of each column. */
export const UNIT =
  /^\s*([[(].*[\])]|°[CF]?|%|\p{Sc}|k?Wh?|[kcm]m|[km]g|[mµun]s|m\/s|km\/h|[hk]?Pa|k?Hz|ppm|deg ?[CF]?|UTC)\s*$/u;

export function lookOf(cell: string): Look {
  if (isMissing(cell)) return 'empty';
  const numeral = parseNumeral(cell);
  if (numeral && !/^\p{L}/u.test(numeral.unit)) return 'number';
  return DIGITS.test(cell.trim()) ? 'digits' : 'text';
}

export function isData(look: Look | undefined): boolean {
  return look === 'number' || look === 'digits';
}

export function hasData({ cells }: Row): boolean {
  return cells.some((cell) => isData(lookOf(cell)));
}

export function isFilled(cell: string): boolean {
  return cell.trim() !== '';
}

/** A row with `""` is not blank: it is how a record of nulls is written. */
export function isBlank({ cells, quoted }: Row): boolean {
  return !cells.some(isFilled) && !quoted.includes(true);
}

/** Whether a cell has anything in it. Spaces count only within quotes. */
export function fills({ cells, quoted }: Row, i: number): boolean {
  return quoted[i] ? cells[i] !== '' : isFilled(cells[i]);
}

/** The number of cells up to the last that is filled. */
export function filledWidthOf(row: Row): number {
  let reach = row.cells.length;
  while (reach > 0 && !fills(row, reach - 1)) reach--;
  return reach;
}

export function startsWithHash({ cells, quoted }: Row): boolean {
  return !quoted[0] && cells[0].startsWith('#');
}

/** How many rows show what a column looks like. */
const ROWS_SEEN = 30;

/** For each column, the look that most of its filled cells have. */
export function looksOf(rows: readonly Row[], width: number): Look[] {
  const seen = rows.slice(0, ROWS_SEEN);
  return Array.from({ length: width }, (_, i) => {
    const counts = { number: 0, digits: 0, text: 0, empty: 0 };
    for (const { cells } of seen) counts[lookOf(cells[i] ?? '')]++;
    const most = Math.max(counts.number, counts.digits, counts.text, 1);
    return (['number', 'digits', 'text'] as const).find((look) => counts[look] === most) ?? 'empty';
  });
}

/** Whether the row at `index` has only words, and some of them above numbers or dates. */
export function isPlainHeader(rows: readonly Row[], index: number): boolean {
  const row = rows.at(index);
  if (!row || hasData(row)) return false;
  const looks = looksOf(rows.slice(index + 1), row.cells.length);
  return row.cells.some((cell, i) => isData(looks[i]) && lookOf(cell) === 'text');
}

/**
 * Whether the text of a row with line breaks in its quotes is as well read as several rows with stray quotes:
 * its lines end as it does, each has the table's width, and they have their numbers in the same columns.
 */
export function hidesRows(text: string, ending: string, delimiter: string, width: number): boolean {
  const firstBreak = /[\r\n]/.exec(text)?.[0];
  if (width < 2 || !firstBreak || (ending !== '' && ending !== firstBreak)) return false;
  let looks: Look[] | undefined;
  for (const [line] of text.matchAll(/[^\r\n]+/g)) {
    const cells = line.split(delimiter, width + 1);
    if (cells.length !== width) return false;
    const first = (looks ??= cells.map(lookOf));
    if (cells.some((cell, i) => isData(first[i]) && lookOf(cell) === 'text' && !cell.includes('"'))) {
      return false;
    }
  }
  // In prose and in addresses a space follows a comma.
  return delimiter === '\t' || !text.includes(`${delimiter} `);
}
