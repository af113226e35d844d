import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import * as insitu from '../..';
import { workplace } from '../../testing/command';
import { ROOT } from '../../testing/helpers';
import { specOf } from '../describe/report';
import { Summary } from '../describe/summary';

const { ok, fails, run, write } = workplace();
const { json, shape } = insitu;
const linesOf = (values) => values.map((value) => `${JSON.stringify(value)}\n`).join('');
const rowsOf = (line, input?) =>
  ok(`describe ${line} --json`, { input })
    .trimEnd()
    .split('\n')
    .map((row) => JSON.parse(row));
const shapeOf = (...records) =>
  JSON.parse(ok('describe - --format jsonl --shape', { input: linesOf(records) }));
const keyed = (count, value) =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [`k${i}`, value(i)]));

test('a row for each path of a record', () => {
  const input = '{"id":1,"a.b":[null,"x\\u001b"]}\n{"id":2.5}\n';
  expect(ok('describe -', { input })).toBe(
    [
      'path        kinds          count  present  bytes  example',
      '(record)    map                2            100%',
      'id          int | float        2     100%    34%  1',
      '["a.b"]     list               1      50%    56%',
      '["a.b"][*]  string | null      2             34%  "x\\u001b"',
      '',
    ].join('\n'),
  );
});

test('the bytes of a column are those in the file', () => {
  expect(rowsOf('- --format csv', 'a,b\n1.5,xxxxxxx\n').map(({ path, bytes }) => [path, bytes])).toEqual([
    ['', 12],
    ['a', 4],
    ['b', 8],
  ]);
});

test.each([
  [[1, 2], 'int'],
  [[1, 0.5, null], 'number | null'],
  [['2024-05-06', '2024-05-06T07:08:09Z'], 'date'],
  [['2024-05-06', 'soon', true], 'boolean | string'],
  [[[], []], ['unknown']],
  [[[1], {}], 'unknown'],
  [[{ a: 1, b: { c: 1 } }, { b: null }], { 'a?': 'int', 'b?': { c: 'int' } }],
  [[{ '*': 1, 'ok?': 1 }, { '*': 1 }], { '\\*': 'int', 'ok\\??': 'int' }],
  [[{ m: keyed(1500, (i) => ({ n: i })) }], { m: { '*': { n: 'int' } } }],
  [[{ m: keyed(150, () => 1) }], { m: { '*': 'int' } }],
  [[keyed(150, () => 1), keyed(150, () => 1)], keyed(150, () => 'int')],
])('the narrowest shape (%#)', (records, spec) => {
  expect(shapeOf(...records)).toEqual(spec);
  for (const record of records) shape(spec).read(json.cursor(JSON.stringify(record)));
});

test('a key that comes twice is left out of the shape, with a note', () => {
  const { out, err } = run('describe - --shape', { input: '{"a":1,"a":2,"b":12345678901234567890}' });
  expect([JSON.parse(out), err]).toEqual([{ b: 'bigint' }, expect.stringContaining('comes twice')]);
});

test('shape reads any values with the spec that describes them', () => {
  const name = fc.constantFrom('a', 'b', '*', 'c?', '\\*', 'd\\', '__proto__', '', 1);
  const scalar = fc.constantFrom(
    null,
    true,
    1,
    0.5,
    NaN,
    2 ** 60,
    2n ** 63n - 1n,
    'x',
    '2024-05-06',
    new Date(0),
    Uint8Array.of(255),
  );
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      scalar,
      fc.array(tie('value'), { maxLength: 2 }),
      tie('map'),
      tie('map'),
    ),
    map: fc.array(fc.tuple(name, tie('value')), { maxLength: 3 }).map((entries) => new Map(entries)),
  }));
  fc.assert(
    fc.property(
      fc.array(value, { minLength: 1, maxLength: 3 }),
      fc.constantFrom('cbor', 'msgpack', 'argdata'),
      (values, format) => {
        const cursors = values.map((one) => insitu[format].cursor(insitu[format].encode(one)));
        const summary = new Summary();
        for (const cursor of cursors) summary.add(cursor);
        const reader = shape(JSON.parse(JSON.stringify(specOf(summary.top))));
        for (const cursor of cursors) reader.read(cursor);
      },
    ),
    { seed: 4, numRuns: 1000 },
  );
});

describe('a document that is read in parts', () => {
  const text = readFileSync(join(ROOT, 'node_modules/vega-datasets/data/earthquakes.json'), 'utf8');
  const value = { ...JSON.parse(text), long: 'x'.repeat(1_200_000), last: 1 };

  test.each([
    ['json', 'json'],
    ['bipf', 'bipf'],
    ['bipf', 'bipf.gz'],
    ['argdata', 'argdata'],
    ['tnetstring', 'tnet'],
    ['bson', 'bson'],
    ['cbor', 'cbor'],
  ])('in %s (.%s) is described as when it is read whole', (format, extension) => {
    const bytes = insitu[format].encode(value);
    write(`big.${extension}`, extension.endsWith('.gz') ? gzipSync(bytes, { level: 1 }) : bytes);
    const whole = new Summary();
    whole.add(insitu[format].cursor(bytes));
    const rows = rowsOf(`big.${extension} --max-record-bytes ${format === 'json' ? 1_210_000 : 100_000}`);
    const feature = whole.top.fields.get('features').element;
    expect(rows.find(({ path }) => path === 'features[*]').count).toBe(feature.count);
    expect(rows.find(({ path }) => path === 'features[*].id').bytes).toBe(feature.fields.get('id').bytes);
    expect(rows[0].bytes / bytes.length).toBeCloseTo(1, 4);
    expect(rows.find(({ path }) => path === 'long').bytes / 1_200_000).toBeCloseTo(1, 4);
    const spec = JSON.parse(ok(`describe big.${extension} --shape`));
    expect(spec.features).toEqual(specOf(whole.top).features);
    expect(shape(spec).read(insitu[format].cursor(bytes)).features).toHaveLength(feature.count);
  });

  test('may be described from a path on', () => {
    write('quakes.json', text);
    expect(JSON.parse(ok('describe quakes.json features[*].geometry --shape'))).toEqual({
      type: 'string',
      coordinates: ['number'],
    });
    expect(fails(1, 'describe quakes.json nowhere')).toContain('nothing at nowhere');
  });
});

test('the number of paths is bounded, whatever the keys and the depth', () => {
  const wide = { m: keyed(90, () => keyed(90, () => keyed(5, () => 1))) };
  expect(rowsOf('-', JSON.stringify(wide)).at(-1)).toMatchObject({ path: 'm.*.*.k4', count: 8100 });
  const { out, err } = run('describe - --format json --shape', {
    input: `${'['.repeat(300)}${']'.repeat(300)}`,
  });
  expect(err).toContain('too deep');
  shape(JSON.parse(out)).read(json.cursor(`${'['.repeat(300)}${']'.repeat(300)}`));
});

test('damage is found anywhere', () => {
  expect(fails(1, 'describe - --format jsonl', { input: '{"a":1}\n{"a":[tru]}\n' })).toContain('line 2');
});
