import fc from 'fast-check';
import { bipf, cbor, json, jsonPath, matches, spl } from '..';
import { forAllAsync, valuesOf } from '../testing/arbitraries';
import { FORMATS } from '../testing/formats';
import { chunksOf, drain, expectSame, joined, utf8 } from '../testing/helpers';
import { documents, queries } from '../testing/jsonpath';
import { STREAMS, everyCut, inOneBuffer } from '../testing/streams';

/** Decoded bytes are borrowed, so the value is read from a copy that outlives the chunk. */
function pairOf({ path, cursor }) {
  const c = cursor();
  c.check();
  return [path, c.reset(c.buf.slice()).value()];
}

const found = (chunks, format, query, options?) =>
  drain(matches(inOneBuffer(chunks), format, query, options), pairOf);
const sizes = fc.constantFrom(2, 11, 60, 9999);

function inMemory(text, cursor) {
  const query = jsonPath(text);
  const values = query.values(cursor);
  return { items: query.paths(cursor).map((path, i) => [path, values[i]]) };
}

const SOME_QUERIES = fc.constantFrom(
  '$',
  '$..*',
  '$.*',
  '$[-1]',
  '$[::-1]..*',
  '$[1,0,-2].*',
  '$..[?@==$[0]]',
);

test.each(['json', 'bipf', 'cbor'])('random queries on %s match as in memory', (name) => {
  const format = { json, bipf, cbor }[name];
  return forAllAsync(
    [queries, documents, sizes],
    async ({ text }, value, size) => {
      const bytes = format.encode(value);
      expectSame(await found(chunksOf(bytes, size), name, text), inMemory(text, format.cursor(bytes)));
    },
    80,
  );
});

test.each(FORMATS.filter(({ id }) => !['loads', 'structom'].includes(id)))(
  'every kind of $name is a match',
  (format) =>
    forAllAsync(
      [SOME_QUERIES, valuesOf(format), sizes, fc.boolean()],
      async (text, value, size, validate) => {
        const bytes = format.encode(value);
        const expected = inMemory(text, format.top(format.cursor(bytes)));
        expectSame(
          await found(chunksOf(bytes, size), format.id, text, { ...format.options, validate }),
          expected,
        );
      },
      20,
    ),
);

const JSON_VALUES = { ...STREAMS.find(({ id }) => id === 'jsonl'), id: 'json', name: 'JSON values' };

test.each([...STREAMS, JSON_VALUES])('$ is the list of the records of $name', (format) =>
  forAllAsync(
    [SOME_QUERIES.filter((text) => text !== '$'), fc.array(valuesOf(format), { maxLength: 4 }), sizes],
    async (text, values, size) => {
      const records = values.map((value) => format.box.reduce((inner, key) => ({ [key]: inner }), value));
      const expected = inMemory(text, format.on(records));
      const options = { ...format.options, sequence: true };
      expectSame(await found(chunksOf(format.write(values), size), format.id, text, options), expected);
    },
    12,
  ),
);

test('$ alone is a sequence of all the records, however few', async () => {
  const read = (match) => [match.path, jsonPath('$[*]').values(match.cursor())];
  expect(await drain(matches([utf8('1\n\n2'), utf8('\n3')], 'jsonl', '$'), read)).toEqual({
    items: [['$', [1, 2, 3]]],
  });
  expect(await drain(matches([], 'bipf', jsonPath('$'), { sequence: true }), read)).toEqual({
    items: [['$', []]],
  });
});

test.each([
  ['json', '{"a": [10, {"b": 11}], "b": 12}', '$..b', ['12', '11']],
  ['jsonl', '[10]\n\n[11]\r\n[12]', '$[-1,0][0]', ['12', '10']],
  ['jsonl', '[10]\n\n[11]\r\n[12]', '$[?@[0]>$[0][0]][0]', ['11', '12']],
])('a match in %s has its offset in the stream', async (format, text, query, wanted) => {
  for (const chunks of everyCut(utf8(text))) {
    const { items } = await drain(matches(chunks, format, query), (match) => match.offset);
    expect(items).toEqual(wanted.map((it) => text.indexOf(it)));
  }
});

test('damage has its place in the stream, after the matches before it', async () => {
  const lines = utf8('{"n":1}\n {"n":[1,tru]}\n{"n":2}\n');
  for (const query of ['$[*].n', '$[-2].n', '$[2,1].n', '$[?$[0]].n']) {
    for (const chunks of everyCut(lines)) {
      expect((await found(chunks, 'jsonl', query)).error.message).toContain('line 2, column 10 (offset 17)');
    }
  }
  const cut = await found([utf8('[1, [2], [3')], 'json', '$[*]');
  expect(cut).toMatchObject({
    items: [
      ['$[0]', 1],
      ['$[1]', [2]],
    ],
    error: { code: 'truncated' },
  });
  const values = Uint8Array.of(1, 2, 0xa1, 0x61, 0xff, 0, 3, 4);
  for (const query of ['$[*].*', '$[:-1].*', '$[-3].*', '$[?$[0]].*']) {
    for (const chunks of everyCut(values)) {
      expect((await found(chunks, 'cbor', query, { sequence: true })).error.offset).toBe(4);
    }
  }
});

test('validate finds a key of a kind that the format forbids, in a map that is read in pieces too', async () => {
  const bytes = bipf.encode({ '': 1, b: 2 });
  bytes[1] = bipf.encode([])[0];
  for (const chunks of everyCut(bytes)) {
    expect((await found(chunks, 'bipf', '$.b', { validate: true })).error.reason).toContain(
      'a key cannot be',
    );
  }
});

test('bad records are left out of the list', async () => {
  const bad = [];
  const options = { onBadRecord: (error) => bad.push(error.offset) };
  expect(await found([utf8('1\nx\n2\n')], 'jsonl', '$[*]', options)).toEqual({
    items: [
      ['$[0]', 1],
      ['$[1]', 2],
    ],
  });
  expect(bad).toEqual([2]);
});

test('without sequence, a stream is exactly one value', async () => {
  const two = spl.builder({ sequence: true }).value(1).value(2).finish();
  for (const [name, bytes] of [
    ['json', utf8('1 2')],
    ['bipf', joined(bipf.encode(1), bipf.encode(2))],
    ['spl', two],
  ]) {
    expect((await found([bytes], name, '$')).error.message).toContain('expected the end of the input');
    expect((await found([], name, '$')).error.code).toBe('truncated');
  }
});

test('a match comes as soon as its bytes have, and a list of records is read no further than it must be', async () => {
  for (const [format, parts, query] of [
    ['json', ['[{"n":1},', '{"n":2},'], '$[*].n'],
    ['jsonl', ['{"n":1}\n', '{"n":2}\n'], '$[:2].n'],
  ]) {
    let given = 0;
    const source = (function* () {
      while (given < parts.length) yield utf8(parts[given++]);
      throw new Error('read on');
    })();
    const { items, error } = await drain(matches(source, format, query), () => given);
    expect([items, error?.message]).toEqual([[1, 2], format === 'json' ? 'read on' : undefined]);
  }
});

describe('maxRecordBytes', () => {
  const entries = Array.from({ length: 3000 }, (_, i) => [`name${i}`, { version: i }]);
  const chunks = chunksOf(json.encode({ packages: Object.fromEntries(entries), list: entries }), 4096);
  const limited = (query) => found(chunks, 'json', query, { maxRecordBytes: 2000 });

  test('lets the entries of a huge map through one by one', async () => {
    expect((await limited('$.packages.*')).items).toEqual(
      entries.map(([key, value]) => [`$['packages']['${key}']`, value]),
    );
  });

  test.each(['$..version', '$.list[-500]', '$.list[2999,:2999]'])(
    'refuses what %s would keep waiting',
    async (query) => {
      expect((await limited(query)).error).toMatchObject({
        code: 'limit',
        reason: expect.stringContaining('would hold more than maxRecordBytes (2000)'),
      });
    },
  );

  test('refuses to gather more records', async () => {
    const { error } = await found([utf8('[1]\n'.repeat(99))], 'jsonl', '$[?@==$[0]]', { maxRecordBytes: 99 });
    expect(error.reason).toContain('needs all records at once');
  });

  test('counts the keys that are kept, and keeps none that no selector wants', async () => {
    const longKeys = Array.from({ length: 20 }, (_, i) => utf8(`"${String(i).padEnd(1e6, 'k')}":0,`));
    const read = (query) =>
      drain(
        matches([utf8('{'), ...longKeys, utf8('"z":1}')], 'json', query, { maxRecordBytes: 2e6 }),
        (match) => match.cursor().value(),
      );
    expect(await read('$.z')).toEqual({ items: [1] });
    expect((await read('$.*')).error.reason).toContain('(2000000) of keys');
  });
});

test('a wrong call is named', async () => {
  expect((await found([], 'tmframe', '$')).error.message).toContain('expected one of argdata, bipf');
  expect((await found([], 'json', {})).error.message).toContain('JSONPath');
  expect((await found([], 'json', '$', { path: 'a' })).error.message).toContain('leave out the option path');
});
