// Writing text in cells so that it stays text, for a spreadsheet and for us, and reading it back.
import { UNIT, isData, lookOf } from './looks';
import { parseNumeral } from './numerals';

/** A leading apostrophe makes a spreadsheet show the rest as text. One that is there already gets another. */
const FORMULA = /^'*(\s*[=+\-@＝＋－＠]|[\t\r\n])/;

/** Any delimiter that a spreadsheet might cut at could start a formula too. */
const INNER_FORMULA = /[\s,;|][=+\-@＝＋－＠]/;

export const BOOLEAN = /^(true|false)$/i;

/** The empty text, where `""` would be null: a guard with nothing behind it. */
export const GUARDED_EMPTY = `"'"`;

/** Quotes do not make text of `1,5`, which needs them as a number too, nor of a line that names the delimiter. */
function needsGuard(text: string): boolean {
  return (
    FORMULA.test(text) || /^'*sep=/i.test(text) || (text.includes(',') && isNumeral(text.replace(/^'+/, '')))
  );
}

function isNumeral(text: string): boolean {
  const numeral = parseNumeral(text);
  return numeral?.unit === '' && !numeral.mayBeCode;
}

export function guarded(text: string): string {
  return needsGuard(text) ? `'${text}` : text;
}

export function inQuotes(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

function mustQuote(cell: string): boolean {
  return /["\t\r\n]|^\s|\s$|^#\s|^$/.test(cell) || INNER_FORMULA.test(cell);
}

/** Whether a guarded name must have quotes to be read as that name, whatever the delimiter. */
export function mustQuoteName(cell: string): boolean {
  return mustQuote(cell) || /[,;|]|^#|^'$/.test(cell) || isData(lookOf(cell));
}

export function textCell(text: string, delimiter = ','): string {
  const cell = guarded(text);
  const mayBeCut = delimiter === ',' && /[\s,;|]/.test(cell);
  const mayBeMistaken = isNumeral(cell) || BOOLEAN.test(cell) || UNIT.test(cell);
  return mayBeCut || mayBeMistaken || mustQuote(cell) ? inQuotes(cell) : cell;
}

/** The text that `textCell` was given. `isMarked` is whether the cell had quotes, in a file where not all do. */
export function unguarded(cell: string, isMarked = false): string {
  if (!cell.startsWith("'")) return cell;
  if (cell.length === 1) return isMarked ? '' : cell;
  return needsGuard(cell) ? cell.slice(1) : cell;
}

/** The text of `="00501"`, a formula that exports use to keep a spreadsheet from making it a number. */
export function pinnedText(cell: string): string | undefined {
  return cell.startsWith('="') ? /^="([^"]*)"$/.exec(cell)?.[1] : undefined;
}
