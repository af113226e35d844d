import { inspect } from 'node:util';
import { InsituError, argdata, bipf, cursorOf, view } from '../..';
import { forAll, lookUp, pathsIn, valuesOf } from '../../testing/arbitraries';
import { FORMATS } from '../../testing/formats';
import { expectSame } from '../../testing/helpers';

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
    () => Object.freeze(doc),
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

test('a map with other keys than strings is a read-only Map', () => {
  const map = view(
    argdata.cursor(
      argdata.encode(
        new Map([
          [1, [2]],
          ['a', 3],
        ]),
      ),
    ),
  );
  expect([map.get(1)[0], map.size, map.has('a'), [...map.keys()], map instanceof Map]).toEqual([
    2,
    2,
    true,
    [1, 'a'],
    true,
  ]);
  expect(() => map.set(1, 1)).toThrow(InsituError);
});
