import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { EncodeError, bipf, cbor, spl, tmframe } from '../..';
import { forAll } from '../../testing/arbitraries';
import { FORMATS } from '../../testing/formats';
import { ROOT } from '../../testing/helpers';

test.each(FORMATS.filter(({ box }) => box.length === 0))(
  '$name: finishInto writes what finish returns',
  (format) => {
    const builder = format.builder();
    // The sizes lie on both sides of each change in how bytes are copied, and make the buffer grow.
    for (const size of [1, 28, 31, 32, 33, 250, 3000, 90, 16_380, 20_000, 64]) {
      const value = [['x'.repeat(size)], size];
      const expected = format.encode(value);
      const target = new Uint8Array(expected.length + 5).fill(7);
      expect(builder.reset().value(value).finishInto(target, 3)).toBe(expected.length);
      expect(Buffer.compare(target, Buffer.concat([Buffer.alloc(3, 7), expected, Buffer.alloc(2, 7)]))).toBe(
        0,
      );
    }
  },
);

test.each([
  ['bipf', () => bipf.builder().value({ a: 1 })],
  ['tmframe', () => tmframe.builder().zero(0n)],
])('%s: bytes that do not fit leave the buffer and the builder as they were', (_name, make) => {
  const builder = make();
  const target = new Uint8Array(8);
  expect(() => builder.finishInto(target, 1)).toThrow(
    'expected room for 8 bytes at offset 1, found room for 7',
  );
  for (const offset of [-1, 0.5, 9, NaN]) {
    expect(() => builder.finishInto(target, offset)).toThrow('an offset');
  }
  expect([...target]).toEqual(Array(8).fill(0));
  expect(builder.finishInto(target.buffer)).toBe(8);
  expect([...target]).toEqual([...make().finish()]);
});

test('finishInto refuses an unfinished value, and writes the preamble of an empty sequence once', () => {
  const target = new Uint8Array(9);
  expect(() => bipf.builder().beginList().finishInto(target)).toThrow(EncodeError);
  expect(() => cbor.builder({ sequence: true }).tag(99).finishInto(target)).toThrow('a value for the tag');
  const builder = spl.builder({ sequence: true });
  expect([builder.finishInto(target), builder.finishInto(target)]).toEqual([2, 2]);
  expect([...builder.int(1).finish()]).toEqual([...spl.encode(1)]);
});

test('a frame has the same bytes whether its time and its integer come with or without a bigint', () => {
  const most = 9_223_372_036_854;
  const whole = fc.oneof(fc.maxSafeInteger(), fc.constantFrom(-(2 ** 63), 2 ** 63 - 1024, -1, 2 ** 32));
  forAll([fc.integer({ min: -most, max: most }), whole], (ms, v1) => {
    const expected = tmframe.builder().int(BigInt(ms) * 1_000_000n, BigInt(v1));
    expect([...tmframe.builder().int(new Date(ms), v1).finish()]).toEqual([...expected.finish()]);
  });
  expect(() => tmframe.builder().zero(new Date(most + 1))).toThrow('outside 64 bits');
  expect(() => tmframe.builder().int(0n, 2 ** 63)).toThrow('at most 64 bits');
});

test('a cycle is refused at any depth, and a value that is only shared is not', () => {
  for (const [depth, backTo] of [
    [3, 1],
    [32, 31],
    [33, 32],
    [40, 0],
    [50, 45],
  ]) {
    const lists = Array.from({ length: depth }, () => []);
    lists.reduce((outer, inner) => (outer.push(inner), inner));
    expect(bipf.decode(bipf.builder().value([lists[0], lists[0]]).finish())).toEqual([lists[0], lists[0]]);
    lists.at(-1).push(lists[backTo]);
    expect(() => bipf.builder().value(lists[0])).toThrow('a cycle');
  }
});

test('a reused builder of BIPF, argdata or TMFRAME makes no garbage', () => {
  const flags = ['--expose-gc', '--min-semi-space-size=16', '--no-concurrent-recompilation'];
  const script = join(ROOT, 'src/testing/builder-garbage.cjs');
  const costs = Object.entries(JSON.parse(execFileSync(process.execPath, [...flags, script])));
  expect(costs).toHaveLength(6);
  // The smallest object has 12 bytes. What is left below that comes from measuring.
  expect(costs.filter(([, bytes]) => !(Math.abs(bytes) < 4))).toEqual([]);
});
