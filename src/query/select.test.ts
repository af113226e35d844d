import fc from 'fast-check';
import { bipf, select } from '..';
import { forAll, isMap, keys, pathsIn, lookUp, valuesOf } from '../testing/arbitraries';
import { FORMATS, WITH_MAPS } from '../testing/formats';
import { expectSame } from '../testing/helpers';

const ANY = Symbol('any');
const patterns = fc.array(fc.array(fc.oneof(keys, fc.nat(2), fc.constant(ANY)), { maxLength: 3 }), {
  maxLength: 6,
});
const textOf = (pattern) => pattern.map((step) => `[${step === ANY ? '*' : JSON.stringify(step)}]`).join('');

function matchesIn(value, wanted) {
  const fits = (where, pattern) =>
    where.length === pattern.length && pattern.every((step, i) => step === ANY || step === where[i]);
  return pathsIn(value).flatMap((where) =>
    wanted.flatMap((pattern, i) => (fits(where, pattern) ? [[i, lookUp(value, where)]] : [])),
  );
}

function collect(selection, c, disturb) {
  const found = [];
  selection.each(c, (i, match) => {
    found.push([i, match.value()]);
    disturb?.(match);
  });
  return found;
}

describe.each(FORMATS)('$name', (format) => {
  const values = valuesOf({ ...format, kinds: format.kinds.filter((kind) => kind !== 'bytes') });
  const other = format.encode([[1], [2]]);
  const disturbances = [
    undefined,
    (c) => c.enter(),
    (c) => c.next(),
    (c) => c.reset(other).seek('[1][0]'),
    (c) => [c.leaveTo(0), c.at(0), c.enter()],
  ];

  test('finds what a plain walk finds, in wire order, however the callback moves the cursor', () => {
    forAll(
      [values, patterns, fc.array(fc.nat()), fc.constantFrom(...disturbances)],
      (value, random, picks, disturb) => {
        const real = pathsIn(value);
        const wanted = [...random, ...picks.map((n) => real[n % real.length])];
        const selection = select(wanted.map(textOf));
        const c = format.on([[0], value, 5]);
        c.at(1);
        for (let i = 0; i < 2; i++) expectSame(collect(selection, c, disturb), matchesIn(value, wanted));
        expect([c.depth(), c.next(), c.number()]).toEqual([1, true, 5]);
      },
      60,
    );
  });
});

describe.each(WITH_MAPS)('$name maps', (format) => {
  test('one selection serves records whose keys change', () => {
    const wanted = ['mag', 'name', 'field_two', '', 'a'].map((name) => [ANY, name]);
    const selection = select(wanted.map(textOf));
    forAll(
      [fc.array(valuesOf(format).filter(isMap))],
      (records) => {
        const twice = records.flatMap((record) => [record, record]);
        expectSame(collect(selection, format.on(twice)), matchesIn(twice, wanted));
      },
      30,
    );
  });

  test('of duplicate keys the first is named, and a wildcard sees all', () => {
    const c = format.cursor(
      format.builder().beginMap().key('a').int(1).key('a').int(2).key('b').int(3).end().finish(),
    );
    expect(collect(select(['a', 'b']), c)).toEqual([
      [0, 1],
      [1, 3],
    ]);
    expect(collect(select(['a', '[*]']), c)).toEqual([
      [0, 1],
      [1, 1],
      [1, 2],
      [1, 3],
    ]);
  });

  test('it stops when all is found, before the damage', () => {
    const bytes = format.encode({ a: 1, b: 2, c: 'Q' });
    bytes.fill(0xf9, Buffer.from(bytes).lastIndexOf('Q') - 1, -1 - format.box.length);
    expect(collect(select(['b', 'a']), format.cursor(bytes))).toEqual([
      [1, 1],
      [0, 2],
    ]);
  });
});

test('a callback may throw, or use the same selection', () => {
  const selection = select(['a', '/b/0']);
  const c = bipf.cursor(bipf.encode({ a: { a: 1, b: { 0: 2 } }, b: [3] }));
  const found = [];
  selection.each(c, (i, match) => found.push(i === 0 ? collect(selection, match) : match.value()));
  expect(found).toEqual([
    [
      [0, 1],
      [1, 2],
    ],
    3,
  ]);
  expect(() => selection.each(c, (_, match) => match.number())).toThrow('expected int or float');
  expect([c.depth(), collect(selection, c).length]).toEqual([0, 2]);
});
