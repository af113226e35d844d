import fc from 'fast-check';
import { DecodeError, Duration, InsituError, Timestamp, Uuid } from '../..';
import { forAll } from '../../testing/arbitraries';

test('a timestamp agrees with Date wherever Date reaches', () => {
  forAll([fc.date({ noInvalidDate: true })], (date) => {
    const time = Timestamp.parse(date.toISOString());
    expect([time.nanos, time.toDate()]).toEqual([BigInt(date.getTime()) * 1_000_000n, date]);
    expect(time.toJSON()).toBe(date.toISOString().replace('.000Z', 'Z'));
  });
});

test('timestamps and durations of any size come back from their text', () => {
  forAll([fc.bigInt(-(10n ** 80n), 10n ** 80n)], (nanos) => {
    expect(Timestamp.parse(new Timestamp(nanos).toString()).nanos).toBe(nanos);
    expect(Duration.parse(new Duration(nanos).toJSON()).nanos).toBe(nanos);
  });
});

test('a time before 1970 lies in the millisecond before', () => {
  expect([new Timestamp(-1n).toDate().getTime(), String(new Timestamp(-1n))]).toEqual([
    -1,
    '1969-12-31T23:59:59.999999999Z',
  ]);
  expect(() => new Timestamp(10n ** 30n).toDate()).toThrow('outside the range of Date');
});

test.each(['2023-02-29', '2024-01-01T24:00:00Z', '2024-01-01T00:00:00', 'yesterday'])(
  '%s is no timestamp',
  (text) => {
    expect(() => Timestamp.parse(text)).toThrow(DecodeError);
  },
);

test.each(['', '5', '1s 1h', '1mn 31d', '1.5h', '1w'])('%p is no duration', (text) => {
  expect(() => Duration.parse(text)).toThrow(DecodeError);
});

test('a unit after the first may reach its maximum', () => {
  expect(Duration.parse('1h 60m')).toEqual(Duration.parse('2h'));
});

test('value classes check their fields', () => {
  expect(new Uuid('ABCDEFAB-0000-0000-0000-000000000000').toJSON()).toBe(
    'abcdefab-0000-0000-0000-000000000000',
  );
  for (const make of [() => new Uuid('x'), () => new Timestamp(1), () => new Duration(1)]) {
    expect(make).toThrow(InsituError);
  }
});
