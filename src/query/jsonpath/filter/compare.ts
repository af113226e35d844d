// Section 2.3.5.2.2 of RFC 9535, and our additions for kinds that JSON does not have.
import type { Integer } from '../../../core/bytes/numbers';
import { readScalar } from '../../../core/decode/materialize';
import { equalsScalar } from '../../../core/decode/scalars';
import type { Duration } from '../../../core/values/duration';
import { Kind } from '../../../core/values/kind';
import type { Item } from '../../../core/wire/item';
import { Cost } from '../limits';
import { Members } from '../members';
import { type Decimal, compareDecimals, decimalOf, parseDecimal } from './decimals';
import { Literal, type Operand, Text, isDecimal, isItem, nanosOf, operandOf, textOf } from './operand';
import { type Run, isList, isParent } from '../run';
import type { LiteralValue, Operator } from '../syntax';

/** How one value stands to another. Each is a bit, so that an operator is the set of those that it accepts. */
export const enum Outcome {
  Less = 1,
  Equal = 2,
  Greater = 4,
  /** Neither equal nor in order. */
  Unlike = 8,
}

export const ACCEPTED: Record<Operator, number> = {
  '==': Outcome.Equal,
  '!=': Outcome.Less | Outcome.Greater | Outcome.Unlike,
  '<': Outcome.Less,
  '<=': Outcome.Less | Outcome.Equal,
  '>': Outcome.Greater,
  '>=': Outcome.Greater | Outcome.Equal,
};

/** Reading an item fills in the items below it, so two operands must not share any. A `Pin` keeps them apart. */
export function compare(run: Run, a: Operand, b: Operand): Outcome {
  if (!isBranch(a) || !isBranch(b)) return compareScalars(run, a, b);
  return sameTrees(run, a, b) ? Outcome.Equal : Outcome.Unlike;
}

/** Gives a function that tells how a literal of the query stands to an operand. */
export function comparerWith({ value, numeral }: LiteralValue): (run: Run, operand: Operand) => Outcome {
  const literal = typeof value === 'string' ? new Literal(value) : value;
  if (numeral === undefined) return (run, operand) => compareScalars(run, literal, operand);
  // Against a decimal, `19.99` means just those digits, and not the float that is nearest to them.
  const exact = parseDecimal(numeral);
  return (run, operand) =>
    isDecimal(run.reader, operand)
      ? orderDecimals(exact, toDecimal(run, operand))
      : compareScalars(run, literal, operand);
}

function isBranch(operand: Operand): operand is Item {
  return isItem(operand) && isParent(operand);
}

function isNumber(operand: Operand): operand is Integer {
  return typeof operand === 'number' || typeof operand === 'bigint';
}

/** JavaScript's operators compare a number with a bigint exactly. */
function compareNumbers(a: Integer, b: Integer): Outcome {
  return a < b ? Outcome.Less : a > b ? Outcome.Greater : a == b ? Outcome.Equal : Outcome.Unlike;
}

function compareScalars(run: Run, a: Operand, b: Operand): Outcome {
  if (isNumber(a) && isNumber(b)) return compareNumbers(a, b);
  const { reader } = run;
  if (isDecimal(reader, a) || isDecimal(reader, b)) return compareWithDecimal(run, a, b);
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) {
    return a === b ? Outcome.Equal : Outcome.Unlike;
  }
  const left = textOf(run, a, new Text());
  // Unescaped text lies in a shared buffer, which reading the right operand would overwrite. So it is copied.
  if (left !== undefined && isItem(a) && isItem(b) && left.buf !== reader.buf) left.keep();
  const right = left && textOf(run, b, new Text());
  return left && right ? compareTexts(left, right) : compareRich(run, a, b);
}

function compareWithDecimal(run: Run, a: Operand, b: Operand): Outcome {
  const outcome = orderDecimals(toDecimal(run, a), toDecimal(run, b));
  // A decimal NaN equals no number, but a query can still find it by its text, as in `@ == 'NaN'`.
  const [decimal, other] = isDecimal(run.reader, a) ? [a, b] : [b as Item, a];
  return other instanceof Literal && other.text === run.reader.extensionText(decimal)
    ? Outcome.Equal
    : outcome;
}

/** The exact value of a number, of a decimal, or of a string that is a numeral. */
function toDecimal(run: Run, operand: Operand): Decimal | undefined {
  const { reader } = run;
  let text;
  if (operand instanceof Literal) text = operand.text;
  else if (isDecimal(reader, operand)) text = reader.extensionText(operand);
  else if (isItem(operand)) text = reader.tryText(operand);
  const decimal = isNumber(operand)
    ? decimalOf(operand)
    : text === undefined
      ? undefined
      : parseDecimal(text);
  run.spend(run.root, Cost.Building + (text ?? decimal?.digits ?? '').length);
  return decimal;
}

function orderDecimals(a: Decimal | undefined, b: Decimal | undefined): Outcome {
  return a && b ? compareNumbers(compareDecimals(a, b), 0) : Outcome.Unlike;
}

/** The order of UTF-8's bytes is that of the code points. */
export function compareTexts(a: Text, b: Text): Outcome {
  const [sizeA, sizeB] = [a.end - a.start, b.end - b.start];
  let difference = 0;
  for (let i = 0; difference === 0 && i < sizeA && i < sizeB; i++) {
    difference = a.buf[a.start + i] - b.buf[b.start + i];
  }
  difference ||= sizeA - sizeB;
  return difference < 0 ? Outcome.Less : difference > 0 ? Outcome.Greater : Outcome.Equal;
}

/** Compares two values of which at least one is no text. */
function compareRich(run: Run, a: Literal | Item, b: Literal | Item): Outcome {
  const { reader } = run;
  if ((isItem(a) && a.kind === Kind.Timestamp) || (isItem(b) && b.kind === Kind.Timestamp)) {
    return compareNumbers(nanosOf(run, a) ?? NaN, nanosOf(run, b) ?? NaN);
  }
  if (!isItem(a) || !isItem(b) || a.kind !== b.kind) return Outcome.Unlike;
  if (a.kind === Kind.Duration) {
    return compareNumbers((reader.readRich(a) as Duration).nanos, (reader.readRich(b) as Duration).nanos);
  }
  run.readAll(a);
  run.readAll(b);
  return equalsScalar(reader, a, readScalar(reader, b, false)) ? Outcome.Equal : Outcome.Unlike;
}

/** Deep equality, without recursion. */
function sameTrees(run: Run, topA: Item, topB: Item): boolean {
  if (isList(topA) !== isList(topB)) return false;
  const open = [new Pairs(run, topA, topB)];
  let isSame = true;
  while (open.length > 0) {
    const pairs = open[open.length - 1];
    const [a, b] = [pairs.left.child, pairs.right.child];
    if (!isSame || !pairs.next(run)) {
      isSame &&= pairs.isEven;
      open.pop()!.close();
    } else if (!isParent(a) || !isParent(b)) {
      isSame = compareScalars(run, operandOf(run, a), operandOf(run, b)) === Outcome.Equal;
    } else if ((isSame = a.kind === b.kind)) open.push(new Pairs(run, a, b));
  }
  return isSame;
}

/** The children of two lists by place, or of two maps by key. */
class Pairs {
  readonly left: Members;
  readonly right: Members;
  /** Once `next` has returned false: whether every child had a partner. */
  isEven = false;
  /** For maps: the offset and the index of each entry on the right. */
  private readonly entries: number[] | undefined;

  constructor(run: Run, a: Item, b: Item) {
    this.left = Members.of(run, a);
    const right = (this.right = Members.of(run, b));
    const entries = (this.entries = isList(b) ? undefined : ([] as number[]));
    if (entries) while (right.next(run)) entries.push(right.child.entry, right.child.index - 1);
  }

  next(run: Run): boolean {
    const { left, right, entries } = this;
    if (!left.next(run)) {
      this.isEven = entries ? left.count === right.count : !right.next(run);
      return false;
    }
    if (!entries) return right.next(run);
    const at = 2 * right.numberOf(run.reader, run.reader.keyOf(left.child));
    return (
      at < entries.length && run.reader.readEntry(right.child.up, entries[at], entries[at + 1], right.child)
    );
  }

  close(): void {
    this.left.close();
    this.right.close();
  }
}
