import * as official from '@msgpack/msgpack';
import fc from 'fast-check';
import { Packr } from 'msgpackr';
import { EncodeError, Extension, Timestamp, msgpack } from '../..';
import { forAll } from '../../testing/arbitraries';
import { expectSame, thrownBy } from '../../testing/helpers';
import { expectBothWays, peerValues } from '../../testing/peers';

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

test('the records of msgpackr are refused by name, even where they are skipped', () => {
  const bytes = new Packr({ useRecords: true }).pack([[{ a: 1 }, { a: 2 }], 3]);
  for (const read of [msgpack.decode, (input) => msgpack.cursor(input).get('[1]')]) {
    const error = thrownBy(() => read(bytes));
    expect([error.code, error.message]).toEqual([
      'unsupported',
      expect.stringContaining('useRecords: false'),
    ]);
  }
});

test('what would not read back is refused', () => {
  const extensions = [-1, 0x72, 128, -129, 0.5, 'name'].map((type) => new Extension(type, Uint8Array.of(0)));
  for (const value of [...extensions, new Timestamp(10n ** 30n)]) {
    expect(() => msgpack.encode(value)).toThrow(EncodeError);
  }
});
