import { classOf } from '../bytes/bytes';
import { DecodeError, InsituError } from '../errors';
import { floorDivide } from '../bytes/numbers';
import { describe, textOf } from './describe';

export const NANOS_PER_MS = 1_000_000n;
export const NANOS_PER_SECOND = 1_000_000_000n;

// The calendar repeats every 400 years. `Date` does the work within one such cycle, so any year is exact.
const CYCLE_YEARS = 400n;
const CYCLE_SECONDS = 12_622_780_800n;

const INSTANT =
  /^(\d{4}|[+-]\d{1,100000})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d):(\d\d)(?:\.(\d*))?(?:Z|([+-])(\d\d):(\d\d)))?$/i;

/**
 * A point in time, exact to the nanosecond, in any year.
 *
 * @example
 * new Timestamp(1_500_000_000n).toString(); // '1970-01-01T00:00:01.500Z'
 */
export class Timestamp {
  /**
   * @param nanos The nanoseconds since 1970-01-01T00:00:00Z.
   * @throws `InsituError` if `nanos` is not a `bigint`.
   */
  constructor(readonly nanos: bigint) {
    if (typeof nanos !== 'bigint') {
      throw new InsituError(`expected bigint nanoseconds, found ${typeof nanos}`);
    }
  }

  /**
   * Reads a time in RFC 3339. A date alone stands for its midnight in UTC. A year outside 0000 to 9999 needs a sign.
   *
   * @example
   * Timestamp.parse('2024-05-06T09:08:09+02:00').toString(); // '2024-05-06T07:08:09Z'
   * @throws `DecodeError` if the time has no zone, does not exist, or is finer than a nanosecond.
   */
  static parse(text: string): Timestamp {
    return parseTimestamp(text);
  }

  /**
   * Returns the time as a `Date`, rounded down to the millisecond.
   *
   * @throws `InsituError` if the time is outside the range of `Date`.
   */
  toDate(): Date {
    const date = new Date(Number(floorDivide(this.nanos, NANOS_PER_MS)));
    if (Number.isNaN(date.getTime())) {
      throw new InsituError(`${this.toString()} is outside the range of Date`);
    }
    return date;
  }

  /** Returns the time in RFC 3339, in UTC, with 0, 3, 6 or 9 digits after the point. */
  toString(): string {
    const seconds = floorDivide(this.nanos, NANOS_PER_SECOND);
    const cycles = floorDivide(seconds, CYCLE_SECONDS);
    const date = new Date(Number(seconds - cycles * CYCLE_SECONDS) * 1000);
    const year = BigInt(date.getUTCFullYear()) + cycles * CYCLE_YEARS;
    const sign = year < 0n ? '-' : year > 9999n ? '+' : '';
    const digits = String(year < 0n ? -year : year).padStart(sign ? 6 : 4, '0');
    const nanos = String(this.nanos - seconds * NANOS_PER_SECOND).padStart(9, '0');
    const fraction = nanos.replace(/(000)+$/, '');
    return `${sign}${digits}${date.toISOString().slice(4, 19)}${fraction && '.'}${fraction}Z`;
  }

  toJSON(): string {
    return this.toString();
  }
}

/** Returns the nanoseconds of a `bigint`, a `Timestamp` or a valid `Date`, and `undefined` for anything else. */
export function nanosOf(time: unknown): bigint | undefined {
  if (typeof time === 'bigint') return time;
  if (time instanceof Timestamp) return time.nanos;
  const ms = classOf(time) === 'Date' ? (time as Date).getTime() : NaN;
  return Number.isNaN(ms) ? undefined : BigInt(ms) * NANOS_PER_MS;
}

function parseTimestamp(text: string): Timestamp {
  const fail = (expected: string): DecodeError =>
    new DecodeError(
      'timestamp',
      'malformed',
      0,
      `expected ${expected}, found ${describe(text)}`,
      'line 1, column 1',
    );
  const match = INSTANT.exec(textOf(text)) as (string | undefined)[] | null;
  if (!match) throw fail('a time with a zone, such as 2024-05-06T07:08:09Z');
  const [month, day, hour, minute, second, , , zoneHour, zoneMinute] = match
    .slice(2)
    .map((n) => Number(n ?? 0));
  const [year, fraction] = [BigInt(match[1] as string), match[7] ?? ''];
  const cycles = floorDivide(year - 2000n, CYCLE_YEARS);
  const date = new Date(Date.UTC(Number(year - cycles * CYCLE_YEARS), month - 1, day));
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day) throw fail('a date that exists');
  const zone = (match[8] === '-' ? -60 : 60) * (zoneHour * 60 + zoneMinute);
  // A leap second ends a day in UTC. It is read as the last nanosecond before it, so that order is kept.
  const isLeap = second === 60 && (hour * 3600 + minute * 60 + second - zone) % 86_400 === 0;
  if (hour > 23 || minute > 59 || (second > 59 && !isLeap) || zoneHour > 23 || zoneMinute > 59) {
    throw fail('hours up to 23, and minutes and seconds up to 59');
  }
  if (/[1-9]/.test(fraction.slice(9))) throw fail('no part of a nanosecond');
  const inCycle = date.getTime() / 1000 + hour * 3600 + minute * 60 + second - zone;
  const seconds = cycles * CYCLE_SECONDS + BigInt(inCycle);
  if (isLeap) return new Timestamp(seconds * NANOS_PER_SECOND - 1n);
  return new Timestamp(seconds * NANOS_PER_SECOND + BigInt(fraction.slice(0, 9).padEnd(9, '0')));
}
