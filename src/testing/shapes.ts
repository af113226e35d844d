// A plain model of shapes, on values that JSON.parse or `decode` has made, and specs that nearly fit a value.
import assert from 'node:assert/strict';
import { isMap } from './arbitraries';

/** Thrown by the model, with the path of some value that does not fit. */
export class NoFit extends Error {}

const WORDS = {
  boolean: (value) => (typeof value === 'boolean' ? value : undefined),
  null: (value) => (value === null ? null : undefined),
  string: (value) => (typeof value === 'string' ? value : undefined),
  number: (value) => (typeof value === 'number' ? value : undefined),
  int: (value) => (Number.isSafeInteger(value) ? value : undefined),
  bigint: (value) => (Number.isInteger(value) ? BigInt(value) : undefined),
  unknown: (value) => value,
};

/** What a shape of this spec gives for a value. */
export function model(spec, value) {
  if (typeof spec === 'string') {
    const fits = spec.split(' | ').map((word) => WORDS[word](value));
    return fits.some((it) => it !== undefined) ? fits.find((it) => it !== undefined) : noFit();
  }
  if (Array.isArray(spec)) return Array.isArray(value) ? value.map((it) => model(spec[0], it)) : noFit();
  if (!isMap(value)) noFit();
  const named = new Map();
  for (const [key, inner] of Object.entries(spec).filter(([key]) => key !== '*')) {
    const [name, isOptional] = [key.replace(/\?$/, ''), key.endsWith('?')];
    if (Object.hasOwn(value, name)) {
      named.set(name, isOptional && value[name] === null ? null : model(inner, value[name]));
    } else if (!isOptional) noFit();
  }
  if (!Object.hasOwn(spec, '*')) return Object.fromEntries(named);
  return Object.fromEntries(
    Object.entries(value).map(([name, it]) => [
      name,
      named.has(name) ? named.get(name) : model(spec['*'], it),
    ]),
  );
}

function noFit() {
  throw new NoFit();
}

/** A spec that most often fits the value. `below(n)` gives a random number below n. */
export function specFor(value, below) {
  const anyWord = () => Object.keys(WORDS)[below(7)];
  if (below(12) === 0) return below(3) === 0 ? anyWord() : 'unknown';
  if (Array.isArray(value)) {
    const isAlike = value.length < 2 || below(4) === 0;
    return [isAlike && value.length > 0 ? specFor(value[0], below) : `${anyWord()} | unknown`];
  }
  if (isMap(value)) {
    const entries = Object.entries(value)
      .filter(([name]) => !/[?*\\]/.test(name) && below(4) > 0)
      .map(([name, it]) => [below(3) === 0 ? `${name}?` : name, specFor(it, below)]);
    if (below(4) === 0) entries.push([below(8) === 0 ? 'absent' : 'absent?', 'int']);
    if (below(5) === 0) entries.push(['*', `${anyWord()} | unknown`]);
    return Object.fromEntries(entries);
  }
  const word = value === null ? 'null' : typeof value;
  return below(2) === 0 ? word : `${anyWord()} | ${word}`;
}

/** A seeded source of random numbers for `specFor`. */
export const randomFrom = (seed) => (bound) =>
  Math.floor(((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32) * bound);

/** What the model gives, or `undefined` if the value does not fit. */
export function tryModel(spec, value) {
  try {
    return model(spec, value);
  } catch (error) {
    assert(error instanceof NoFit, error);
    return undefined;
  }
}
