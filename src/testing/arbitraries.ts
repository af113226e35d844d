import fc from 'fast-check';
import { Atom, Duration, Extension, Fd, Timestamp, Uuid } from '..';

const SEED = 20_260_101;

/** Runs a seeded property. */
export function forAll(arbitraries, predicate, numRuns = 100) {
  fc.assert(
    fc.property(...arbitraries, (...values) => void predicate(...values)),
    { seed: SEED, numRuns },
  );
}

/** Few enough that paths hit, and alike enough in length and prefix to mislead a search. */
export const KEYS = [
  '',
  'a',
  'b',
  '0',
  'id',
  'mag',
  'map',
  'name',
  'nave',
  'field_one',
  'field_two',
  'é',
  '__proto__',
  'length',
  'a key of over sixteen bytes',
  'a key of ever sixteen bytes',
  'k'.repeat(130),
];

export const keys = fc.constantFrom(...KEYS);
export const steps = fc.array(fc.oneof(keys, fc.nat(3)), { maxLength: 3 });

function scalarsOf({ id, isText, bits, kinds, timeStep = 1n, textExtension, extensionTypes, atoms }) {
  const within = ([min, max]) => fc.integer({ min, max });
  const half = 2n ** BigInt(Math.min(bits, 100) - 1);
  const bytes = fc.uint8Array({ maxLength: 20 });
  const text = fc.oneof(
    keys,
    fc.string({ unit: 'binary', maxLength: 30 }),
    fc.nat(3000).map((n) => 'x'.repeat(n)),
  );
  const nanos = fc.bigInt(-(2n ** 62n), 2n ** 62n);
  const all = {
    null: fc.constant(null),
    bool: fc.boolean(),
    int: fc.oneof(
      fc.integer({ min: -300, max: 300 }),
      fc.integer(),
      fc.bigInt(-half, half - 1n).map((n) => (Number.isSafeInteger(Number(n)) ? Number(n) : n)),
    ),
    // In text, a whole float past 2^53 reads back as the equal integer.
    float: fc
      .double()
      .filter((x) => !isText || (Number.isFinite(x) && (Math.abs(x) < 2 ** 53 || Math.abs(x) >= 1e21))),
    string: id === 'spl' ? text.map((s) => s.replaceAll('\0', '')) : text,
    bytes,
    timestamp: nanos.map((n) => new Timestamp(n - (n % timeStep))),
    duration: nanos.map((n) => new Duration(n)),
    uuid: fc.uuid().map((text) => new Uuid(text)),
    fd: fc.nat().map((n) => new Fd(n)),
    atom: within(atoms ?? [2, 2 ** 31 - 1]).map((n) => new Atom(n)),
    extension: textExtension
      ? text.map((code) => new Extension(textExtension, new TextEncoder().encode(code)))
      : fc
          .tuple(extensionTypes ? within(extensionTypes) : keys, bytes)
          .map(([type, payload]) => new Extension(type, payload)),
  };
  return kinds.flatMap((kind) => all[kind] ?? []);
}

/** Values that a format holds, and gives back as they are. */
export function valuesOf(format) {
  return fc.letrec((tie) => {
    const list = fc
      .array(tie('value'), { maxLength: 5 })
      .filter((x) => format.id !== 'loads' || x.length !== 1 || x[0] !== '');
    const map = fc.array(fc.tuple(keys, tie('value')), { maxLength: 6 }).map(Object.fromEntries);
    const containers = format.kinds.includes('map') ? [list, map, map] : [list];
    return { value: fc.oneof({ maxDepth: 4 }, fc.oneof(...scalarsOf(format)), ...containers) };
  }).value;
}

export const isMap = (value) =>
  value !== null && typeof value === 'object' && Object.getPrototypeOf(value) === Object.prototype;

/** The value at a path of plain JavaScript, or `undefined`. */
export function lookUp(value, path) {
  return path.reduce(
    (at, step) =>
      (typeof step === 'number' ? Array.isArray(at) : isMap(at)) && Object.hasOwn(at, step)
        ? at[step]
        : undefined,
    value,
  );
}

/** The path of every value in a tree, in wire order. */
export function pathsIn(value, prefix = []) {
  const children = Array.isArray(value) ? [...value.entries()] : isMap(value) ? Object.entries(value) : [];
  return [prefix, ...children.flatMap(([step, child]) => pathsIn(child, [...prefix, step]))];
}

export function forAllAsync(arbitraries, predicate, numRuns) {
  return fc.assert(fc.asyncProperty(...arbitraries, predicate), { seed: SEED, numRuns });
}
