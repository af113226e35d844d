import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Encoder, Tag } from 'cbor-x';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { Tagged, cbor } from '../..';
import { forAll } from '../../testing/arbitraries';
import { ROOT, expectSame, scratchFolder, thrownBy } from '../../testing/helpers';
import { expectBothWays, peerValues } from '../../testing/peers';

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
  // It writes a time as a float of seconds, which is exact for eighths.
  const dates = fc.integer({ min: -1e9, max: 2e10 }).map((eighths) => new Date(125 * eighths));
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

test('the records and shared values of cbor-x are refused by name, even where they are skipped', () => {
  const shared = { a: 1 };
  for (const [options, name] of [
    [{ useRecords: true }, 'records of cbor-x'],
    [{ useRecords: false, structuredClone: true }, 'shared values'],
  ]) {
    const bytes = new Encoder(options).encode([[shared, shared], 3]);
    for (const read of [cbor.decode, (input) => cbor.cursor(input).get('[1]')]) {
      const error = thrownBy(() => read(bytes));
      expect([error.code, error.message]).toEqual(['unsupported', expect.stringContaining(name)]);
    }
  }
});
