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

/** A guard is a leading apostrophe. `1,5` needs one because it has quotes as a number too, and `sep=;` would name a delimiter. */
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

/** A text that has been through `guarded`, or is to have no guard, with quotes if it needs them. */
export function textCell(cell: string, delimiter: string): string {
  const mayBeCut = delimiter !== '\t' && /[\s,;|]/.test(cell);
  const mayBeMistaken = isNumeral(cell) || BOOLEAN.test(cell) || UNIT.test(cell);
  return mayBeCut || mayBeMistaken || mustQuote(cell) ? inQuotes(cell) : cell;
}

/** The text that `guarded` was given. `isQuoted` is whether the cell had quotes, in a file where not all do. */
export function unguarded(cell: string, isQuoted = false): string {
  if (!cell.startsWith("'")) return cell;
  if (cell.length === 1) return isQuoted ? '' : cell;
  return needsGuard(cell) ? cell.slice(1) : cell;
}

/** The text of `="00501"`, a formula that exports use to keep a spreadsheet from making it a number. */
export function textOfFormula(cell: string): string | undefined {
  return cell.startsWith('="') ? /^="([^"]*)"$/.exec(cell)?.[1] : undefined;
}
