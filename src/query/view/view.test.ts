import { format as print, inspect, isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { InsituError, argdata, bipf, cursorOf, json, view } from '../..';
import { forAll, lookUp, pathsIn, valuesOf } from '../../testing/arbitraries';
import { FORMATS, WITH_MAPS } from '../../testing/formats';
import { PADDING, expectSame } from '../../testing/helpers';

describe.each(FORMATS)('$name', (format) => {
  test('a view behaves as the decoded value, in any order of access', () => {
    forAll(
      [valuesOf(format)],
      (value) => {
        const c = format.on(value);
        const lazy = view(c);
        for (const where of pathsIn(value).reverse()) {
          expectSame(
            where.reduce((at, step) => at[step], lazy),
            lookUp(value, where),
          );
        }
        expectSame(view(c), value);
        expect(c.depth()).toBe(0);
      },
      50,
    );
  });
});

const VALUE = { rows: [{ id: 1 }, { id: 2 }, null], 7: 'seven', get: 'a key', toJSON: 3 };
const open = () => view(bipf.cursor(bipf.encode(VALUE)));

test.each([
  ['length', (doc) => [doc.rows.length, doc.length]],
  [
    'in',
    (doc) => [
      'rows' in doc,
      'x' in doc,
      'toString' in doc,
      2 in doc.rows,
      3 in doc.rows,
      '01' in doc.rows,
      'length' in doc.rows,
    ],
  ],
  ['what is missing', (doc) => [doc.x, doc.rows[3], doc.rows[-1], doc.rows.x]],
  [
    'Object.keys',
    (doc) => [
      Object.keys(doc),
      Object.keys(doc.rows),
      Object.hasOwn(doc, 'get'),
      Object.hasOwn(doc.rows, 'length'),
    ],
  ],
  ['iteration', (doc) => [[...doc.rows].length, Array.from(doc.rows.entries(), ([i]) => i)]],
  [
    'array methods',
    (doc) => [
      Array.isArray(doc.rows),
      doc.rows.map((row) => row?.id),
      doc.rows.at(-2).id,
      doc.rows.slice(2),
      [0].concat(doc.rows).length,
    ],
  ],
  [
    'identity',
    (doc) => [
      doc.rows === doc.rows,
      doc.rows.indexOf(doc.rows[1]),
      doc.constructor.name,
      doc.rows.constructor.name,
      doc instanceof Map,
    ],
  ],
  ['spread', (doc) => ({ ...doc.rows[0], text: `${doc.rows[0]}` })],
  ['JSON.stringify', (doc) => JSON.stringify(doc)],
  ['console.log', (doc) => [inspect(doc, { depth: 5 }), inspect({ inner: doc.rows })]],
])('%s works as on the decoded value', (_, use) => {
  expect(use(open())).toEqual(use(VALUE));
});

test('a view is read-only', () => {
  const doc = open();
  for (const write of [
    () => (doc.x = 1),
    () => delete doc.rows,
    () => doc.rows.push(1),
    () => doc.rows.reverse(),
    () => Object.defineProperty(doc, 'x', { value: 1 }),
    () => Object.defineProperty(Object.freeze(doc.rows), 0, { value: false }),
  ]) {
    expect(write).toThrow(InsituError);
  }
});

test('only what is touched is decoded', () => {
  const bytes = bipf.encode({ bad: 'Q', good: 1 });
  bytes[bytes.indexOf(0x51)] = 0xff;
  const doc = view(bipf.cursor(bytes));
  expect([doc.good, Object.keys(doc)]).toEqual([1, ['bad', 'good']]);
  expect(() => doc.bad).toThrow('not UTF-8');
});

test('a loop over a list or a map reads each header a few times only', () => {
  const rows = Array.from({ length: 2000 }, (_, i) => i);
  const c = bipf.cursor(bipf.encode({ rows, table: Object.fromEntries(rows.map((i) => [`k${i}`, i])) }));
  const reads = ['readItem', 'skip'].map((method) => jest.spyOn(Object.getPrototypeOf(c), method));
  const doc = view(c);
  let sum = 0;
  for (let i = 0; i < doc.rows.length; i++) sum += doc.rows[i] + doc.table[`k${1999 - i}`];
  expect(sum).toBe(2000 * 1999);
  expect(reads[0].mock.calls.length + reads[1].mock.calls.length).toBeLessThan(30 * rows.length);
  jest.restoreAllMocks();
});

test('cursorOf leads back to a cursor, with its ancestors', () => {
  const c = cursorOf(open().rows[1]);
  expect([c.depth(), c.value(), c.next(), c.kind()]).toEqual([2, { id: 2 }, true, 'null']);
  c.leave();
  expect(c.keyString()).toBe('rows');
  expect(() => cursorOf({})).toThrow(InsituError);
});

test.each(WITH_MAPS)(
  '$name: children that are held keep their identity and place, in any order',
  (format) => {
    const wide = Object.fromEntries(Array.from({ length: 200 }, (_, i) => [`key ${i}`, { n: [i] }]));
    const rows = Array.from({ length: 300 }, (_, i) => (i % 3 ? { id: i, tags: [i, [i]] } : i));
    const value = { rows, wide, pad: [PADDING, { n: 1 }] };
    const paths = pathsIn(value);
    forAll(
      [fc.array(fc.nat(paths.length - 1), { minLength: 100, maxLength: 200 })],
      (order) => {
        const doc = view(format.on(value));
        const read = (where) => where.reduce((at, step) => at[step], doc);
        const held = order.map((i) => read(paths[i]));
        order.forEach((i, n) => {
          expect(read(paths[i]) === held[n]).toBe(true);
          if (paths[i].length > 1) expectSame(held[n], lookUp(value, paths[i]));
        });
      },
      3,
    );
  },
);

test('%o and the REPL show a view', () => {
  const doc = open();
  for (const shown of [
    print('%o', doc),
    inspect(doc, { showProxy: true }),
    print('%o', Object.freeze(doc)),
  ]) {
    expect(shown).toMatch('seven');
  }
  expect(print('%o', doc.rows)).toMatch('id: 2');
});

test('a view can be frozen at any depth, and works on', () => {
  const doc = open();
  const [{ rows }, early] = [doc, doc.rows[1]];
  for (const part of [doc, rows, rows[0], doc]) expect(Object.isFrozen(Object.freeze(part))).toBe(true);
  expect([doc.rows === rows, rows[1] === early, early.id, rows.length, 'get' in doc]).toEqual([
    true,
    true,
    2,
    3,
    true,
  ]);
  expect([JSON.stringify(doc), inspect(rows), [...rows].length]).toEqual([
    JSON.stringify(VALUE),
    inspect(VALUE.rows),
    3,
  ]);
  expect(structuredClone(cursorOf(rows[0]).value())).toEqual({ id: 1 });
  expect(() => (doc.x = 1)).toThrow(InsituError);
});

test('a view of a buffer that was transferred says so', () => {
  const bytes = bipf.encode(VALUE);
  const doc = view(bipf.cursor(bytes));
  const { rows } = doc;
  structuredClone(bytes, { transfer: [bytes.buffer] });
  for (const read of [() => doc.x, () => rows[0], () => Object.keys(doc)]) expect(read).toThrow('detached');
});

describe.each([
  ['that is small', [], []],
  ['that is large', [], [['pad', PADDING]]],
  ['that opens with text', [['first', 0]], []],
])('a map with other keys than strings, %s,', (_, before, after) => {
  const mapWith = (...entries) =>
    view(argdata.cursor(argdata.encode(new Map([...before, ...entries, ...after]))));
  const mixed = () => mapWith([1, [2]], ['a', [3]], ['get', 4], ['size', 5]);

  test('is a read-only Map', () => {
    const map = mixed();
    expect([map.get(1)[0], map.get('get'), map.has('a'), map instanceof Map, Object.keys(map)]).toEqual([
      2,
      4,
      true,
      true,
      [],
    ]);
    expect([map.size, map.a === map.get('a')]).toEqual([4 + before.length + after.length, true]);
    expect(cursorOf(map.get(1)).value()).toEqual([2]);
    expect(() => map.set(1, 1)).toThrow(InsituError);
    expect(Object.freeze(map).get(1)[0]).toBe(2);
  });

  test('does the same whatever was touched first', () => {
    const uses = [
      (m) => typeof m.get,
      (m) => m.size,
      (m) => m.a[0],
      (m) => 'a' in m,
      (m) => Object.keys(m).length,
    ];
    for (const first of uses) {
      const map = mixed();
      first(map);
      expect(uses.map((use) => use(map))).toEqual(uses.map((use) => use(mixed())));
    }
  });

  test('equals only one with the same entries', () => {
    expect(isDeepStrictEqual(mapWith([1, 'a']), mapWith([1, 'a']))).toBe(true);
    expect(isDeepStrictEqual(mapWith([1, 'a']), mapWith([2, 'b']))).toBe(false);
    expect(mapWith([1, 'a'])).not.toEqual(mapWith([2, 'b']));
    expect(mapWith([1, 'a'])).toEqual(new Map([...before, [1, 'a'], ...after]));
  });
});

test('of duplicate keys in a large map the first wins, after its keys have been listed too', () => {
  const map = view<{ a: number }>(json.cursor(`{"a": 1, "pad": "${PADDING}", "a": 2}`));
  expect([Object.keys(map), map.a]).toEqual([['a', 'pad'], 1]);
});

describe.each(WITH_MAPS)('$name', ({ on }) => {
  test.each(['entries', 'values', 'keys', 'size'])('an index loop under the key %s is linear', (name) => {
    const c = on({ log: { version: 1, [name]: Array.from({ length: 1000 }, (_, n) => ({ n })) } });
    // The bytes that steps to a sibling pass over, which a format without lengths has to read.
    let passed = 0;
    const prototype = Object.getPrototypeOf(c);
    const { advance } = prototype;
    const spy = jest.spyOn(prototype, 'advance').mockImplementation(function (item) {
      passed += this.endOf(item) - item['start'];
      return advance.call(this, item);
    });
    const har = view<{ log: Record<string, { n: number }[]> }>(c);
    let sum = 0;
    for (let i = 0; i < har.log[name].length; i++) sum += har.log[name][i].n;
    spy.mockRestore();
    expect(sum).toBe(499_500);
    expect(passed).toBeLessThan(20 * c.size);
  });
});
