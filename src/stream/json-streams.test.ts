import fc from 'fast-check';
import * as insitu from '..';
import { forAllAsync } from '../testing/arbitraries';
import { chunksOf, joined, thrownBy, utf8 } from '../testing/helpers';
import { byBatches, byRecords, everyCut, inOneBuffer } from '../testing/streams';

/** A second copy of the library, whose kernels have failed to load. */
async function withoutWebAssembly() {
  let library;
  jest.isolateModules(() => (library = jest.requireActual('..')));
  const refusal = jest.spyOn(WebAssembly, 'Module').mockImplementation(() => {
    throw new Error('forbidden');
  });
  await byBatches([utf8('[{"a":1},'), utf8('2]')], 'json', {}, (c) => c.end(), library.batches);
  await byBatches([utf8('{"a":1}\n')], 'jsonl', {}, (c) => c.end(), library.batches);
  expect(refusal).toHaveBeenCalledTimes(3);
  refusal.mockRestore();
  return library;
}

const LIBRARIES = { with: insitu };
beforeAll(async () => void (LIBRARIES.without = await withoutWebAssembly()));

const ITEMS = [{ a: 'q"\\', 'é}': [1, { b: [] }] }, -1.5e3, '\\', null, [['😀]']], true];
const many = (count) =>
  Array.from({ length: count }, (_, id) => ({ id, text: `é"${'\\'.repeat(id % 5)}{`, in: [[id]] }));
const placeOf = (error) => /line \d+, column \d+ \(offset \d+\)/.exec(error.message)[0];

describe.each([
  ['records', 'with', byRecords],
  ['batches', 'with', byBatches],
  ['records', 'without', byRecords],
  ['batches', 'without', byBatches],
])('%s %s WebAssembly', (name, kernels, by) => {
  const read = (chunks, format, options?) => by(chunks, format, options, undefined, LIBRARIES[kernels][name]);
  const failure = async (text, format, options?) => (await read([utf8(text)], format, options)).error;

  test('the list at a path is the same wherever a document is cut', async () => {
    const text = JSON.stringify(
      { skip: ITEMS, list: 1, in: [0, { list: ITEMS, more: '}' }], end: {} },
      null,
      1,
    );
    const bytes = utf8(`\ufeff${text.replaceAll('\n', '\r\n')}\n`);
    for (const chunks of [...everyCut(bytes), chunksOf(bytes, 1)]) {
      expect(await read(inOneBuffer(chunks), 'json', { path: 'in[1].list' })).toEqual({ items: ITEMS });
    }
  });

  test('lines are the same wherever they are cut, and however they end', async () => {
    const ends = ['\n', '\r\n', '\r', '\n\n \t\r\n', '\n\ufeff', ''];
    const bytes = utf8(`\ufeff${ITEMS.map((item, i) => JSON.stringify(item) + ends[i]).join('')}`);
    for (const chunks of [...everyCut(bytes), chunksOf(bytes, 1)]) {
      expect(await read(inOneBuffer(chunks), 'jsonl')).toEqual({ items: ITEMS });
    }
  });

  test('UTF-16 is read', async () => {
    const inChunks = (text) => chunksOf(joined(Buffer.from(`\ufeff${text}`, 'utf16le')), 7);
    expect(await read(inChunks(JSON.stringify(ITEMS)), 'json')).toEqual({ items: ITEMS });
    expect(await read(inChunks('{"é":1}\r\n2'), 'jsonl')).toEqual({ items: [{ é: 1 }, 2] });
  });

  test.each([1000, 70_001, 1e6])(
    'an error after many windows has its place, in chunks of %i',
    async (size) => {
      const texts = many(2000).map((item) => JSON.stringify(item));
      for (const bad of ['{"é":[1}}', '{"é":tru}']) {
        const lines = [...texts, bad, '{}'];
        for (const [format, text] of [
          ['jsonl', lines.join('\r\n')],
          ['json', `[${lines.join(',\r\n')}]`],
          ['json', `[${lines.join(',')}]`],
        ]) {
          const { items, error } = await read(chunksOf(utf8(text), size), format);
          const expected = thrownBy(() => insitu.json.validate(text, { sequence: format === 'jsonl' }));
          expect([items.length, placeOf(error)]).toEqual([2000, placeOf(expected)]);
        }
      }
    },
  );

  test('with validate, a damaged text is taken only as JSON.parse takes it', () => {
    const texts = [...ITEMS, ...many(4)].map((item) => JSON.stringify(item));
    const FORMS = {
      json: [`[${texts.join(', ')}]`, (text) => JSON.parse(text)],
      jsonl: [
        texts.join('\n'),
        (text) => text.split('\n').flatMap((it) => (it.trim() ? [JSON.parse(it)] : [])),
      ],
    };
    return forAllAsync(
      [fc.constantFrom('json', 'jsonl'), fc.nat(), fc.constantFrom('', ...'"\\[]{},: \n1x'), fc.nat(99)],
      async (format, place, character, size) => {
        const [sound, parse] = FORMS[format];
        const text = [...sound].with(place % [...sound].length, character).join('');
        const { items, error } = await read(chunksOf(utf8(text), size + 1), format, { validate: true });
        if (!error) return expect(items).toEqual(parse(text));
        expect(() => parse(text)).toThrow();
        expect(error.name).toMatch(/^(Decode|Kind)Error$/);
      },
      300,
    );
  });

  test('a document that is cut off at any length is truncated', async () => {
    const bytes = utf8(JSON.stringify({ a: ITEMS, list: ITEMS, b: 12 }));
    for (let length = 0; length < bytes.length; length++) {
      const { items, error } = await read([bytes.subarray(0, length)], 'json', { path: 'list' });
      expect([items, error.code, error.offset]).toEqual([ITEMS.slice(0, items.length), 'truncated', length]);
    }
  });

  test('a line holds one whole value', async () => {
    for (const text of ['{}\n{} {}\n{}\n', '{}\n{\n}\n', '{}\n["\n"]\n']) {
      expect(await failure(text, 'jsonl')).toMatchObject({
        code: 'malformed',
        message: expect.stringContaining('line 2,'),
      });
    }
  });

  test('a path that leads to no list says what is there', async () => {
    expect((await failure('{"a":[]}', 'json')).message).toContain(
      'say where the list is with the option path',
    );
    expect((await failure('{"a":"b"}', 'json', { path: 'a' })).message).toContain('at a, found string');
    expect((await failure('{"a":{}}', 'json', { path: 'a.b' })).message).toContain('the map at a has no "b"');
    expect((await failure('[] []', 'json')).message).toContain('expected the end of the input');
  });

  test('limits hold for an element, and its size does not count for what is passed', async () => {
    const text = JSON.stringify({ skip: 'x'.repeat(900), list: [1, ['x'.repeat(200)]] });
    for (const size of [9, 9999]) {
      expect(
        await read(chunksOf(utf8(text), size), 'json', { path: 'list', maxRecordBytes: 100 }),
      ).toMatchObject({
        items: [1],
        error: { code: 'limit', offset: text.indexOf('["x') },
      });
    }
    expect((await failure('[[[[]]]]', 'json', { maxDepth: 3 })).code).toBe('limit');
    expect(await failure('[[[]]]', 'json', { maxDepth: 3 })).toBeUndefined();
  });
});

test.each([
  ['json', (text) => `[${text}]`],
  ['jsonl', (text) => text],
])('a long record of %s may come in tiny chunks', async (format, wrap) => {
  const value = { list: many(2000), text: '\\'.repeat(50_000) };
  const chunks = inOneBuffer(chunksOf(utf8(wrap(JSON.stringify(value))), 7));
  expect(await byBatches(chunks, format)).toEqual({ items: [value] });
});
