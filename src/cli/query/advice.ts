// Why a filter may have matched nothing, where the cause is a common slip and not the data.
import { quote } from '../../core/errors';
import type { TableColumn } from '../../csv/column';
import { parseNumeral } from '../../csv/numerals';
import {
  type Comparable,
  type Comparison,
  type Logical,
  type Query,
  type Segment,
  onlyKey,
} from '../../query/jsonpath/syntax';

/** What the advice needs to know of the input. */
export interface InputFacts {
  readonly mayHaveTimestamps: boolean;
  /** Those of every table that was read. */
  readonly columns: readonly TableColumn[];
}

/** One line for each cause that is found. */
export function adviceOnFilters(segments: readonly Segment[], facts: InputFacts): string[] {
  const lines = partsOfFilters(segments).flatMap((part) => {
    if (part.type === 'query') return adviceOnLength(part) ?? [];
    return part.type === 'comparison' ? (adviceOnTime(part, facts) ?? adviceOnText(part, facts) ?? []) : [];
  });
  return [...new Set(lines)];
}

/** Every expression in every filter, at any depth. */
function partsOfFilters(segments: readonly Segment[]): (Logical | Comparable)[] {
  return segments
    .flatMap(({ selectors }) => selectors)
    .flatMap((selector) => (selector.type === 'filter' ? partsOf(selector.test) : []));
}

function partsOf(part: Logical | Comparable): (Logical | Comparable)[] {
  if (part.type === 'query') return [part, ...partsOfFilters(part.segments)];
  if (part.type === 'comparison') return [part, ...partsOf(part.left), ...partsOf(part.right)];
  const inner =
    'operands' in part ? part.operands : 'of' in part ? [part.of] : 'text' in part ? [part.text] : [];
  return inner.flatMap(partsOf);
}

function adviceOnLength({ segments, isAbsolute }: Query): string | undefined {
  const keys = segments.map(onlyKey);
  if (keys.pop() !== 'length') return undefined;
  const steps = keys.map((key) =>
    /^[a-z_]\w*$/i.test(String(key)) && key !== undefined ? `.${key}` : `[${JSON.stringify(key) ?? '*'}]`,
  );
  return `in JSONPath, .length is a key like any other: the function is length(${isAbsolute ? '$' : '@'}${steps.join('')})`;
}

function adviceOnTime({ left, right }: Comparison, { mayHaveTimestamps }: InputFacts): string | undefined {
  const text = [left, right].map(literalOf).find((value) => typeof value === 'string');
  const parts = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:\d\d(?:\.\d+)?)?$/i.exec(text ?? '');
  if (!mayHaveTimestamps || !parts) return undefined;
  const [, date, clock, seconds = ':00'] = parts;
  return `${quote(text!)} has no offset, so no timestamp can be compared with it: write "${date}T${clock}${seconds}Z" for UTC`;
}

function adviceOnText({ left, right }: Comparison, { columns }: InputFacts): string | undefined {
  const query = [left, right].find((side) => side.type === 'query');
  const hasNumber = [left, right].some((side) => ['number', 'bigint'].includes(typeof literalOf(side)));
  const name = hasNumber && query?.segments.length === 1 ? onlyKey(query.segments[0]) : undefined;
  const column = columns.find((one) => one.name === name && one.type === 'text' && !one.forced);
  const evidence = column?.textEvidence;
  if (!evidence) return undefined;
  const { line, text, fault = '' } = evidence;
  const advice = parseNumeral(text)
    ? `--number ${quote(column.name)} reads it as numbers`
    : 'no number is equal to text, or less, or more';
  return `the column ${quote(column.name)} is text, as line ${line} has ${quote(text)}${fault}: ${advice}`;
}

function literalOf(side: Comparable): unknown {
  return side.type === 'literal' ? side.value : undefined;
}
