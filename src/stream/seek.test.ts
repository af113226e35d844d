import fc from 'fast-check';
import { bipf, path, seekAsync } from '..';
import { forAllAsync, lookUp, pathsIn, steps, valuesOf } from '../testing/arbitraries';
import { FORMATS } from '../testing/formats';
import { expectSame } from '../testing/helpers';

const SEEKABLE = ['argdata', 'bipf', 'bson', 'cbor', 'json', 'msgpack', 'tnetstring'];

/** A source that lists the lengths of its reads. */
function counting(bytes) {
  const reads = [];
  const read = async (offset, length) => (reads.push(length), bytes.subarray(offset, offset + length));
  return { size: bytes.length, read, reads };
}

describe.each(FORMATS.filter(({ id }) => SEEKABLE.includes(id)))('$name', (format) => {
  const seek = (source, ...where) =>
    seekAsync(source, format.id, path(...format.box, ...where), format.options);

  test('seekAsync finds in a Blob what seek finds', () =>
    forAllAsync(
      [valuesOf(format), fc.array(steps, { maxLength: 3 })],
      async (value, guesses) => {
        const blob = new Blob([format.encode(value)]);
        for (const where of [...pathsIn(value), ...guesses]) {
          expectSame((await seek(blob, ...where))?.value(), lookUp(value, where));
        }
      },
      15,
    ));

  test('blocks grow while it reads on, and a long value is read whole', async () => {
    const list = Array.from({ length: 8000 }, (_, id) => ({ id, text: 'x'.repeat(id % 400) }));
    const long = list.slice(0, 30).map(({ id }) => String(id).repeat(20_000));
    const bytes = format.encode({ long, list });
    for (const [where, value] of [
      [['list', 7999, 'id'], 7999],
      [['long'], long],
      [['long', 29], long[29]],
    ]) {
      const source = counting(bytes);
      expect((await seek(source, ...where)).value()).toEqual(value);
      if (where.at(-1) !== 29) expect(source.reads.length).toBeLessThanOrEqual(10);
    }
  });
});

test('a value behind 50 MB of BIPF takes two small reads', async () => {
  const source = counting(bipf.encode({ samples: new Uint8Array(50e6), meta: { title: 'run' } }));
  expect((await seekAsync(source, 'bipf', 'meta.title')).string()).toBe('run');
  expect(source.reads).toEqual([16_384, 16]);
});

test.each(['argdata', 'bipf', 'tnetstring'])(
  'a key of %s whose length rules it out is not read',
  async (name) => {
    const bytes = FORMATS.find(({ id }) => id === name).encode({ ['k'.repeat(99)]: 1, n: 7 });
    expect((await seekAsync(counting(bytes), name, 'n', { maxRecordBytes: 8 })).value()).toBe(7);
  },
);

test('a short, long or failed read names its offset', async () => {
  const bytes = bipf.encode({ a: new Uint8Array(99_999), b: 1 });
  const cause = new Error('the line is down');
  const faulty = (read) => ({
    size: bytes.length,
    read: (at, length) => (at === 0 ? counting(bytes).read(at, length) : read(at)),
  });
  const failure = (read) => seekAsync(faulty(read), 'bipf', 'b').catch((error) => error);
  const start = `the read of 7 bytes at offset ${bytes.length - 7}`;
  expect((await failure(async (at) => bytes.subarray(at, at + 3))).message).toBe(`${start} gave 3 bytes`);
  expect((await failure(async () => bytes)).message).toBe(`${start} gave ${bytes.length} bytes`);
  expect(await failure(() => Promise.reject(cause))).toMatchObject({
    name: 'InsituError',
    message: `${start} failed: the line is down`,
    cause,
  });
});

test('a wrong call is named', async () => {
  await expect(seekAsync(new Uint8Array(1), 'bipf', 'a')).rejects.toThrow('expected a Blob');
  await expect(seekAsync({ ...counting([]), size: NaN }, 'bipf', 'a')).rejects.toThrow(
    'as the size, found NaN',
  );
  await expect(seekAsync(new Blob([]), 'jsonl', 'a')).rejects.toThrow('expected one of argdata, bipf');
  await expect(seekAsync(new Blob([]), 'bipf', 'a')).rejects.toMatchObject({ code: 'truncated' });
});
