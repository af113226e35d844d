import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { bipf, records, spl, tmframe } from '..';
import { forAllAsync, valuesOf } from '../testing/arbitraries';
import { chunksOf, drain, expectSame, scratchFolder, utf8 } from '../testing/helpers';
import { writeLog } from '../testing/scuttlebutt.cjs';
import { STREAMS, byBatches } from '../testing/streams';

const valueOf = (record) => record.cursor().value();

describe.each(STREAMS)('$name', (format) => {
  const valueIn = (record) => format.unboxed(record.cursor()).value();
  const read = (chunks, more?) => drain(records(chunks, format.id, { ...format.options, ...more }), valueIn);

  test('the records are the same wherever the chunks are cut', () =>
    forAllAsync(
      [fc.array(valuesOf(format), { maxLength: 5 }), fc.integer({ min: 1, max: 70 })],
      async (values, size) => {
        const bytes = format.write(values);
        for (const chunks of [[bytes], chunksOf(bytes, size)]) {
          expectSame(await read(chunks), { items: values });
        }
      },
      20,
    ));

  test('a cut-off tail gives the good records, then an error with its offset in the stream', async () => {
    const good = format.write([['one'], 'two']);
    const bytes = format.write([['one'], 'two', ['x'.repeat(130), 3]]);
    // A text needs no last line break, and names the place where it ends.
    for (let length = good.length + 1; length < bytes.length - (format.isText ? 1 : 0); length++) {
      const { items, error } = await read(chunksOf(bytes.subarray(0, length), 7));
      const offset = format.isText ? length : good.length;
      expect([items, error.code, error.offset]).toEqual([[['one'], 'two'], 'truncated', offset]);
    }
  });

  test('validate finds damage inside a record, at its offset in the stream', async () => {
    const bytes = format.write([1, ['Q'], 3]);
    const offset = bytes.indexOf(0x51);
    bytes[offset] = 0xc0;
    for (const size of [1, 99]) {
      expect(await read(chunksOf(bytes, size), { validate: true })).toMatchObject({
        items: [1],
        error: { code: 'malformed', offset },
      });
    }
  });

  test('a record within a chunk is not copied', async () => {
    const bytes = format.write([1, 'two']);
    const { items } = await drain(records([bytes], format.id));
    expect(items.map((record) => record.bytes.buffer === bytes.buffer)).toEqual([true, true]);
    expect(items.map(valueIn)[0]).toBe(1);
  });

  test('a record may span thousands of chunks that share one buffer', async () => {
    const value = ['x'.repeat(200_000), 1];
    const buffer = new Uint8Array(13);
    function* reusing() {
      for (const chunk of chunksOf(format.write([value, 2]), 13)) {
        yield (buffer.set(chunk), buffer.subarray(0, chunk.length));
      }
    }
    expect(await read(reusing())).toEqual({ items: [value, 2] });
  });

  test('a record past maxRecordBytes is refused before it has all come', async () => {
    const bytes = format.write([1, format.isText ? 'x'.repeat(5000) : new Uint8Array(5000)]);
    const { items, error } = await read([bytes.subarray(0, format.isText ? 1100 : 60)], {
      maxRecordBytes: 1000,
    });
    expect([items, error.code, error.offset]).toEqual([[1], 'limit', format.write([1]).length]);
  });
});

test('Node streams and web streams serve alike', async () => {
  const chunks = chunksOf(bipf.builder({ sequence: true }).value({ a: 1 }).value(2).finish(), 3);
  for (const stream of [Readable.from(chunks), Readable.toWeb(Readable.from(chunks))]) {
    expect(await drain(records(stream, 'bipf'), valueOf)).toEqual({ items: [{ a: 1 }, 2] });
  }
});

test('bad framing is malformed at its offset, and a wrong call is named', async () => {
  expect(await drain(records(chunksOf(utf8('1:1#12x'), 2), 'tnetstring'), valueOf)).toMatchObject({
    items: [1],
    error: { code: 'malformed', offset: 6 },
  });
  expect((await drain(records([], 'loads'))).error.message).toContain('expected one of');
  expect((await drain(records(['text'], 'bipf'))).error.message).toContain('expected a buffer');
});

test("SPL's key strings serve every record", async () => {
  const bytes = spl
    .builder({ sequence: true, keys: ['key'] })
    .value(['key'])
    .value('key')
    .finish();
  expect(await drain(records(chunksOf(bytes, 2), 'spl'), valueOf)).toEqual({ items: [['key'], 'key'] });
});

test("SPL's key strings outlive a chunk whose memory is used again", async () => {
  const bytes = spl
    .builder({ sequence: true, keys: ['key'] })
    .value('key')
    .finish();
  function* chunks() {
    const buffer = bytes.slice(0, -1);
    yield buffer;
    yield buffer.fill(bytes.at(-1)).subarray(0, 1);
  }
  expect(await drain(records(chunks(), 'spl'), valueOf)).toEqual({ items: ['key'] });
});

test('a frame of TMFRAME is a record', async () => {
  const bytes = tmframe.builder().float(8n, 1).event(16n, 13, 'text').na(24n).finish();
  const read = (record) => [record.offset, Number(record.cursor().time())];
  expect(await drain(records(chunksOf(bytes, 5), 'tmframe'), read)).toEqual({
    items: [
      [0, 8],
      [16, 16],
      [37, 24],
    ],
  });
});

describe('a log of async-append-only-log', () => {
  const file = join(scratchFolder(), 'log.bipf');
  const read = (chunks) =>
    drain(records(chunks, 'ssb-log'), (record) => [record.offset, valueOf(record).key]);
  let [bytes, expected] = [];

  beforeAll(async () => {
    const { log, offsets } = await writeLog(
      file,
      Array.from({ length: 200 }, (_, i) => ({ text: 'x'.repeat(9 * i) })),
    );
    for (const i of [0, 77, 199]) await promisify(log.del)(offsets[i]);
    await promisify(log.onDeletesFlushed)();
    await promisify(log.close)();
    bytes = readFileSync(file);
    expected = offsets.map((offset, i) => [offset, `%${i}`]).filter((_, i) => ![0, 77, 199].includes(i));
  });

  test.each([1 << 20, 65_536, 1001, 37])(
    'reads in chunks of %i, without its deleted records',
    async (size) => {
      expect(bytes.length).toBeGreaterThan(2 * 65_536);
      expect(await read(chunksOf(bytes, size))).toEqual({ items: expected });
      const keys = await byBatches(chunksOf(bytes, size), 'ssb-log', {}, (c) => c.get('key'));
      expect(keys).toEqual({ items: expected.map(([, key]) => key) });
    },
  );

  test('tells of a stray byte at the very end of a block', async () => {
    const stray = Buffer.from(bytes).fill(1, bytes.length - 1);
    expect(await read([stray])).toMatchObject({
      items: expected,
      error: { code: 'malformed', offset: bytes.length - 1 },
    });
  });

  test('tells of a cut, and of a length that was wiped', async () => {
    expect(await read([bytes.subarray(0, -10)])).toMatchObject({
      items: expected,
      error: { code: 'truncated' },
    });
    const [offset] = expected[5];
    const wiped = Buffer.from(bytes).fill(0, offset, offset + 2);
    expect(await read([wiped])).toMatchObject({
      items: expected.slice(0, 5),
      error: { code: 'malformed', offset: offset + 2 },
    });
  });
});
