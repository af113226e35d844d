// What the paths of an edit add to a map that lacks their keys.
import type { Integer } from '../bytes/numbers';
import type { Step } from '../search/step';
import type { Item } from '../wire/item';
import type { Reader } from '../wire/reader';
import { Action, type Operation, cannotEdit } from './change';

/** A key of text, or an integer key. */
export type Name = string | Integer;

export function nameOf(step: Step): Name {
  return step.integer ?? step.text;
}

/** Whether a step, such as `[0]`, is meant for a list. */
export function isIndex(step: Step): boolean {
  return step.index >= 0 && step.integer !== undefined;
}

/** The operations by what their step at `level` selects, in the order in which each is first named. */
export function groupBy<K>(
  operations: Operation[],
  level: number,
  keyOf: (step: Step) => K,
): Map<K, Operation[]> {
  const groups = new Map<K, Operation[]>();
  for (const operation of operations) {
    const key = keyOf(operation.steps[level]);
    const group = groups.get(key);
    if (group === undefined) groups.set(key, [operation]);
    else group.push(operation);
  }
  return groups;
}

/** A map that a path creates on its way: its keys and values in turn. */
export class NewMap {
  constructor(readonly entries: unknown[]) {}
}

/** Works out the entries that one map of the input gains. */
export class NewEntries {
  constructor(
    private readonly reader: Reader,
    private readonly map: Item,
    /** The number of the step that the map lacks. */
    private readonly firstLevel: number,
  ) {}

  /** The keys and values, in turn, that the operations make from their step at `level` on. */
  entries(operations: Operation[], level: number): unknown[] {
    if (operations.length === 1) return this.entry(operations, level);
    return [...groupBy(operations, level, nameOf).values()].flatMap((group) => this.entry(group, level));
  }

  /** The key that all these operations have at `level`, and its value; or nothing, if they leave no value. */
  private entry(operations: Operation[], level: number): unknown[] {
    const step = operations[0].steps[level];
    const value = this.valueAfter(operations, level + 1);
    if (value === NOTHING) return [];
    if (level > this.firstLevel && isIndex(step)) {
      this.refuse(operations[0], level, `expected a list with an element ${step.index}, found nothing`);
    }
    return [nameOf(step), value];
  }

  /** The value at the place that the first `level` steps of all these operations lead to. */
  private valueAfter(operations: Operation[], level: number): unknown {
    let winner: Operation | undefined;
    let appends: Operation[] | undefined;
    let deeper: Operation[] | undefined;
    for (const operation of operations) {
      if (operation.steps.length > level) (deeper ??= []).push(operation);
      else if (operation.action === Action.Append) (appends ??= []).push(operation);
      else winner = operation;
    }
    if (winner !== undefined) return winner.action === Action.Set ? this.valueOf(winner) : NOTHING;
    const entries = deeper && this.entries(deeper, level);
    if (!entries?.length) return appends?.map((append) => this.valueOf(append)) ?? NOTHING;
    if (appends) this.refuse(appends[0], level, 'expected a list, found a map that another edit adds');
    return new NewMap(entries);
  }

  private valueOf(operation: Operation): unknown {
    const { value, steps } = operation;
    if (typeof value !== 'function') return value;
    return this.refuse(
      operation,
      steps.length,
      'expected an old value to give to the function, found nothing',
    );
  }

  private refuse({ steps }: Operation, level: number, reason: string): never {
    const below = steps.slice(this.firstLevel, level).map((step) => (isIndex(step) ? step.index : step.text));
    throw cannotEdit(this.reader, this.map, reason, below);
  }
}

/** Stands for no value. `undefined` will not do, as a user who passes it must get an error. */
const NOTHING = {};
