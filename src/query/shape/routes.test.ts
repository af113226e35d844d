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

test('columns has each row once, when the kernel gives up after many', () => {
  const text = `[${'{"n":1},'.repeat(5000)}{"\\u006e":2}]`;
  const { n } = shape({ n: 'int' }).columns(json.cursor(text));
  expect([n.length, n[4999], n[5000]]).toEqual([5001, 1, 2]);
});
