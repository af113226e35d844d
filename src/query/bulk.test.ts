// columns, index and split.
import fc from 'fast-check';
import { InsituError, KindError, argdata, bipf, columns, enterRange, index, path, split } from '..';
import { KEYS, forAll, isMap, keys, lookUp, valuesOf } from '../testing/arbitraries';
import { FORMATS, WITH_MAPS, WITH_SEQUENCES } from '../testing/formats';
import { PADDING, chunksOf, expectSame, joined } from '../testing/helpers';

describe.each(WITH_MAPS)('$name', (format) => {
  test('columns has the numbers that plain access gives, and NaN for null or missing', () => {
    const number = fc.oneof(
      fc.integer(),
      fc.integer({ min: -200, max: 200 }),
      fc.double(),
      ...(format.has('null') ? [fc.constant(null)] : []),
    );
    const noise = fc.tuple(
      keys.filter((name) => name !== 'mag' && name !== 'a'),
      valuesOf(format),
    );
    const recordOf = (...entries) =>
      fc.array(fc.oneof(noise, ...entries), { maxLength: 5 }).map(Object.fromEntries);
    const inner = recordOf(fc.tuple(fc.constant('mag'), number));
    const record = fc.oneof(
      recordOf(fc.tuple(fc.constant('mag'), number), fc.tuple(fc.constant('a'), fc.oneof(inner, number))),
      number,
    );
    const fields = { mag: path('mag'), deep: path('a', 'mag') };
    forAll(
      [fc.array(record, { minLength: 1 }), fc.nat(400)],
      (kinds, count) => {
        const records = Array.from({ length: count }, (_, i) => kinds[(i >> 1) % kinds.length]);
        const c = format.on([records, PADDING]);
        c.enter();
        const { mag, deep } = columns(c, fields);
        expectSame(
          [[...mag], [...deep]],
          [['mag'], ['a', 'mag']].map((where) => records.map((x) => lookUp(x, where) ?? NaN)),
        );
        expect(c.depth()).toBe(1);
      },
      30,
    );
  });

  test('columns refuses what is no number', () => {
    expect(() => columns(format.on([{ a: 1 }, { a: PADDING }]), { a: 'a' })).toThrow(KindError);
    expect(() => columns(format.on({}), { a: 'a' })).toThrow('expected list');
  });

  test('an index finds what find finds, from wherever the cursor stands', () => {
    forAll(
      [valuesOf(format).filter(isMap)],
      (map) => {
        const c = format.on([1, map]);
        c.at(1);
        const entries = index(c);
        expect([entries.length, entries.at(c, 0)]).toEqual([Object.keys(map).length, false]);
        for (const name of KEYS) {
          const before = c.start();
          expect(entries.find(c, name)).toBe(Object.hasOwn(map, name));
          expectSame(
            Object.hasOwn(map, name) ? [c.depth(), c.keyString(), c.value()] : c.start(),
            Object.hasOwn(map, name) ? [2, name, map[name]] : before,
          );
        }
      },
      30,
    );
  });

  test('of duplicate keys an index has the first', () => {
    const b = format.builder().beginMap();
    for (let i = 0; i < 3000; i++) b.key(`k${i % 1000}`).int(i);
    const c = format.cursor(b.end().finish());
    const entries = index(c);
    for (let i = 0; i < 1000; i++) expect(entries.find(c, `k${i}`) && c.number()).toBe(i);
  });
});

describe.each(FORMATS)('$name lists', (format) => {
  const lists = fc.array(valuesOf(format), { minLength: 2, maxLength: 30 });

  test('an index reaches every element, and next goes on from there', () => {
    forAll(
      [lists],
      (list) => {
        const c = format.on(list);
        const elements = index(c);
        for (let i = list.length - 1; i >= 0; i--) {
          expectSame(
            [elements.at(c, i), c.value(), c.next() && c.value()],
            [true, list[i], i + 1 < list.length && list[i + 1]],
          );
        }
        expect([elements.at(c, list.length), elements.at(c, -1), elements.find(c, 'a')]).toEqual([
          false,
          false,
          false,
        ]);
      },
      15,
    );
  });

  test('ranges cover a list once, in order', () => {
    forAll(
      [lists, fc.integer({ min: 1, max: 6 })],
      (list, parts) => {
        const c = format.on(list);
        const ranges = split(c, parts);
        const values = ranges.flatMap((range) => {
          enterRange(c.reset(), structuredClone(range));
          return Array.from({ length: range.count }, () => [c.value(), c.next()][0]);
        });
        expectSame([values, ranges.length <= parts], [list, true]);
      },
      15,
    );
  });

  test('columns takes indexes, and the empty path', () => {
    expect([...columns(format.on([[1, 2], [3], 4]), { x: '[1]' }).x]).toEqual([2, NaN, NaN]);
    expect([...columns(format.on([1, 2]), { x: '' }).x]).toEqual([1, 2]);
  });
});

test.each(WITH_SEQUENCES)('a $name sequence serves as a list', (format) => {
  const b = format.builder({ sequence: true });
  for (let i = 0; i < 4000; i++) b.value([i]);
  const c = format.sequence(b.finish());
  const [elements, ranges] = [index(c), split(c, 2)];
  expect(columns(c, { x: path(...format.box, 0) }).x).toEqual(
    Float64Array.from({ length: 4000 }, (_, i) => i),
  );
  expect(Math.abs(ranges[0].count - 2000)).toBeLessThan(200);
  enterRange(c, ranges[1]);
  expect([
    c.depth(),
    c.get(path(...format.box)),
    c.next(),
    elements.at(c, 7),
    c.get(path(...format.box)),
  ]).toEqual([0, [ranges[1].first], true, true, [7]]);
});

test('an index and a range belong to their input', () => {
  const c = bipf.cursor(bipf.encode([1]));
  expect(() => index(c).at(bipf.cursor(bipf.encode([1])), 0)).toThrow(InsituError);
  expect(() => index(c).at(argdata.cursor(Uint8Array.of(7)), 0)).toThrow(InsituError);
  expect(() => enterRange(c, { start: 99, end: 100, first: 0, count: 1 })).toThrow(InsituError);
});

test('an index tells its input from other bytes of the same length in the same buffer', () => {
  const both = joined(bipf.encode([1, 'ab']), bipf.encode(['cd', 2]));
  const [first, second] = chunksOf(both, both.length / 2);
  const entries = index(bipf.cursor(second));
  const c = bipf.cursor(second.subarray());
  expect(entries.at(c, 1) && c.number()).toBe(2);
  expect(() => entries.at(bipf.cursor(first), 1)).toThrow('on the bytes that were indexed');
});
