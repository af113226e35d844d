// Times as people spell them. Nothing here asks the machine for its zone or its locale.
import { DecodeError, quote } from '../core/errors';
import { floorDivide } from '../core/bytes/numbers';
import { NANOS_PER_MS, NANOS_PER_SECOND, Timestamp } from '../core/values/timestamp';
import { SpellingError } from './errors';

const DAY = 86_400n * NANOS_PER_SECOND;

/** By unit: its nanoseconds, and the time of 0. A spreadsheet counts days from 1899-12-30. */
export const TIME_UNITS = {
  s: [NANOS_PER_SECOND, 0n],
  ms: [NANOS_PER_MS, 0n],
  us: [1000n, 0n],
  ns: [1n, 0n],
  excel: [DAY, -25_569n * DAY],
} as const;

export type DateOrder = 'dmy' | 'mdy' | 'ymd';

export interface TimeOptions {
  dateOrder?: DateOrder;
  timeUnit?: keyof typeof TIME_UNITS;
  /** The offset of times that have none, as `+02:00`. By default they are in UTC. */
  zone?: string;
}

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i;
const ZONE = String.raw`(?: ?(?:Z|UTC|GMT))?(?: ?(?<zone>[+-]\d\d(?::?\d\d)?))?`;
const CLOCK = new RegExp(
  String.raw`(?:T|,? (?:at )?)(?<h>\d\d?):(?<m>\d\d)(?::(?<s>\d\d)(?:[.,](?<fraction>\d+))?)?(?: ?(?<half>[ap])\.?m\.?)?${ZONE}$`,
  'i',
);
const COMPACT = /^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)/i;
const COMPACT_DATE = /^(\d{4})(\d\d)(\d\d)(?= \d\d?:)/;

/** The order that a date such as `13/04/2024` shows, and `03/04/2024` does not. */
export function orderShownBy(text: string): DateOrder | undefined {
  const parts = /^\s*(\d\d?)[-/](\d\d?)[-/]\d{4}/.exec(text);
  return !parts ? undefined : +parts[1] > 12 ? 'dmy' : +parts[2] > 12 ? 'mdy' : undefined;
}

/** Whether a text is a time of day with no date. */
export function isClock(text: string): boolean {
  return text.length < 40 && CLOCK.exec(` ${text.trim()}`)?.index === 0;
}

export function hasClock(text: string): boolean {
  return /\d:\d\d|\dT\d/i.test(text);
}

/** Reads the times of one file. A date that shows its order settles that for the dates after it. */
export class TimeReader {
  /** `shownOrder` is the one that a later date is known to show. */
  constructor(
    private readonly options: TimeOptions = {},
    private shownOrder?: DateOrder,
  ) {}

  /** Nanoseconds since 1970. */
  read(spelling: string): bigint {
    const text = spelling.length > 80 ? '' : spelling.trim().replace(/\s+/g, ' ');
    if (/^-?(\d+([.,]\d+)?|\.\d+)(e[+-]?\d{1,3})?$/i.test(text)) return this.fromNumber(text);
    const whole = text
      .replace(WEEKDAY, '')
      .replace(COMPACT, '$1-$2-$3T$4:$5:$6')
      .replace(COMPACT_DATE, '$1-$2-$3');
    const clock = CLOCK.exec(whole);
    const date = this.date(whole.slice(0, clock?.index), spelling);
    const {
      h = '0',
      m = '00',
      s = '00',
      fraction = '0',
      half,
      zone,
    }: Partial<Record<string, string>> = clock?.groups ?? {};
    if (half && (+h < 1 || +h > 12)) throw unknown(spelling);
    const hour = half ? (+h % 12) + (/p/i.test(half) ? 12 : 0) : +h;
    const offset = zone ?? (/(Z|UTC|GMT)$/i.test(whole) ? 'Z' : (this.options.zone ?? 'Z'));
    // Meters end a day at 24:00.
    const isEnd = hour === 24 && Number(m + s + fraction) === 0;
    try {
      const { nanos } = Timestamp.parse(
        `${date}T${two(isEnd ? 0 : hour)}:${m}:${s}.${fraction}${fullZone(offset)}`,
      );
      return isEnd ? nanos + DAY : nanos;
    } catch (error) {
      throw error instanceof DecodeError
        ? new SpellingError(error.reason.replace(/found .*/, () => `found ${quote(spelling)}`))
        : error;
    }
  }

  private fromNumber(text: string): bigint {
    const { timeUnit, dateOrder } = this.options;
    if (!timeUnit && dateOrder === 'ymd' && /^\d{4}(\d{4})?$/.test(text)) {
      return this.read(`${text.slice(0, 4)}-${text.slice(4, 6) || '01'}-${text.slice(6) || '01'}`);
    }
    if (!timeUnit) {
      const flags = '--time-unit s, ms, us, ns or excel; or --date-order ymd for a year or for 20240506';
      throw new SpellingError(`the time ${text} is a bare number (say what it counts with ${flags})`);
    }
    const [unit, zero] = TIME_UNITS[timeUnit];
    const [, whole, fraction = '', power = '0'] = /^(-?\d*)(?:[.,](\d+))?(?:e(.+))?$/i.exec(text)!;
    const shift = BigInt(Number(power) - fraction.length);
    const scaled = BigInt(whole + fraction) * unit;
    const nanos = shift < 0n ? floorDivide(scaled, 10n ** -shift) : scaled * 10n ** shift;
    if (timeUnit !== 'excel') return nanos;
    // A spreadsheet's time is a float of days, good to the millisecond, on a clock with no zone.
    const offset = Timestamp.parse(`1970-01-01T00:00:00${fullZone(this.options.zone ?? 'Z')}`).nanos;
    return zero + offset + floorDivide(nanos + NANOS_PER_MS / 2n, NANOS_PER_MS) * NANOS_PER_MS;
  }

  /** As `2024-05-06`. */
  private date(text: string, spelling: string): string {
    const parts = text.replace(/(?<=\d)(st|nd|rd|th)\b/i, '').split(/[-/., ]+/);
    const named = parts.findIndex((part) => /^[a-z]{3,}$/i.test(part));
    const month = named < 0 ? 0 : MONTHS.findIndex((name) => name.startsWith(parts[named].toLowerCase())) + 1;
    if (month > 0) parts[named] = String(month);
    if (parts.length < 2 || parts.length > 3 || !parts.every((part) => /^(\d\d?|\d{4})$/.test(part))) {
      throw unknown(spelling);
    }
    if (parts.length === 2) {
      // A month stands for its first day.
      if (parts[1].length === 4) parts.reverse();
      if (parts[0].length !== 4) throw unknown(spelling);
      parts.push('1');
    }
    const order = this.orderOf(parts, named, text);
    const [year, ...rest] = ['y', 'm', 'd'].map((letter) => parts[order.indexOf(letter)]);
    return [year.length === 4 ? year : +year + (+year < 69 ? 2000 : 1900), ...rest.map(two)].join('-');
  }

  private orderOf([first, second, last]: string[], named: number, text: string): DateOrder {
    const { dateOrder } = this.options;
    if (first.length === 4) return 'ymd';
    if (last.length === 4 && named >= 0) return named === 0 ? 'mdy' : 'dmy';
    if (dateOrder) return dateOrder;
    if (last.length !== 4) {
      throw new SpellingError(
        `the date ${quote(text)} has a short year (say which part is which with --date-order dmy, mdy or ymd)`,
      );
    }
    if (+first === +second) return 'dmy';
    // Dates with dots have the day first wherever they are used.
    const shown = +first > 12 || text.includes('.') ? 'dmy' : +second > 12 ? 'mdy' : undefined;
    this.shownOrder ??= shown;
    if (this.shownOrder && (shown ?? this.shownOrder) === this.shownOrder) return this.shownOrder;
    const cause = shown
      ? 'has its day and month the other way round from an earlier one'
      : 'may have its day or its month first';
    throw new SpellingError(`the date ${quote(text)} ${cause} (say which with --date-order dmy or mdy)`);
  }
}

function unknown(spelling: string): SpellingError {
  return new SpellingError(`expected a time such as 2024-05-06 07:08:09, found ${quote(spelling)}`);
}

function two(number: number | string): string {
  return String(number).padStart(2, '0');
}

function fullZone(zone: string): string {
  return zone.replace(
    /^([+-]\d\d):?(\d\d)?$/,
    (_, hours: string, minutes?: string) => `${hours}:${minutes ?? '00'}`,
  );
}
