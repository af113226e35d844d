import fc from 'fast-check';
import { batches, bipf, columns, path, tmframe } from '..';
import { forAllAsync, valuesOf } from '../testing/arbitraries';
import { chunksOf, drain, expectSame } from '../testing/helpers';
import { STREAMS, byBatches, byRecords, everyCut, inOneBuffer } from '../testing/streams';

const many = (count) => Array.from({ length: count }, (_, i) => [i, 'é'.repeat(i % 23), [i % 7]]);

describe.each(STREAMS)('$name', (format) => {
  const inBox = (cursor) => format.box.reduce((value, key) => value[key], cursor.value());
  const read = (chunks, more?) => byBatches(chunks, format.id, { ...format.options, ...more }, inBox);

  test('batches hold the values that were written', () =>
    forAllAsync(
      [fc.array(valuesOf(format), { maxLength: 8 }), fc.integer({ min: 1, max: 200 })],
      async (values, size) => {
        expectSame(await read(chunksOf(format.write(values), size)), { items: values });
      },
      20,
    ));

  test('a cut at any place changes nothing', async () => {
    const values = many(8);
    for (const chunks of everyCut(format.write(values))) {
      expect(await read(inOneBuffer(chunks))).toEqual({ items: values });
    }
  });

  test('scalars and containers may take turns', async () => {
    const values = many(1500).map((value, i) => (i % 300 < 200 ? value : value[1]));
    expectSame(await read([format.write(values)]), { items: values });
  });

  test('a chunk of many records takes few cursors', async () => {
    const bytes = format.write(many(3000));
    const { items } = await drain(batches(chunksOf(bytes, 32_768), format.id, format.options));
    expect(items.length).toBeLessThan(30);
    expectSame(await read(chunksOf(bytes, 32_768)), { items: many(3000) });
  });

  test('damage, a cut and a limit end batches where they end records', () => {
    const sound = format.write(many(60));
    const place = fc.nat(sound.length - 1);
    const options = fc.record({ validate: fc.boolean(), maxRecordBytes: fc.constantFrom(45, 70, 1e6) });
    return forAllAsync(
      [place, fc.nat(255), place, fc.integer({ min: 1, max: 900 }), options],
      async (at, byte, cut, size, more) => {
        const bytes = sound.slice(0, Math.max(2 * cut, at + 1)).fill(byte, at, at + 1);
        const outcome = async (by, chunks) => {
          const { items, error } = await by(chunks, format.id, { ...format.options, ...more }, (c) =>
            c.kind(),
          );
          return [items, error?.message, error?.code];
        };
        expect(await outcome(byBatches, chunksOf(bytes, size))).toEqual(await outcome(byRecords, [bytes]));
      },
      150,
    );
  });

  test('a batch may be reset onto other records', async () => {
    const read = (cursor) => {
      const values = [];
      while (cursor.next()) values.push(inBox(cursor));
      return values;
    };
    const {
      items: [first],
    } = await drain(batches([format.write(many(90))], format.id, format.options));
    const other = many(99).reverse();
    expect(read(first.reset(format.write(other))).slice(-99)).toEqual(other);
  });

  test('a batch serves columns', async () => {
    const read = (cursor) => [...columns(cursor, { id: path(...format.box, 0) }).id];
    const { items } = await drain(
      batches(chunksOf(format.write(many(90)), 700), format.id, format.options),
      read,
    );
    expect(items.flat()).toEqual(many(90).map(([id]) => id));
  });
});

test("a batch's offset places its records in the stream", async () => {
  const bytes = bipf.builder({ sequence: true }).value('one').value('two').value('three').finish();
  const starts = [];
  const stream = batches(chunksOf(bytes, 5), 'bipf');
  for await (const cursor of stream) while (cursor.next()) starts.push(stream.offset + cursor.start());
  expect(starts).toEqual([0, 4, 8]);
});

test('frames come in batches too', async () => {
  const times = Array.from({ length: 200 }, (_, i) => BigInt(8 * i));
  const bytes = times.reduce((frames, time) => frames.float(time, 1), tmframe.builder()).finish();
  expectSame(await byBatches(chunksOf(bytes, 999), 'tmframe', {}, (c) => c.time()), { items: times });
});

test('a path is refused where records lie at the top', async () => {
  expect((await byBatches([], 'jsonl', { path: 'a' })).error.message).toContain('leave out the option path');
});
