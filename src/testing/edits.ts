// The edits of `edit`, made on decoded values. An edit is `{ action, steps, value }`.
import { isMap } from './arbitraries';

export class Refused extends Error {}

const MISSING = Symbol('missing');

/** What the edits make of a value. It throws `Refused` where `edit` must throw a `KindError`. */
export function editedValue(old, edits, level = 0) {
  const here = edits.filter(({ steps }) => steps.length === level);
  const winner = here.findLast(({ action }) => action !== 'append');
  if (winner?.action === 'remove' && level === 0) throw new Refused();
  if (winner) return winner.action === 'set' ? winner.value : MISSING;

  const deeper = edits.filter(({ steps }) => steps.length > level);
  const inside = (step, child) =>
    editedValue(
      child,
      deeper.filter(({ steps }) => steps[level] === step),
      level + 1,
    );
  const absent = [...new Set(deeper.map(({ steps }) => steps[level]))].filter(
    (step) => !(typeof step === 'number' ? Array.isArray(old) : isMap(old)) || !Object.hasOwn(old, step),
  );
  let result = old;
  if (isMap(old) || old === MISSING) {
    const entries = [...Object.entries(isMap(old) ? old : {}), ...absent.map((step) => [step, MISSING])]
      .map(([key, child]) => [key, inside(key, child)])
      .filter(([, child]) => child !== MISSING);
    if (entries.some(([key]) => typeof key === 'number')) throw new Refused();
    if (isMap(old) || entries.length > 0) result = Object.fromEntries(entries);
  } else {
    if (deeper.some(({ action, steps }) => action !== 'remove' && absent.includes(steps[level]))) {
      throw new Refused();
    }
    if (Array.isArray(old)) {
      result = old.map((child, i) => inside(i, child)).filter((child) => child !== MISSING);
    }
  }
  if (here.length === 0) return result;
  if (result !== MISSING && !Array.isArray(result)) throw new Refused();
  return [...(result === MISSING ? [] : result), ...here.map(({ value }) => value)];
}

/** The JSONPath query that selects what the steps lead to. */
export const queryOf = (steps) => `$${steps.map((step) => `[${JSON.stringify(step)}]`).join('')}`;
