import fc from 'fast-check';
import { crc32, deflateRawSync, gunzipSync, gzipSync } from 'node:zlib';
import { chunksOf, drain, joined, utf8 } from '../../testing/helpers';
import { crc32ByTable } from '../crc32';
import { gunzipped } from './gunzip';

async function unpack(bytes, chunkSize = bytes.length) {
  async function* chunks() {
    yield* chunksOf(bytes, chunkSize);
  }
  const { items, error } = await drain(gunzipped(chunks()));
  return [Buffer.concat(items).toString(), error?.message];
}

const [ONE, TWO] = [gzipSync('one\n'), gzipSync('two\n')];
const SIZES = [1, 7, 40, 1 << 20];

test.each([
  ['zeros between members', joined(ONE, [0], TWO, Array(50).fill(0), ONE), 'one\ntwo\none\n', undefined],
  ['zeros at the end', joined(ONE, TWO, [0, 0]), 'one\ntwo\n', undefined],
  ['garbage at the end', joined(ONE, TWO, utf8('garbage')), 'one\ntwo\n', /other bytes after its end/],
  ['garbage after zeros', joined(ONE, [0, 0, 1]), 'one\n', /other bytes after its end/],
  ['garbage between members', joined(ONE, TWO, [9], ONE, TWO), 'one\ntwo\n', /other bytes after its end/],
  ['a cut in a trailer', joined(ONE, TWO.subarray(0, -1)), 'one\ntwo\n', /cut off/],
  ['a cut in a header', joined(ONE, TWO.subarray(0, 2)), 'one\n', /cut off/],
  [
    'a wrong checksum',
    joined(ONE, TWO.subarray(0, -8), [0, 0, 0, 0, 4, 0, 0, 0], ONE),
    'one\ntwo\n',
    /data check/,
  ],
  ['a wrong length', joined(ONE.subarray(0, -4), [5, 0, 0, 0]), 'one\n', /length check/],
])('%s', async (_, bytes, text, message) => {
  for (const size of SIZES) {
    expect(await unpack(bytes, size)).toEqual([text, message && expect.stringMatching(message)]);
  }
});

test('every optional field of a header is passed over, and its checksum is checked', async () => {
  const header = joined([0x1f, 0x8b, 8, 0x1e, 0, 0, 0, 0, 0, 3], [2, 0, 7, 7], utf8('name\0comment\0'));
  const check = crc32(header);
  const member = (low) => joined(header, [low, check >> 8], deflateRawSync('one\n'), ONE.subarray(-8));
  expect(String(gunzipSync(member(check)))).toBe('one\n');
  for (const size of SIZES) expect(await unpack(member(check), size)).toEqual(['one\n', undefined]);
  expect(await unpack(member(check + 1))).toEqual(['', expect.stringContaining('header crc')]);
});

test('many members, large and small, give what Node gives', async () => {
  const lines = Array.from({ length: 200 }, (_, i) => (i % 100 ? `${i}\n` : `${i}`.repeat(100_000)));
  // A stored block that holds a header, where the short cut for small members must not stop.
  const bytes = Buffer.concat([...lines.map((line) => gzipSync(line)), gzipSync(ONE, { level: 0 })]);
  for (const size of [1000, 1 << 20]) {
    expect(await unpack(bytes, size)).toEqual([String(gunzipSync(bytes)), undefined]);
  }
});

test("the checksum for older versions of Node is Node's", () => {
  fc.assert(
    fc.property(
      fc.uint8Array(),
      fc.nat(2 ** 32 - 1),
      (bytes, before) => crc32ByTable(bytes, before) === crc32(bytes, before),
    ),
    { seed: 3 },
  );
});
