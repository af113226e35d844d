// A query as the parser gives it: well formed and well typed, by the rules of RFC 9535.
import type { Integer } from '../../core/bytes/numbers';
import type { Pattern } from './regexp/parse';

export interface Query {
  readonly type: 'query';
  /** Whether it starts at `$`, and not at `@`. */
  readonly isAbsolute: boolean;
  /** Whether it is written so that it selects at most one node. */
  readonly isSingular: boolean;
  readonly segments: readonly Segment[];
}

export interface Segment {
  /** Whether it is written with `..`. */
  readonly descends: boolean;
  readonly selectors: readonly Selector[];
}

export type Selector =
  | { readonly type: 'name'; readonly name: string }
  | { readonly type: 'index'; readonly index: number }
  | { readonly type: 'wildcard' }
  | { readonly type: 'filter'; readonly test: Logical }
  | Slice;

export interface Slice {
  readonly type: 'slice';
  readonly start: number | undefined;
  readonly end: number | undefined;
  readonly step: number;
}

/** What has a value, or Nothing. A query here is singular. */
export type Comparable =
  | LiteralValue
  | { readonly type: 'length'; readonly of: Comparable }
  | { readonly type: 'count' | 'value'; readonly of: Query }
  | Query;

export interface LiteralValue {
  readonly type: 'literal';
  readonly value: null | boolean | Integer | string;
  /** For a number: its text in the query, which a decimal is compared with. */
  readonly numeral?: string;
}

/** What is true or false. A query here is true if it selects anything. */
export type Logical =
  | { readonly type: 'or' | 'and'; readonly operands: readonly Logical[] }
  | { readonly type: 'not'; readonly of: Logical }
  | Comparison
  | PatternTest
  | Query;

export type Operator = '==' | '!=' | '<' | '<=' | '>' | '>=';

/** For each operator, the one that means the same when the operands are swapped. */
export const MIRRORED = { '==': '==', '!=': '!=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;

export interface Comparison {
  readonly type: 'comparison';
  readonly operator: Operator;
  readonly left: Comparable;
  readonly right: Comparable;
}

export interface PatternTest {
  readonly type: 'match' | 'search';
  readonly text: Comparable;
  readonly source: Comparable;
  /** The source, if it is a literal that is a valid pattern. */
  readonly pattern: Pattern | undefined;
}

/** The queries in an expression, apart from those in their own filters. */
function queriesIn(expression: Logical | Comparable): Query[] {
  switch (expression.type) {
    case 'query':
      return [expression];
    case 'literal':
      return [];
    case 'or':
    case 'and':
      return expression.operands.flatMap(queriesIn);
    case 'comparison':
      return [expression.left, expression.right].flatMap(queriesIn);
    case 'match':
    case 'search':
      return [expression.text, expression.source].flatMap(queriesIn);
    default:
      return queriesIn(expression.of);
  }
}

/** Whether an expression is the same for every `@`. */
export function isFixed(expression: Logical | Comparable): boolean {
  return queriesIn(expression).every(({ isAbsolute }) => isAbsolute);
}

/** Whether any filter, at any depth, has a `$`. */
export function usesRoot(segments: readonly Segment[]): boolean {
  return segments
    .flatMap(({ selectors }) => selectors)
    .flatMap((selector) => (selector.type === 'filter' ? queriesIn(selector.test) : []))
    .some((query) => query.isAbsolute || usesRoot(query.segments));
}

/** The name or the index, if that is all there is to a segment. */
export function onlyKey({ descends, selectors }: Segment): string | number | undefined {
  const [selector] = selectors;
  if (descends || selectors.length > 1) return undefined;
  return selector.type === 'name' ? selector.name : selector.type === 'index' ? selector.index : undefined;
}
