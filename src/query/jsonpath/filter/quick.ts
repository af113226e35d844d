// The commonest filters, `@.a.b` against a number or a string, with as few calls on the reader as can be.
import type { CompiledPath } from '../../../core/search/path';
import { Step } from '../../../core/search/step';
import { Kind } from '../../../core/values/kind';
import { ACCEPTED, Outcome, compare, comparerWith } from './compare';
import { Literal, operandOf } from './operand';
import { type Test, pathOfNames } from '../selectors';
import { type Comparison, type LiteralValue, type Operator, MIRRORED, onlyKey } from '../syntax';

/** A test that gives what the general code would, or `undefined` if the comparison has another form. */
export function quickComparison({ operator, left, right }: Comparison): Test | undefined {
  return left.type === 'literal' ? quick(right, MIRRORED[operator], left) : quick(left, operator, right);
}

function quick(
  query: Comparison['left'],
  operator: Operator,
  literal: Comparison['right'],
): Test | undefined {
  if (query.type !== 'query' || query.isAbsolute || literal.type !== 'literal') return undefined;
  const names = query.segments.map(onlyKey);
  if (!names.every((name) => typeof name === 'string')) return undefined;
  const { value } = literal;
  if (typeof value === 'number') return withNumber(pathOfNames(names), operator, literal);
  const isEquality = operator === '==' || operator === '!=';
  return typeof value === 'string' && isEquality
    ? withString(pathOfNames(names), operator === '==', value)
    : undefined;
}

function withNumber(path: CompiledPath, operator: Operator, literal: LiteralValue): Test {
  const bound = literal.value as number;
  const accepted = ACCEPTED[operator];
  const [compareWith, acceptedMirrored] = [comparerWith(literal), ACCEPTED[MIRRORED[operator]]];
  return (run, current) => {
    const node = run.follow(current, path);
    const value = operandOf(run, node);
    if (typeof value !== 'number') return (compareWith(run, value) & acceptedMirrored) !== 0;
    if (value < bound) return (accepted & Outcome.Less) !== 0;
    return (
      (accepted & (value > bound ? Outcome.Greater : value === bound ? Outcome.Equal : Outcome.Unlike)) !== 0
    );
  };
}

function withString(path: CompiledPath, wantsEqual: boolean, text: string): Test {
  const step = new Step(text);
  const literal = new Literal(text);
  return (run, current) => {
    const { reader } = run;
    const node = run.follow(current, path);
    if (node?.kind === Kind.String) {
      const isEqual = reader.matches(node, step);
      run.spendBytes(node, node.end - node.start);
      return isEqual === wantsEqual;
    }
    return (compare(run, operandOf(run, node), literal) === Outcome.Equal) === wantsEqual;
  };
}
