import { DecodeError, InsituError, quote } from '../errors';
import { misuse } from './describe';

/** For each unit: its name, its length in nanoseconds, and the largest count that it may have after a larger unit. */
const UNITS: readonly (readonly [string, bigint, bigint])[] = [
  ['y', 31_536_000_000_000_000n, 0n],
  ['mn', 2_592_000_000_000_000n, 12n],
  ['d', 86_400_000_000_000n, 365n],
  ['h', 3_600_000_000_000n, 24n],
  ['m', 60_000_000_000n, 60n],
  ['s', 1_000_000_000n, 60n],
  ['ms', 1_000_000n, 1000n],
  ['us', 1000n, 1000n],
  ['ns', 1n, 1000n],
];

const enum Unit {
  Month = 1,
  Day = 2,
}

const DAYS_PER_MONTH = 30n;

/**
 * A length of time, exact to the nanosecond.
 *
 * @example
 * new Duration(90_000_000_000n).toString(); // '1m 30s'
 * @throws `InsituError` if `nanos` is not a `bigint`.
 */
export class Duration {
  constructor(readonly nanos: bigint) {
    if (typeof nanos !== 'bigint') {
      throw new InsituError(`expected bigint nanoseconds, found ${typeof nanos}`);
    }
  }

  /**
   * Reads whole numbers with units, from the largest unit to the smallest. The units are `y` (365 days), `mn` (30
   * days), `d`, `h`, `m`, `s`, `ms`, `us` and `ns`. A minus sign at the start applies to the whole.
   *
   * @example
   * Duration.parse('-1m 30s').nanos; // -90000000000n
   * @throws `DecodeError` if a unit is unknown or out of order, or if a later part is too large, as in `1h 90m`.
   */
  static parse(text: string): Duration {
    return parseDuration(text);
  }

  /** Returns the duration in days and smaller units, as in `1d 2h 500ms`. */
  toString(): string {
    let left = this.nanos < 0n ? -this.nanos : this.nanos;
    const parts: string[] = [];
    for (const [name, size] of UNITS.slice(Unit.Day)) {
      if (left >= size) parts.push(`${left / size}${name}`);
      left %= size;
    }
    return (this.nanos < 0n ? '-' : '') + (parts.join(' ') || '0s');
  }

  toJSON(): string {
    return this.toString();
  }
}

function parseDuration(text: string): Duration {
  if (typeof text?.startsWith !== 'function') throw misuse('a duration as text', text);
  const fail = (at: number, expected: string): DecodeError => {
    const reason = `expected ${expected}, found ${quote(text.slice(at))}`;
    return new DecodeError('duration', 'malformed', at, reason, `line 1, column ${at + 1}`);
  };
  const part = / *(\d{1,100000})([a-z]+) */y;
  const negative = text.startsWith('-');
  let nanos = 0n;
  let previous = -1;
  part.lastIndex = negative ? 1 : 0;
  do {
    const at = part.lastIndex;
    const match = part.exec(text);
    const unit = UNITS.findIndex(([name]) => name === match?.[2]);
    if (!match || unit < 0) throw fail(at, 'a whole number and one of y, mn, d, h, m, s, ms, us, ns');
    if (unit <= previous) throw fail(at, 'units from the largest to the smallest');
    const [name, size, usualMost] = UNITS[unit];
    const most = unit === Unit.Day && previous === Unit.Month ? DAYS_PER_MONTH : usualMost;
    if (previous >= 0 && BigInt(match[1]) > most) {
      throw fail(at, `at most ${most}${name} after a larger unit`);
    }
    nanos += BigInt(match[1]) * size;
    previous = unit;
  } while (part.lastIndex < text.length);
  return new Duration(negative ? -nanos : nanos);
}
