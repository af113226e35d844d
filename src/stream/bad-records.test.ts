import fc from 'fast-check';
import { batches, json, records } from '..';
import { BaseCursor } from '../core/read/cursor';
import { forAllAsync } from '../testing/arbitraries';
import { chunksOf, joined, utf8 } from '../testing/helpers';
import { STREAMS, byBatches, byRecords, everyCut, inOneBuffer } from '../testing/streams';

/** The values and the reports in the order in which they came, and then the error that was thrown, if any. */
async function eventsOf(by, chunks, name, options?) {
  const events = [];
  const onBadRecord = (error) => events.push(`bad ${error.code} ${error.message}`);
  const read = (cursor) => events.push(cursor.value());
  const { error } = await by(inOneBuffer(chunks), name, { ...options, onBadRecord }, read);
  return error ? [...events, `thrown ${error.message}`] : events;
}

const placesIn = (events) => events.map((it) => (/^bad /.test(it) ? /line \d+|limit/.exec(it)[0] : it));

describe.each([
  ['records', byRecords],
  ['batches', byBatches],
])('%s', (_name, by) => {
  test('JSON Lines goes on at the next line, wherever the chunks are cut', async () => {
    const lines = [
      '{"a":1}',
      '{"a":tru}',
      'text',
      '[2]',
      '',
      '{"a":"b',
      '{} {}',
      `"${'x'.repeat(99)}"`,
      '3',
      '[}',
      '{"a":',
    ];
    const bytes = utf8(lines.join('\r\n'));
    const whole = await eventsOf(by, [bytes], 'jsonl', { maxRecordBytes: 30 });
    expect(placesIn(whole)).toEqual([
      { a: 1 },
      'line 2',
      'line 3',
      [2],
      'line 6',
      'line 7',
      'limit',
      3,
      'line 10',
      'line 11',
    ]);
    expect(whole.at(-1)).toMatch(/^bad truncated/);
    for (const chunks of [...everyCut(bytes), chunksOf(bytes, 1), chunksOf(bytes, 29)]) {
      expect(await eventsOf(by, chunks, 'jsonl', { maxRecordBytes: 30 })).toEqual(whole);
    }
  });

  test('bad lines are found among many runs', async () => {
    const values = Array.from({ length: 4000 }, (_, id) => ({ id, text: 'é'.repeat(id % 20) }));
    const isBad = (i) => i % 1300 === 999;
    const text = values.map((value, i) => (isBad(i) ? '{"id":01}' : JSON.stringify(value))).join('\n');
    const expected = values.map((value, i) => (isBad(i) ? `line ${i + 1}` : value));
    for (const size of [5000, 1e6]) {
      expect(placesIn(await eventsOf(by, chunksOf(utf8(text), size), 'jsonl'))).toEqual(expected);
    }
  });

  test('a bad element is left out, and broken brackets end a document', async () => {
    const bytes = utf8('[1, {"a":tru},\n2x, [3], {"a":[}, 5]');
    for (const chunks of everyCut(bytes)) {
      const events = placesIn(await eventsOf(by, chunks, 'json'));
      expect(events).toEqual([
        1,
        'line 1',
        'line 2',
        [3],
        expect.stringMatching(/^thrown .*line 2, column 16/),
      ]);
    }
  });

  test('JSON values follow each other on any number of lines', async () => {
    const bytes = utf8('\ufeff{"a":\n1}[2]"s" 3\n\x1e{"b":0x}\n\x1etrue\n\ufeff{\n}\n4');
    for (const chunks of [...everyCut(bytes), chunksOf(bytes, 1)]) {
      const events = await eventsOf(by, chunks, 'json', { sequence: true });
      expect(placesIn(events)).toEqual([{ a: 1 }, [2], 's', 3, 'line 3', true, {}, 4]);
    }
    expect(await by([], 'json', { sequence: true })).toEqual({ items: [] });
    expect(await by([utf8('1, 2')], 'json', { sequence: true })).toMatchObject({
      items: [1],
      error: { offset: 1 },
    });
    expect(await by([utf8('[1] {"a"')], 'json', { sequence: true })).toMatchObject({
      items: [[1]],
      error: { code: 'truncated' },
    });
  });
});

describe.each(STREAMS)('$name', (format) => {
  const sound = format.write(Array.from({ length: 40 }, (_, i) => [i, 'é'.repeat(i % 9), [i % 7]]));

  test('a record with bad text is reported at its offset, and the others are read', async () => {
    const bytes = format.write([1, ['Q'], 3]);
    const offset = bytes.indexOf(0x51);
    bytes[offset] = 0xc0;
    const bad = [];
    const options = { ...format.options, onBadRecord: (error) => bad.push(error.offset) };
    const { items } = await byBatches([bytes], format.id, options, (c) => c.value());
    expect([items.map((it) => format.box.reduce((value, key) => value[key], it)), bad]).toEqual([
      [1, 3],
      [offset],
    ]);
  });

  test('any damage gives the same events in runs as byte by byte', () =>
    forAllAsync(
      [fc.nat(sound.length - 1), fc.nat(255), fc.integer({ min: 2, max: 900 })],
      async (at, byte, size) => {
        const bytes = joined(sound).fill(byte, at, at + 1);
        const expected = await eventsOf(byRecords, chunksOf(bytes, 1), format.id, format.options);
        for (const by of [byRecords, byBatches]) {
          expect(await eventsOf(by, chunksOf(bytes, size), format.id, format.options)).toEqual(expected);
        }
      },
      15,
    ));
});

test('an error that onBadRecord throws ends the stream, and a wrong one is named', async () => {
  const onBadRecord = () => {
    throw new Error('enough');
  };
  expect(await byBatches([utf8('1\nx\n2\n')], 'jsonl', { onBadRecord })).toMatchObject({
    items: [1],
    error: { message: 'enough' },
  });
  expect((await byRecords([], 'jsonl', { onBadRecord: true })).error.message).toContain(
    'a function as onBadRecord',
  );
});

test("a format's entry has records and batches for its own names only", async () => {
  for (const [by, own, general] of [
    [byRecords, json.records, records],
    [byBatches, json.batches, batches],
  ]) {
    const read = (name, from) => by([utf8('[1,2]\n')], name, {}, undefined, from);
    for (const name of ['json', 'jsonl']) expect(await read(name, own)).toEqual(await read(name, general));
    expect((await read('bipf', own)).error.message).toBe(
      'expected one of json, jsonl as the name of the format',
    );
  }
});

test('the first record of a large chunk comes before all of the chunk is validated', async () => {
  const check = jest.spyOn(BaseCursor.prototype, 'check');
  await records([new Uint8Array(1e6)], 'msgpack', { validate: true }).next();
  const count = check.mock.calls.length;
  check.mockRestore();
  expect(count).toBeGreaterThan(0);
  expect(count).toBeLessThan(1e5);
});
