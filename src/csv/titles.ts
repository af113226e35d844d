// Where a table starts, below its titles, comments and settings.
import {
  YEAR,
  fills,
  hasData,
  isData,
  isFilled,
  startsWithHash,
  isPlainHeader,
  lookOf,
  looksOf,
  filledWidthOf,
} from './looks';
import type { Row } from './tokenizer';

/** The number of cells of the rows that hold the most cells between them. */
function usualWidth(rows: readonly Row[]): number {
  const totals = new Map<number, number>();
  for (const { cells } of rows) totals.set(cells.length, (totals.get(cells.length) ?? 0) + cells.length);
  return [...totals].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

/** The index of the table's first row, among rows that are not blank. */
export function findTop(rows: readonly Row[]): number {
  const unhashed = rows.filter((row) => !startsWithHash(row));
  const width = usualWidth(unhashed.length > 0 ? unhashed : rows);
  const top = afterComments(rows, width);
  return width < 2 ? top : afterSettings(rows, afterTitles(rows, top, width), width);
}

/** The index after the comments. Not every line with a hash is one: `#id` is a name, and `#ff0000` is a cell. */
function afterComments(rows: readonly Row[], width: number): number {
  const count = rows.findIndex((row) => !startsWithHash(row));
  const hashed = count < 0 ? rows : rows.slice(0, count);
  const last = hashed.at(-1);
  if (!last) return 0;
  const isRemark = ({ cells }: Row): boolean => /^#+(\s|$)/.test(cells[0]) && cells[0] !== '#';
  const fits = (row: Row): boolean => row.cells.length === width && (width < 2 || filledWidthOf(row) > 1);
  const isAnnotation = (row: Row): boolean => !fits(row) || isRemark(row) || /^#[a-z_]+$/i.test(row.cells[0]);
  const areComments = hashed.length > 1 ? hashed.every(isAnnotation) : isRemark(last);
  if (count > 0 && areComments && isPlainHeader(rows, count)) return count;
  const named = hashed.findIndex((row) => fits(row) && !isRemark(row));
  if (named >= 0 || count < 0) return Math.max(named, 0);
  const isProse = width < 2 || (last.text.includes(', ') && !rows[count].text.includes(', '));
  return fits(last) && !hasData(last) && (hasData(rows[count]) || !isProse) ? count - 1 : count;
}

function followsGap(rows: readonly Row[], index: number): boolean {
  return rows[index].line > rows[index - 1].line + 1;
}

/** The index after the titles. A title has one filled cell, but a header may too, so the row below it decides. */
function afterTitles(rows: readonly Row[], top: number, width: number): number {
  const isLone = (row: Row): boolean =>
    row.cells.filter((_, i) => fills(row, i)).length === 1 && (row.cells.length === 1 || !hasData(row));
  const next = rows.findIndex((row, i) => i >= top && !isLone(row) && !(i > top && startsWithHash(row)));
  if (next <= top) return top;
  const [above, below] = [rows[next - 1], rows[next]];
  if (isPlainHeader(rows, next)) return next;
  if (rows.slice(top, next).some(hasData)) return top;
  if (followsGap(rows, next)) return next;
  // A spreadsheet fills a title up with empty cells, and a header with one name looks the same.
  if (above.cells.length > 1) {
    return isFilled(above.cells[0]) && (width > 2 || !hasData(below)) ? next : next - 1;
  }
  // What is left may be one column, of `1,5` or `red;green` or `Smith, John`.
  if (lookOf(below.text) === 'number' || rows.slice(next).some(({ cells }) => cells.length === 1)) return top;
  const isPhrase = /\S[\s:]/.test(above.text.trim()) && !below.text.includes(', ');
  return isPhrase || below.cells.some((cell) => lookOf(cell) === 'digits') ? next : top;
}

const TIME_NAME = /^\s*(time|timestamp|datetime|date)\s*$/i;

/** The index after settings such as `Station,Oslo`, which are narrower than the header and start with a word. */
function afterSettings(rows: readonly Row[], top: number, width: number): number {
  const reach = Math.min(width, Math.max(...rows.map(filledWidthOf)));
  const next = rows.findIndex(
    (row, i) => i >= top && row.cells.length >= width && filledWidthOf(row) >= reach,
  );
  if (next <= top) return isWideTitle(rows, top) ? top + 1 : top;
  const isNamed = ({ cells }: Row): boolean => !isData(lookOf(cells[0]));
  const above = rows.slice(top, next);
  // After a gap, the header may have years for names.
  const startsAnew =
    followsGap(rows, next) && rows[next].cells.every((cell) => YEAR.test(cell) || !isData(lookOf(cell)));
  const isHeader = isPlainHeader(rows, next) || startsAnew;
  return isHeader && above.every((row) => isNamed(row) && filledWidthOf(row) < reach) ? next : top;
}

/** A title may be as wide as its table. It shows when only the row below it names a column of times. */
function isWideTitle(rows: readonly Row[], top: number): boolean {
  const namesTimes = ({ cells }: Row): number => cells.findIndex((cell) => TIME_NAME.test(cell));
  if (!isPlainHeader(rows, top + 1) || namesTimes(rows[top]) >= 0) return false;
  const body = rows.slice(top + 2);
  const hasBareNumber = ({ cells, quoted }: Row): boolean =>
    cells.some(
      (cell, i) => !quoted[i] && lookOf(cell) === 'number' && lookOf(rows[top + 1].cells[i] ?? '') === 'text',
    );
  return (
    looksOf(body, rows[top + 1].cells.length)[namesTimes(rows[top + 1])] === 'digits' &&
    body.some(hasBareNumber)
  );
}
