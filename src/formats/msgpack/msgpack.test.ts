import * as official from '@msgpack/msgpack';
import fc from 'fast-check';
import { Packr } from 'msgpackr';
import { EncodeError, Extension, Timestamp, msgpack } from '../..';
import { forAll } from '../../testing/arbitraries';
import { expectSame } from '../../testing/helpers';
import { expectBothWays, expectUnsupported, peerValues } from '../../testing/peers';

const packr = new Packr({ useRecords: false, int64AsType: 'auto' });
const dates = fc.date({ noInvalidDate: true, min: new Date(-1e13), max: new Date(1e14) });

test('@msgpack/msgpack reads what we write, and we read what it writes', () => {
  expectBothWays(msgpack, official, peerValues(dates));
});

test('msgpackr reads what we write, and we read what it writes', () => {
  expectBothWays(msgpack, packr, peerValues(dates, fc.bigInt(2n ** 54n, 2n ** 64n - 1n)));
});

test('we write the bytes that @msgpack/msgpack writes', () => {
  forAll([peerValues(dates)], (value) => expectSame(msgpack.encode(value), official.encode(value)));
});

test.each([0, 1, 2, 3, 4, 8, 16, 17, 255, 256, 65_535, 65_536])(
  'headers for an amount of %i are those of @msgpack/msgpack',
  (size) => {
    const bytes = new Uint8Array(size);
    const map = Object.fromEntries(Array.from(bytes, (_, i) => [`k${i}`, 0]));
    const plain = ['x'.repeat(size), bytes, [...bytes], map];
    const ours = msgpack.encode([...plain, new Extension(-5, bytes)]);
    expect(Buffer.compare(ours, official.encode([...plain, new official.ExtData(-5, bytes)]))).toBe(0);
    msgpack.validate(ours, { strict: true });
    expect(msgpack.cursor(ours).get('[4]')).toMatchObject({ type: -5, bytes: { length: size } });
  },
);

test('a time is exact to the nanosecond in each width', () => {
  const seconds = fc.oneof(...[32, 34, 50].map((bits) => fc.integer({ min: -1000, max: 2 ** bits })));
  forAll([seconds, fc.oneof(fc.constant(0), fc.nat(999_999_999))], (sec, nsec) => {
    const time = new Timestamp(BigInt(sec) * 1_000_000_000n + BigInt(nsec));
    const theirs = official.encode(
      new official.ExtData(-1, official.encodeTimeSpecToTimestamp({ sec, nsec })),
    );
    expectSame([msgpack.encode(time), msgpack.decode(theirs, { strict: true })], [theirs, time]);
  });
});

const shared = { a: 1 };

test.each([
  ['useRecords', [{ a: 1 }, { a: 2 }]],
  ['moreTypes', new Set([1])],
  ['moreTypes', new Error('lost')],
  ['moreTypes', /a/g],
  ['structuredClone', [shared, shared]],
  ['bundleStrings', 'a string that is bundled'],
])('what msgpackr writes with %s for %p is refused by name, even where it is skipped', (option, value) =>
  expectUnsupported(
    'msgpack',
    new Packr({ useRecords: false, [option]: true }).pack([value, 7, 8]),
    `${option}: false`,
  ),
);

test('the same types are ordinary extensions with any other payload, and only then can be written', () => {
  for (const [type, refused] of [
    ...[0x65, 0x73, 0x78].map((type) => [type, [0]] as const),
    ...[0x62, 0x69, 0x70].map((type) => [type, [0, 0, 0, 1]] as const),
  ]) {
    expect(() => msgpack.encode(new Extension(type, Uint8Array.from(refused)))).toThrow(EncodeError);
    for (const bytes of [Uint8Array.of(1), Uint8Array.of(0, 0)]) {
      const theirs = official.encode([new official.ExtData(type, bytes), 7]);
      expectSame(msgpack.encode(msgpack.decode(theirs)), theirs);
    }
  }
});

test('what would not read back is refused', () => {
  const extensions = [-1, 0x72, 128, -129, 0.5, 'name'].map((type) => new Extension(type, Uint8Array.of(0)));
  for (const value of [...extensions, new Timestamp(10n ** 30n)]) {
    expect(() => msgpack.encode(value)).toThrow(EncodeError);
  }
});
