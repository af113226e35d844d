// Writing cells that a spreadsheet will not take for formulas, and reading them back.

/** A leading apostrophe makes a spreadsheet show the rest as text. One that is there already gets another. */
const FORMULA = /^'*(\s*[=+\-@＝＋－＠]|[\t\r\n])/;

export function textCell(text: string): string {
  const guarded = FORMULA.test(text) ? `'${text}` : text;
  // Any delimiter that a spreadsheet might cut at could start a formula too.
  return /["\s,;|]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

/** The text that `textCell` was given, from a cell whose quotes are gone. */
export function unguarded(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}
