// What a user might not expect of a column's type.
import { quote } from '../core/errors';
import type { TableColumn } from './column';
import type { Layout, LayoutOptions } from './layout';

export function noteOn(
  column: TableColumn,
  { header }: Layout,
  { becomesFrames }: LayoutOptions,
): string | undefined {
  const { type, forced, textEvidence, ambiguous, spaced, unit } = column;
  const name = `the column ${quote(column.name)}`;
  if (type === 'text' && textEvidence && column.numerals >= column.words / 2) {
    const { line, text, fault = '' } = textEvidence;
    const mayBeName = column.words === 1 && line <= (header?.line ?? -Infinity) + 2;
    const flags = `--text or --number settles it${mayBeName ? `; --skip ${line - 1} makes that line the header` : ''}`;
    return `kept ${name} as text, as line ${line} has ${quote(text)}${fault} (${flags})`;
  }
  if (becomesFrames || type !== 'number') return undefined;
  if (forced) return unit ? `dropped the unit ${quote(unit)} in ${name}` : undefined;
  if (ambiguous && column.assumesComma()) {
    return `took the comma of ${quote(ambiguous.text)} in line ${ambiguous.line} for a decimal mark (--decimal settles it)`;
  }
  // Telephone numbers are grouped so too.
  return spaced && !column.shown
    ? `read ${name} as numbers, though line ${spaced.line} has ${quote(spaced.text)} (--text keeps it as text)`
    : undefined;
}
