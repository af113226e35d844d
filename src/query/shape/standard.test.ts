// Shapes of Standard Schemas, with the real libraries.
import { buildSync } from 'esbuild';
import * as v from 'valibot';
import { z } from 'zod';
import { Extension, InsituError, ShapeError, bipf, bson, json, shape, tnetstring } from '../..';
import { ROOT, thrownBy } from '../../testing/helpers';

/** ArkType is published only as ES modules, which Jest cannot load, so it is bundled first. */
function loadArkType() {
  const stdin = { contents: "export { type } from 'arktype';", resolveDir: ROOT };
  const [{ text }] = buildSync({ stdin, bundle: true, format: 'cjs', write: false }).outputFiles;
  const module = { exports: {} };
  // eslint-disable-next-line no-new-func
  new Function('module', text)(module);
  return module.exports;
}
const { type } = loadArkType();

const read = (schema, value) => shape(schema).read(json.cursor(JSON.stringify(value)));

/** What the schema is given to judge, when it is read as a shape. */
function builtFor(schema, value) {
  const props = { ...schema['~standard'], jsonSchema: schema['~standard'].jsonSchema };
  return read({ '~standard': { ...props, validate: (built) => ({ value: built }) } }, value);
}

const ZodTree = z.object({
  n: z.number(),
  get kids() {
    return z.array(ZodTree);
  },
});
const ValibotTree = v.object({ n: v.number(), kids: v.array(v.lazy(() => ValibotTree)) });
const ArkTree = type.module({ tree: { n: 'number', kids: 'tree[]' } }).tree;
const zodPoint = z.object({ x: z.number() });
const rename = (it) => ({ x: it.old });

const TREES = [
  { n: 1, kids: [{ n: 2, kids: [{ n: 3, kids: [] }] }] },
  { n: 1, kids: [{ kids: [] }] },
];
const POINTS = [{ x: 1 }, { x: 1, y: 2 }, { x: 'a' }, { x: null }, {}, [], null, 'x'];
const DATES = [{ at: '2024-05-06T07:08:09Z' }, { at: 'soon' }];
const TUPLES = [['a', { x: 1 }], ['a'], [1, { x: 1 }]];
const UNIONS = [
  { kind: 'a', x: 1 },
  { kind: 'b', y: 's' },
  { kind: 'b', x: 1 },
];
const RECORDS = [{ a: { x: 1 }, b: { x: 2 } }, { a: {} }, {}];
const exact = (values) => values.filter((it) => !it?.y);

const CASES = [
  ['zod: nested', z.object({ a: z.array(zodPoint) }), POINTS.map((it) => ({ a: [it], b: 1 }))],
  ['zod: optional', z.object({ x: z.number().optional(), y: z.number().default(5) }), POINTS],
  ['zod: nullable', z.object({ a: zodPoint.nullish() }), [{}, ...POINTS.map((a) => ({ a }))]],
  ['zod: strict', z.strictObject({ x: z.number() }), POINTS],
  ['zod: loose', z.looseObject({ x: z.number() }), POINTS],
  ['zod: catchall', zodPoint.catchall(z.string()), POINTS],
  ['zod: record', z.record(z.string(), zodPoint), RECORDS],
  ['zod: record of some keys', z.record(z.enum(['a', 'b']), zodPoint), RECORDS],
  [
    'zod: union',
    z.union([z.object({ kind: z.literal('a'), x: z.int() }), z.object({ y: z.string() })]),
    UNIONS,
  ],
  [
    'zod: intersection',
    z.intersection(
      zodPoint,
      z.preprocess((it) => ({ z: it?.y }), z.object({ z: z.int() })),
    ),
    POINTS,
  ],
  ['zod: tuple', z.tuple([z.string(), zodPoint]), TUPLES],
  ['zod: recursion', ZodTree, TREES],
  ['zod: recursion inside', z.object({ tree: ZodTree }), TREES.map((tree) => ({ tree }))],
  ['zod: transform', zodPoint.transform(({ x }) => -x), POINTS],
  ['zod: refine', zodPoint.refine((it) => Object.keys(it).length === 1), POINTS],
  ['zod: preprocess', z.object({ a: z.preprocess(rename, zodPoint) }), [{ a: { old: 1 } }]],
  ['zod: preprocess, wrapped', z.preprocess(rename, zodPoint).optional().pipe(zodPoint), [{ old: 1 }]],
  [
    'zod: preprocess, named',
    z.array(z.preprocess(rename, zodPoint.meta({ id: 'P' })).meta({ id: 'Q' })),
    [[{ old: 1 }]],
  ],
  [
    'zod: preprocess of a recursive schema',
    z.preprocess((it) => ({ ...it, n: it.old }), ZodTree),
    [{ old: 1, kids: [] }],
  ],
  ['zod: catch', zodPoint.catch(({ value }) => value), POINTS],
  ['zod: dates', z.object({ at: z.coerce.date() }), DATES],
  ['zod: a Date, which JSON has not', z.object({ at: z.date() }), DATES],
  [
    'arktype: nested',
    type({ a: type({ '+': 'delete', x: 'number' }).array() }),
    POINTS.map((it) => ({ a: [it] })),
  ],
  ['arktype: optional', type({ 'x?': 'number', y: 'number = 5' }), POINTS],
  ['arktype: strict', type({ '+': 'reject', x: 'number' }), POINTS],
  ['arktype: loose', type({ x: 'number', '[string]': 'unknown' }), POINTS],
  ['arktype: any object', type('object'), POINTS],
  ['arktype: record', type({ '[string]': { x: 'number' } }), RECORDS],
  ['arktype: union', type({ kind: "'a'", x: 'number' }).or({ y: 'string' }), UNIONS],
  ['arktype: tuple', type(['string', { x: 'number' }]), TUPLES],
  ['arktype: recursion', ArkTree, TREES],
  ['arktype: transform', type({ x: 'number' }).pipe(({ x }) => -x), exact(POINTS)],
  ['arktype: dates', type({ at: 'string.date.parse' }), DATES],
  [
    'valibot: nested',
    v.object({ a: v.array(v.object({ x: v.number() })) }),
    POINTS.map((it) => ({ a: [it] })),
  ],
  ['valibot: optional', v.object({ x: v.optional(v.number()), y: v.optional(v.number(), 5) }), POINTS],
  ['valibot: strict', v.strictObject({ x: v.number() }), POINTS],
  ['valibot: loose', v.looseObject({ x: v.number() }), POINTS],
  ['valibot: record', v.record(v.string(), v.object({ x: v.number() })), RECORDS],
  ['valibot: union', v.union([v.object({ kind: v.literal('a') }), v.object({ y: v.string() })]), UNIONS],
  ['valibot: tuple', v.tuple([v.string(), v.object({ x: v.number() })]), TUPLES],
  ['valibot: recursion', ValibotTree, TREES],
  [
    'valibot: dates',
    v.object({
      at: v.pipe(
        v.string(),
        v.isoTimestamp(),
        v.transform((it) => new Date(it)),
      ),
    }),
    DATES,
  ],
];

test.each(CASES)('%s: the result and the messages are those of the library', (_name, schema, values) => {
  const messagesOf = (issues) => Array.from(issues, ({ message }) => message);
  for (const value of values) {
    const wanted = schema['~standard'].validate(JSON.parse(JSON.stringify(value)));
    for (const format of [json, bipf]) {
      const run = () => shape(schema).read(format.cursor(format.encode(value)));
      if (!wanted.issues) expect(run()).toEqual(wanted.value);
      else expect(messagesOf(thrownBy(run).issues)).toEqual(messagesOf(wanted.issues));
    }
  }
});

test('only the fields that a schema names are built', () => {
  const value = { a: [{ x: 1, y: 2 }], b: { k: { x: 1, y: 2 } }, c: { x: 1, y: 2 }, at: 'now', other: 1 };
  const named = { a: [{ x: 1 }], b: { k: { x: 1 } }, c: { x: 1 }, at: 'now' };
  const point = zodPoint.meta({ id: 'Point', description: 'a place' });
  const parts = { a: z.array(point).min(1), b: z.record(z.string(), point), c: point.nullable() };
  expect(builtFor(z.object({ ...parts, at: z.coerce.date() }), value)).toEqual(named);
  expect(builtFor(type({ c: { x: 'number' } }), value)).toEqual({ c: { x: 1 } });
  expect(builtFor(v.object({ at: v.string() }), value)).toEqual(value);
});

test('a keyword that is not known, or a converter that proves nothing, has the part built whole', () => {
  const built = (vendor, more) => {
    const input = () => ({ type: 'object', properties: { x: {} }, ...more });
    return builtFor({ '~standard': { vendor, jsonSchema: { input } } }, { x: 1, y: 2, z: 3 });
  };
  expect(built('other', {})).toEqual({ x: 1 });
  expect(built('other', { required: ['y'] })).toEqual({ x: 1, y: 2 });
  expect(built('other', { minProperties: 3 })).toEqual({ x: 1, y: 2, z: 3 });
  expect(built('valibot', {})).toEqual({ x: 1, y: 2, z: 3 });
});

test('a refusal has the path and the offset of its first issue', () => {
  const text = '{"rows":[{"x":1},{"x":"a"},{}]}';
  for (const schema of [zodPoint, type({ x: 'number' }), v.object({ x: v.number() })]) {
    const error = thrownBy(() => shape({ rows: [schema] }).read(json.cursor(text)));
    expect([error instanceof ShapeError, error.path, error.offset]).toEqual([
      true,
      ['rows', 1, 'x'],
      text.indexOf('"a"'),
    ]);
    expect(error.message).toBe(`rows[1].x: ${error.issues[0].message}`);
  }
  const lines = json.sequence('{"x":1}\n{"x":"a"}\n{}');
  expect(() => shape(z.array(zodPoint)).read(lines)).toThrow(/^\[1\]\.x: .* \(and 1 more\)$/);
  expect(thrownBy(() => shape([zodPoint]).read(lines)).offset).toBe(13);
});

test('a duplicate key is refused, and an integer past 2^53 arrives as a bigint', () => {
  const Request = shape(z.object({ max: z.int().max(9), id: z.bigint().optional() }));
  expect(() => Request.read(json.cursor('{"max":1,"max":999999}'))).toThrow('max: duplicate key');
  expect(Request.read(json.cursor('{"max":1,"id":9007199254740993}')).id).toBe(9007199254740993n);
});

test('a schema runs once for each value, only on sound input, and may itself read shapes', () => {
  const seen = [];
  const Rows = shape([
    { 'n?': z.int().transform((n) => (seen.push(n), n > 0 ? read(Rows, [{ n: 0 }]).length : 0)) },
  ]);
  expect(Rows.read(json.cursor('[{"n":5},{"n":null},{},{"\\u006e":6}]'))).toEqual([
    { n: 1 },
    { n: null },
    {},
    { n: 1 },
  ]);
  expect(() => Rows.read(json.cursor('[{"n":7},tru]'))).toThrow('expected a value');
  expect(seen).toEqual([5, 0, 6, 0]);
});

test('a schema that validates asynchronously is refused', () => {
  for (const schema of [
    z.string().refine(async () => true),
    v.pipeAsync(
      v.string(),
      v.checkAsync(async () => true),
    ),
  ]) {
    const error = thrownBy(() => read(schema, 'a'));
    expect([error.constructor, error.message]).toEqual([
      InsituError,
      expect.stringContaining('gave a promise'),
    ]);
  }
});

test('a schema that asks for a string or a Date gets one from the formats that have other kinds for them', () => {
  const [at, id] = [new Date(1e12), '65f1c0ffee0000000000002a'];
  const bytes = bson.encode({ at, _id: new Extension('objectId', Buffer.from(id, 'hex')) });
  expect(shape(z.enum(['a', 'b'])).read(tnetstring.cursor(tnetstring.encode('b')))).toBe('b');
  expect(shape(z.object({ _id: z.string(), at: z.date() })).read(bson.cursor(bytes))).toEqual({
    _id: id,
    at,
  });
  expect(shape(type({ a: 'string' })).read(tnetstring.cursor(tnetstring.encode({ a: 'b' })))).toEqual({
    a: 'b',
  });
});

test('columns hands each cell to its schema, and has a column for each key of a schema of records', () => {
  const rows = json.cursor('[{"x":1,"y":2},{"x":3}]');
  expect(shape({ 'y?': z.int().transform(String) }).columns(rows)).toEqual({ y: ['2', null] });
  expect(() => shape({ x: z.int().max(2) }).columns(rows)).toThrow(/^\[1\]\.x: /);
  expect(shape(zodPoint.extend({ y: z.int().optional() })).columns(rows)).toEqual({
    x: [1, 3],
    y: [2, null],
  });
});
