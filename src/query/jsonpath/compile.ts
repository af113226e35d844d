// Compiles the syntax tree of a query to closures. A filter never calls a user's code, so a filter's closure is never
// entered twice at once, and may keep its working state between calls. State that lasts longer is kept in the `Run`.
import type { Item } from '../../core/wire/item';
import { descendantSink, namedDescendantSink } from './descendants';
import { ACCEPTED, compare, comparerWith } from './filter/compare';
import { Literal, type Operand, isItem, lengthOf, operandOf, withTextRead } from './filter/operand';
import { matcherSource, testText } from './filter/patterns';
import { quickComparison } from './filter/quick';
import { Matcher } from './regexp/matcher';
import { Pin, type Run, type NodeSink } from './run';
import { type Test, childrenSink, lookupOf, lookupSink, unionSink } from './selectors';
import { sliceSink } from './slices';
import {
  type Comparable,
  type Comparison,
  type Logical,
  type Operator,
  type PatternTest,
  type Query,
  type Segment,
  type Selector,
  MIRRORED,
  isFixed,
  onlyKey,
} from './syntax';

type Evaluate<T extends Operand = Operand> = (run: Run, current: Item) => T;

/** The sink that applies the segments to a node, and gives `last` what they select. */
export function compileSegments(segments: readonly Segment[], last: NodeSink): NodeSink {
  if (segments.length === 0) return last;
  const keys = leadingKeys(segments);
  const next = compileSegments(segments.slice(keys.length || 1), last);
  if (keys.length > 0) return lookupSink(lookupOf(keys), next);
  const [{ descends, selectors }] = segments;
  const select = unionSink(selectors.map((selector) => compileSelector(selector, next)));
  if (!descends) return select;
  const [only] = selectors;
  const isOneName = selectors.length === 1 && only.type === 'name';
  return isOneName ? namedDescendantSink(only.name, select, next) : descendantSink(select);
}

/**
 * Returns the names and indexes of the leading segments that have just one each. For `$.a[0][*].b` they are `a` and 0.
 */
function leadingKeys(segments: readonly Segment[]): (string | number)[] {
  const keys = segments.map(onlyKey);
  return (keys.includes(undefined) ? keys.slice(0, keys.indexOf(undefined)) : keys) as (string | number)[];
}

function compileSelector(selector: Selector, next: NodeSink): NodeSink {
  switch (selector.type) {
    case 'name':
      return lookupSink(lookupOf([selector.name]), next);
    case 'index':
      return lookupSink(lookupOf([selector.index]), next);
    case 'slice':
      return sliceSink(selector, next);
    case 'wildcard':
      return childrenSink(undefined, next);
    case 'filter':
      return childrenSink(compileTest(selector.test), next);
  }
}

export function compileTest(test: Logical): Test {
  return isFixed(test) ? once(testOf(test)) : testOf(test);
}

function testOf(test: Logical): Test {
  switch (test.type) {
    case 'or':
    case 'and':
      return junction(test.operands.map(compileTest), test.type === 'or');
    case 'not': {
      const inner = compileTest(test.of);
      return (run, current) => !inner(run, current);
    }
    case 'query': {
      const findsNothing = compileQuery(test, () => false);
      return (run, current) => !findsNothing(run, current);
    }
    case 'comparison':
      return quickComparison(test) ?? comparison(test);
    default:
      return patternTest(test);
  }
}

/** `||` or `&&`. The first operand whose result is `decisive` settles it. */
function junction(operands: readonly Test[], decisive: boolean): Test {
  return (run, current) => {
    for (let i = 0; i < operands.length; i++) {
      run.visit(current);
      if (operands[i](run, current) === decisive) return decisive;
    }
    return !decisive;
  };
}

function comparison({ operator, left, right }: Comparison): Test {
  if (isFixed(left)) return comparisonWithFixed(left, operator, right);
  if (isFixed(right)) return comparisonWithFixed(right, MIRRORED[operator], left);
  const [first, second] = [compileValue(left), compileValue(right)];
  const accepted = ACCEPTED[operator];
  // Two queries from `@` are read into the same items, so one result is pinned while the other is found.
  const pin = new Pin();
  return (run, current) => {
    const a = first(run, current);
    return (compare(run, isItem(a) ? pin.hold(run, a) : a, second(run, current)) & accepted) !== 0;
  };
}

/**
 * The side that has no `@` is put on the left. Equality indexes the map on its right, so in `@ == $.big` each
 * candidate then costs its own size, and not the size of `big`.
 */
function comparisonWithFixed(fixed: Comparable, operator: Operator, other: Comparable): Test {
  if (other.type === 'literal' && fixed.type !== 'literal') {
    return comparisonWithFixed(other, MIRRORED[operator], fixed);
  }
  const second = compileValue(other);
  const accepted = ACCEPTED[operator];
  if (fixed.type === 'literal') {
    const compareWith = comparerWith(fixed);
    return (run, current) => (compareWith(run, second(run, current)) & accepted) !== 0;
  }
  const evaluate = valueOf(fixed);
  const first = once((run, current) => withTextRead(run, evaluate(run, current)));
  return (run, current) => (compare(run, first(run, current), second(run, current)) & accepted) !== 0;
}

function patternTest({ type, text, source, pattern }: PatternTest): Test {
  const [subject, sourceOf] = [compileValue(text), compileValue(source)];
  const known = pattern && new Matcher(pattern, type === 'search');
  const matcherFor = matcherSource(type === 'search');
  return (run, current) => {
    const matcher = known ?? matcherFor(run, sourceOf(run, current));
    return matcher !== undefined && testText(run, matcher, subject(run, current));
  };
}

function compileValue(value: Comparable): Evaluate {
  return value.type !== 'literal' && isFixed(value) ? once(valueOf(value)) : valueOf(value);
}

function valueOf(value: Comparable): Evaluate {
  switch (value.type) {
    case 'literal': {
      const operand = typeof value.value === 'string' ? new Literal(value.value) : value.value;
      return () => operand;
    }
    case 'query': {
      const lookup = lookupOf(leadingKeys(value.segments));
      return (run, current) => operandOf(run, lookup(run, startOf(value, run, current)));
    }
    case 'length': {
      const inner = compileValue(value.of);
      return (run, current) => lengthOf(run, inner(run, current));
    }
    case 'count':
      return countOf(value.of);
    case 'value':
      return onlyValueOf(value.of);
  }
}

function countOf(query: Query): Evaluate {
  let count = 0;
  const select = compileQuery(query, () => ++count > 0);
  return (run, current) => {
    count = 0;
    select(run, current);
    return count;
  };
}

function onlyValueOf(query: Query): Evaluate {
  const pin = new Pin();
  let first: Item | undefined;
  const findsAtMostOne = compileQuery(query, (run, node) => {
    if (first !== undefined) return false;
    first = pin.hold(run, node);
    return true;
  });
  return (run, current) => {
    first = undefined;
    return findsAtMostOne(run, current) ? operandOf(run, first) : undefined;
  };
}

function compileQuery(query: Query, last: NodeSink): NodeSink {
  const select = compileSegments(query.segments, last);
  return (run, current) => select(run, startOf(query, run, current));
}

/**
 * The node that a query in a filter starts at. The items below `$` hold the path to `@` and must not change, so a
 * query from `$` starts at a copy of the root.
 */
function startOf({ isAbsolute }: Query, run: Run, current: Item): Item {
  return isAbsolute ? new Pin().hold(run, run.root) : current;
}

/** Wraps an expression that has no `@`, so that it is evaluated only once in a run, when it is first needed. */
function once<T extends Operand>(evaluate: Evaluate<T>): Evaluate<T> {
  return (run, current) => {
    const known = (run.known ??= new Map());
    let value = known.get(evaluate) as Operand;
    if (value === undefined && !known.has(evaluate)) {
      value = evaluate(run, current);
      known.set(evaluate, (value = isItem(value) ? new Pin().hold(run, value) : value));
    }
    return value as T;
  };
}
