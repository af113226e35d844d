// Shapes on generated data, held to a plain model. On JSON that covers the kernel's route and the general one.
import fc from 'fast-check';
import { json, shape } from '../..';
import { Limit } from '../../formats/json/check/layout';
import { forAll, keys } from '../../testing/arbitraries';
import { WITH_MAPS } from '../../testing/formats';
import { expectSame, utf8 } from '../../testing/helpers';
import { model, randomFrom, specFor, tryModel } from '../../testing/shapes';
import { compile } from './compile';
import { readItems } from './item-route';
import { planOf } from './json-plan';
import { readByKernel } from './json-route';

function byKernel(spec, cursor) {
  const node = compile(spec);
  return readByKernel(cursor, node, planOf(node));
}

function unlessMisfit(read) {
  try {
    return read();
  } catch (error) {
    if (!/Shape|Misfit/.test(error.constructor.name)) throw error;
  }
}

const documentsOf = (scalars) =>
  fc.letrec((tie) => ({
    map: fc.array(fc.tuple(keys, tie('value')), { maxLength: 6 }).map(Object.fromEntries),
    value: fc.oneof({ maxDepth: 3 }, scalars, fc.array(tie('value'), { maxLength: 3 }), tie('map')),
  })).map;

const TEXT = fc.oneof(fc.string(), fc.string({ unit: 'binary' }), fc.lorem({ maxCount: 60 }));
const COMMON = [
  fc.boolean(),
  fc.integer(),
  fc.nat(999).map((n) => n / 8),
  TEXT.filter((text) => text !== ''),
];

test('on JSON, both routes give what the model does, and the kernel gives up only on a misfit', () => {
  const floats = fc.double({ noNaN: true, min: -1e15, max: 1e15 });
  const decimals = fc.tuple(fc.maxSafeInteger(), fc.nat(18)).map(([n, places]) => n / 10 ** places);
  const scalars = fc.oneof(
    ...COMMON,
    fc.constantFrom(null, '', '\ud800'),
    floats,
    decimals,
    fc.maxSafeInteger(),
  );
  let fitting = 0;
  forAll(
    [documentsOf(scalars), fc.nat(), fc.nat(1)],
    (value, seed, indent) => {
      const [spec, text] = [specFor(value, randomFrom(seed)), JSON.stringify(value, null, indent)];
      const wanted = tryModel(spec, JSON.parse(text));
      if (wanted !== undefined) fitting++;
      expectSame(byKernel(spec, json.cursor(text)), wanted);
      expectSame(
        unlessMisfit(() => readItems(json.cursor(text), compile(spec))),
        wanted,
      );
    },
    1000,
  );
  expect([fitting > 500, fitting < 950]).toEqual([true, true]);
});

test.each(WITH_MAPS)('$name gives what the model does', (format) => {
  const options = { strings: true };
  forAll(
    [documentsOf(fc.oneof(...COMMON, ...(format.has('null') ? [fc.constant(null)] : []))), fc.nat()],
    (value, seed) => {
      const [spec, bytes] = [specFor(value, randomFrom(seed)), format.encode(value)];
      expectSame(
        unlessMisfit(() => shape(spec).read(format.cursor(bytes, options))),
        tryModel(spec, value),
      );
    },
    60,
  );
});

test('the kernel picks the same values wherever the edge of a window cuts a record', () => {
  const record = String.raw`{"id":-12.5,"é":"a\né😀","skip":[{"id":1}],"tags":{"k\n":[true,null],"l":{}},"big":1e300,"s":"plain"}`;
  const Row = { id: 'number', é: 'string', tags: { '*': 'unknown' }, big: 'number', s: 'string' };
  const wanted = model([Row], JSON.parse(`[${record},${record}]`));
  for (let inside = 0; inside <= utf8(record).length + 1; inside++) {
    const filler = 'x'.repeat(Limit.Window - inside - 18);
    const found = byKernel({ rows: [Row] }, json.cursor(`{"pad":"${filler}","rows":[${record},${record}]}`));
    expectSame(found?.rows, wanted);
    const lines = `${' '.repeat(Limit.Window - inside)}${record}\n${record}`;
    expectSame(byKernel([Row], json.sequence(lines)), wanted);
  }
});

test('the kernel picks strings that are longer than a window, and windows that are full of values', () => {
  const value = {
    a: 'x'.repeat(40_000),
    b: 'é\n'.repeat(20_000),
    c: 'é'.repeat(8000),
    d: Array(20_000).fill([]),
  };
  expectSame(byKernel('unknown', json.cursor(JSON.stringify(value))), value);
  // A value of unknown size starts with a small window.
  const cursor = json.cursor(JSON.stringify([value, 1]));
  cursor.enter();
  expectSame(byKernel({ c: 'string', a: 'string' }, cursor), { c: value.c, a: value.a });
  expect([cursor.next(), cursor.value()]).toEqual([true, 1]);
  const damaged = `{"a":"${value.a}\\q"}`;
  expect(() => shape({ a: 'string' }).read(json.cursor(damaged))).toThrow(/an escape other than/);
});

test('keys that differ only in their length or their last byte are told apart', () => {
  const names = [1, 15, 16, 17, 32, 33, 49, 65].flatMap((size) =>
    ['a', 'b'].map((last) => last.padStart(size, 'a')),
  );
  const value = Object.fromEntries(names.map((name, i) => [name, i]));
  for (const name of names) {
    expect(byKernel({ [name]: 'int' }, json.cursor(JSON.stringify(value)))).toEqual({ [name]: value[name] });
  }
});

test('a shape that is too large for the kernel is read by the general code', () => {
  const value = Object.fromEntries(Array.from({ length: 600 }, (_, i) => [`k${i}`, i]));
  const spec = Object.fromEntries(Object.keys(value).map((name) => [name, 'int']));
  expect(planOf(compile(spec))).toBe(null);
  expect(shape(spec).read(json.cursor(JSON.stringify(value)))).toEqual(value);
});

test('columns of numbers has what the records do, with their keys in any order, across windows', () => {
  const Row = shape({ a: 'int', b: 'number' });
  const rowOf = (i) => (i % 7 ? { a: i, skip: [i], b: i / 8 } : { b: Math.sin(i), a: -(2 ** 40) - i });
  const rows = Array.from({ length: 3000 }, (_, i) => rowOf(i));
  const columnsWith = (odd) =>
    Row.columns(json.cursor(JSON.stringify(rows).replace(/]$/, `,${odd},{"a":0,"b":0}]`)));
  const { a, b } = columnsWith('{"a":2.0,"b":-0}');
  expectSame([...a], [...rows.map((row) => row.a), 2, 0]);
  expectSame([...b], [...rows.map((row) => row.b), -0, 0]);
  for (const [odd, message] of [
    ['{"a":1.5,"b":1}', '[3000].a: expected int, found float'],
    ['{"a":1,"b":null}', '[3000].b: expected number, found null'],
    ['{"a":1}', '[3000].b: expected number, but the key is missing'],
    ['{"a":1,"a":2}', '[3000].a: duplicate key'],
    ['{"a":1,"b":2,"b":3}', '[3000].b: duplicate key'],
    ['[1,2]', '[3000]: expected map, found list'],
  ]) {
    expect(() => columnsWith(odd)).toThrow(message);
  }
});

test('a shape that is read often gives the same objects, with more fields than there are assignments', () => {
  const record = Object.fromEntries(Array.from({ length: 30 }, (_, i) => [`k${i}`, i]));
  const spec = Object.fromEntries(Object.keys(record).map((name) => [name, 'int']));
  const rows = Array(1100).fill(record);
  expectSame(shape([spec]).read(json.cursor(JSON.stringify(rows))), rows);
});

test('columns has each row once, when the kernel gives up after many', () => {
  const text = `[${'{"n":1},'.repeat(5000)}{"\\u006e":2}]`;
  const { n } = shape({ n: 'int' }).columns(json.cursor(text));
  expect([n.length, n[4999], n[5000]]).toEqual([5001, 1, 2]);
});
