// Whether the first row of a table is its header, and the names of the columns.
import { quote } from '../core/errors';
import { guarded, mustQuoteName, unguarded } from './cells';
import { type OnNote, csvError } from './errors';
import {
  YEAR,
  isData,
  isFilled,
  startsWithHash,
  isPlainHeader,
  lookOf,
  looksOf,
  filledWidthOf,
} from './looks';
import type { Row } from './tokenizer';

const ADDRESS = /^\s*([^\s@]+@[^\s@]+\.[a-z]+|https?:\/\/\S+)\s*$/i;
const USUAL_NAME =
  /^\s*(\w+_)?(id|name|key|label|title|type|date|time|year|country|region|category|value|total)\s*$/i;

/** `namesDelimiter` is whether a line such as `sep=,` stood above. Throws if it could be either. */
export function startsWithHeader(rows: readonly Row[], namesDelimiter: boolean, onNote: OnNote): boolean {
  const [first, ...below] = rows;
  const { cells, line } = first;
  const own = cells.map(lookOf);
  const data = [...cells.keys()].filter((i) => isData(own[i]));
  if (data.length === 0) return areWordsNames(rows, onNote);
  if (quotesNames(rows, data, namesDelimiter)) return true;
  const looks = looksOf(below, cells.length);
  const differs = (i: number): boolean => own[i] !== 'empty' && looks[i] !== 'empty' && own[i] !== looks[i];
  const isDated = data.some((i) => own[i] === 'digits' && looks[i] === 'digits');
  const isNumbered = own[0] === 'number' && looks[0] === 'number' && !YEAR.test(cells[0]);
  if (!isDated && !isNumbered && own.some((look, i) => look === 'text' && differs(i))) return true;
  const areYears =
    below.length > 0 &&
    data.every((i) => YEAR.test(cells[i]) && !below.some((row) => YEAR.test(row.cells[i] ?? '')));
  // A data frame with no names is saved as `,0,1,2`.
  const areIndexes = cells.length > 1 && cells.every((cell, i) => cell === (i === 0 ? '' : String(i - 1)));
  if (
    areYears ||
    areIndexes ||
    (!isDated && (data.every(differs) || cells.some((cell) => USUAL_NAME.test(cell))))
  ) {
    onNote(`took line ${line} for the header, though it has numbers (--no-header reads it as data)`);
    return true;
  }
  if (own.every((look, i) => look !== 'text' || (own[0] === 'digits' && /\d/.test(cells[i])))) {
    onNote(`found no header, so the columns are named 1, 2 and so on (--header takes line ${line} for one)`);
    return false;
  }
  throw ambiguous(first);
}

function ambiguous({ line, text }: Row): Error {
  const flags = 'say which with --header or --no-header, or pass over lines with --skip N';
  return csvError(line, `the first row, ${quote(text)}, may be the header or data (${flags})`);
}

/** A row of words is the header. It throws if the row has an address, such as a URL, above another one. */
function areWordsNames(rows: readonly Row[], onNote: OnNote): true {
  if (rows.length < 2 || isPlainHeader(rows, 0)) return true;
  const [first, ...below] = rows;
  const isAddress = (cell = ''): boolean => cell.length < 200 && ADDRESS.test(cell);
  if (first.cells.some((cell, i) => isAddress(cell) && isAddress(below[0].cells[i]))) throw ambiguous(first);
  const again = first.cells.find((cell, i) => isFilled(cell) && below.some((row) => row.cells[i] === cell));
  if (again !== undefined) {
    onNote(
      `took line ${first.line} for the header, though ${quote(again)} is a value too (--no-header reads it as data)`,
    );
  }
  return true;
}

/** Whether the numbers and dates of the first row are set apart by quotes, as `TableWriter` sets them. */
function quotesNames(rows: readonly Row[], data: number[], namesDelimiter: boolean): boolean {
  const [{ cells, quoted }, second] = [rows[0], rows.at(1)];
  // `1,5` and `May 6, 2024` have quotes as data too.
  const isSetApart = (i: number): boolean =>
    quoted[i] && !(cells[i].includes(',') && (guarded(cells[i]) !== cells[i] || /^[a-z]{3}/i.test(cells[i])));
  if (!data.every(isSetApart)) return false;
  if (hasBare(rows[0])) return true;
  return cells.every(mustQuoteName) && (namesDelimiter || (!!second && differsFromNames(second)));
}

/** Whether the second row shows that a first row of quoted numerals is a header: it has a bare cell or a word. */
export function differsFromNames(row: Pick<Row, 'cells' | 'quoted'>): boolean {
  return hasBare(row) || row.cells.some((cell) => lookOf(cell) === 'text');
}

export function hasBare({ cells, quoted }: Pick<Row, 'cells' | 'quoted'>): boolean {
  return cells.some((cell, i) => !quoted[i] && isFilled(cell));
}

/** A column with no name is called by its number, and the second with the same name gets its number too. */
export function namesIn(rows: readonly Row[], quotesAll: boolean): string[] {
  const [header] = rows;
  const width = Math.min(header.cells.length, Math.max(1, ...rows.map(filledWidthOf)));
  const taken = new Set<string>();
  return header.cells.slice(0, width).map((cell, i) => {
    const isExact = header.quoted[i] && !quotesAll;
    const text = i === 0 && startsWithHash(header) ? cell.replace(/^#+\s+(?!of\b)(?=\S)/, '') : cell;
    const cellText = isExact ? text : text.trim();
    let name = cellText === '' ? String(i + 1) : unguarded(cellText, isExact);
    while (taken.has(name)) name = `${name} ${i + 1}`;
    taken.add(name);
    return name;
  });
}

/** The name that is meant: the exact one, or else the only one in another letter case. */
export function findName(names: readonly string[], wanted: string): string | undefined {
  if (names.includes(wanted)) return wanted;
  const folded = (name: string): string => name.trim().toLowerCase().normalize();
  const alike = names.filter((name) => folded(name) === folded(wanted));
  return alike.length === 1 ? alike[0] : undefined;
}
