import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Encoder, Tag } from 'cbor-x';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { EncodeError, Tagged, Timestamp, cbor, convert } from '../..';
import { forAll } from '../../testing/arbitraries';
import { FORMATS } from '../../testing/formats';
import { ROOT, expectSame, scratchFolder } from '../../testing/helpers';
import { expectBothWays, expectUnsupported, peerValues } from '../../testing/peers';

// cborg comes only as ES modules, which Jest does not load.
const outfile = join(scratchFolder(), 'cborg.cjs');
buildSync({
  stdin: { contents: "export * from 'cborg';", resolveDir: ROOT },
  bundle: true,
  format: 'cjs',
  outfile,
});
const cborg = createRequire(__filename)(outfile);

const cborX = new Encoder({ useRecords: false, tagUint8Array: false });

test('cborg reads what we write, and we read what it writes', () => {
  // It sorts keys unless it is told not to, and writes the narrowest float.
  const peer = {
    encode: (value) => cborg.encode(value, { mapSorter: () => 0 }),
    decode: (bytes) => cborg.decode(bytes, { strict: true }),
  };
  const wide = fc.bigInt(2n ** 54n, 2n ** 64n - 1n);
  const halves = fc.integer({ min: -999, max: 999 }).map((n) => n + 0.5);
  expectBothWays(
    cbor,
    peer,
    peerValues(
      wide,
      wide.map((n) => -n),
      halves,
      fc.float().filter((n) => n % 1 !== 0),
    ),
  );
});

test('we write the bytes that cborg writes with floats of 64 bits', () => {
  const options = { float64: true, mapSorter: () => 0 };
  forAll([peerValues()], (value) => expectSame(cbor.encode(value), cborg.encode(value, options)));
});

test('cbor-x reads what we write, and we read what it writes', () => {
  const dates = fc.integer({ min: -1e11, max: 3e12 }).map((ms) => new Date(ms));
  const huge = fc.bigInt(2n ** 65n, 2n ** 200n);
  expectBothWays(
    cbor,
    cborX,
    peerValues(
      dates,
      huge,
      huge.map((n) => -n),
    ),
  );
});

test('tags pass to and from cbor-x', () => {
  expectSame(cbor.decode(cborX.encode(new Tag([1], 4000))), new Tagged(4000, [1]));
  expect(cborX.decode(cbor.encode(new Tagged(4000, [1])))).toEqual(new Tag([1], 4000));
});

test('every millisecond that cbor-x writes as a float comes back', () => {
  expect(String(cbor.decode(Buffer.from('c1fb41d954fc4007df3b', 'hex')))).toBe('2023-11-14T22:13:20.123Z');
  for (const second of [-2e9, -1, 0, 1.7e9, 4e11]) {
    const times = Array.from({ length: 1000 }, (_, ms) => second * 1000 + ms);
    const found = cbor.decode<Timestamp[]>(cborX.encode(times.map((ms) => new Date(ms))));
    expectSame(
      found,
      times.map((ms) => new Timestamp(BigInt(ms) * 1_000_000n)),
    );
  }
});

test('a time that is patched into a float reads back the same, here and in cbor-x', () => {
  const bytes = cborX.encode(new Date(1500));
  const date = new Date(1_700_000_000_123);
  expect(cbor.cursor(bytes).patch(date)).toBe(true);
  expect([cbor.decode<Timestamp>(bytes).toDate(), cborX.decode(bytes)]).toEqual([date, date]);
});

const shared = { name: 'a repeated string' };

test.each([
  [{ useRecords: true }, 'records of cbor-x'],
  [{ structuredClone: true }, 'shared values'],
  [{ pack: true }, 'packed values'],
  [{ bundleStrings: true }, 'bundled strings'],
])('what cbor-x writes with %j is refused by name, even where it is skipped', (options, name) =>
  expectUnsupported(
    'cbor',
    new Encoder({ useRecords: false, ...options }).encode([[shared, shared, shared], 7, 8]),
    name,
  ),
);

describe.each(FORMATS.filter(({ id, has }) => id !== 'cbor' && has('map') && has('bytes')))(
  'to $name',
  (format) => {
    const converted = (bytes) => {
      const builder = format.builder();
      convert(cbor.cursor(bytes), builder);
      return builder.finish();
    };

    test('tag 64 on bytes and tag 259 on a map are dropped', () => {
      const bytes = new Encoder({ useRecords: false, tagUint8Array: true }).encode(
        new Map([['a', Uint8Array.of(1)]]),
      );
      expectSame(cbor.decode(bytes), new Tagged(259, { a: new Tagged(64, Uint8Array.of(1)) }));
      const plain = format.decode(format.encode({ a: Uint8Array.of(1) }));
      for (const written of [converted(bytes), format.encode(cbor.decode(bytes))]) {
        expectSame(format.decode(written), plain);
      }
    });

    test('on any other content they are refused', () => {
      for (const value of [
        new Tagged(64, {}),
        new Tagged(259, Uint8Array.of(1)),
        new Tagged(259, new Timestamp(0n)),
      ]) {
        expect(() => converted(cbor.encode(value))).toThrow(EncodeError);
        expect(() => format.encode(value)).toThrow(EncodeError);
      }
    });
  },
);

test('from CBOR to CBOR, tags 64 and 259 are kept', () => {
  const bytes = cbor.encode(new Tagged(259, { a: new Tagged(64, Uint8Array.of(1)) }));
  const builder = cbor.builder();
  convert(cbor.cursor(bytes), builder);
  expectSame([bytes[0], builder.finish()], [0xd9, bytes]);
});
