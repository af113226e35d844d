import fc from 'fast-check';
import { batches, bson, columns, jsonPath, path, shape } from '..';
import { forAllAsync, valuesOf } from '../testing/arbitraries';
import { FORMATS } from '../testing/formats';
import { chunksOf, drain, expectSame, joined, utf8 } from '../testing/helpers';
import { show } from '../testing/show';
import { byBatches, byRecords, everyCut, inOneBuffer } from '../testing/streams';

const WITH_PATHS = FORMATS.filter(({ id }) => ['bipf', 'bson', 'cbor', 'json', 'msgpack'].includes(id));

describe.each(WITH_PATHS)('the list at a path of $name', (format) => {
  const optionsFor = (more?, ...steps) => ({
    ...format.options,
    path: path(...format.box, ...steps),
    ...more,
  });
  const failure = async (bytes, more?) =>
    (await byRecords([bytes], format.id, optionsFor(more, 'a', 'b'))).error;

  test('its elements are the records, wherever the chunks are cut', () =>
    forAllAsync(
      [fc.array(valuesOf(format), { maxLength: 6 }), fc.integer({ min: 1, max: 200 }), fc.boolean()],
      async (list, size, validate) => {
        const bytes = format.encode({ skip: list, in: [0, { list, more: 1 }], end: {} });
        for (const by of [byRecords, byBatches]) {
          const chunks = inOneBuffer(chunksOf(bytes, size));
          const options = optionsFor({ validate }, 'in', 1, 'list');
          expect(await by(chunks, format.id, options, (c) => show(c.value()))).toEqual({
            items: list.map((it) => show(it)),
          });
        }
      },
      30,
    ));

  test('a batch of them serves shapes, columns and queries', async () => {
    const rows = Array.from({ length: 3000 }, (_, id) => ({ id, text: 'é'.repeat(id % 40) }));
    const ids = rows.map(({ id }) => id);
    const stream = () =>
      batches(chunksOf(format.encode({ rows }), 50_000), format.id, optionsFor({}, 'rows'));
    const all = async (read) => (await drain(stream(), read)).items.flat();
    expectSame(await all((c) => shape([{ id: 'int', text: 'string' }]).read(c)), rows);
    expect(await all((c) => [...columns(c, { id: 'id' }).id])).toEqual(ids);
    expect(await all((c) => jsonPath('$[*].id').values(c))).toEqual(ids);
    expect((await all(() => 1)).length).toBeLessThan(10);
  });

  test('in a sequence, each value has such a list', async () => {
    const bytes = joined(
      ...[{ a: [1, 2] }, { a: [] }, { b: 0, a: [3] }, { b: 1 }].map((it) => format.encode(it)),
    );
    for (const chunks of everyCut(bytes)) {
      expect(await byBatches(chunks, format.id, optionsFor({ sequence: true }, 'a'))).toMatchObject({
        items: [1, 2, 3],
        error: { name: 'KindError', message: expect.stringContaining('has no "a"') },
      });
    }
  });

  test('what is there instead is named', async () => {
    for (const [b, kind] of [
      [7, 'int'],
      [7.5, 'float'],
      ['x', 'string'],
      [{}, 'map'],
    ]) {
      expect((await failure(format.encode({ a: { b } }))).message).toMatch(
        new RegExp(`a\\.b, found ${kind}$`),
      );
    }
  });

  test('the document is one whole value', async () => {
    const bytes = format.encode({ a: { b: [1, 'two'] }, c: 'some text' });
    for (let length = 0; length < bytes.length; length++) {
      expect((await failure(bytes.subarray(0, length))).code).toBe('truncated');
    }
    expect((await failure(joined(bytes, bytes))).message).toContain('expected the end of the input');
  });

  test('only an element is limited, and a bad one can be left out', async () => {
    const bytes = format.encode({ skip: 'x'.repeat(900), a: [1, ['Q'], 3, 'y'.repeat(200)] });
    const offset = bytes.indexOf(0x51);
    bytes[offset] = 0xc0;
    const bad = [];
    const options = optionsFor({ maxRecordBytes: 100, onBadRecord: (error) => bad.push(error.offset) }, 'a');
    expect(await byBatches(chunksOf(bytes, 64), format.id, options)).toMatchObject({
      items: [1, 3],
      error: { code: 'limit' },
    });
    expect(bad).toEqual([offset]);
  });
});

test('elements of BSON that have no bytes of their own are records too', async () => {
  for (const a of [[null], [null, null, 1, null]]) {
    for (const chunks of everyCut(bson.encode({ a }))) {
      expect(await byBatches(chunks, 'bson', { path: 'a', validate: true })).toEqual({ items: a });
    }
  }
});

test.each([
  ['{"m":["ok", "say "hi" now"]}', ['ok'], 'expected , or ]'],
  ['{"a":1/*,"m":[1],*/"m":[2]}', [], 'comment'],
  ['{"a":"b\n","m":[1]}', [], 'line'],
  ['{"a":"b\\\n","m":[1]}', [], 'line'],
  ['{"m":[1,NaN]}', [1], 'NaN'],
])('%j gives no wrong record before its error', async (text, items, cause) => {
  for (const chunks of everyCut(utf8(text))) {
    const found = await byRecords(chunks, 'json', { path: 'm' });
    expect([found.items, found.error.reason]).toEqual([items, expect.stringContaining(cause)]);
  }
});
