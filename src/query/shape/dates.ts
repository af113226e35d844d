// The word 'date'.
import { InsituError } from '../../core/errors';
import { Timestamp } from '../../core/values/timestamp';

/** The times that logs have: a zone, and no leap second. Every engine's `Date` reads these alike. */
const COMMON_TIME =
  /^\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,9})?(?:Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/;

/** What every text that `Timestamp.parse` reads begins with. Other text is spared the cost of an error. */
const ANY_TIME = /^[+-]?\d+-\d\d-\d\d/;

/** The `Date` of a text that `Timestamp.parse` reads, or `undefined`. */
export function dateOfText(text: string): Date | undefined {
  if (COMMON_TIME.test(text) && hasExistingDay(text)) return new Date(text);
  return ANY_TIME.test(text) ? unlessRefused(() => Timestamp.parse(text).toDate()) : undefined;
}

/** `undefined` for a time outside the range of `Date`. */
export function dateOfTimestamp(time: Timestamp): Date | undefined {
  return unlessRefused(() => time.toDate());
}

/** `Date` takes the 30th of February for a day in March. A leap day is left to `Timestamp.parse`. */
function hasExistingDay(text: string): boolean {
  const twoDigits = (at: number): number =>
    10 * (text.charCodeAt(at) & 0xf) + (text.charCodeAt(at + 1) & 0xf);
  return twoDigits(8) <= DAYS_IN_MONTH[twoDigits(5) - 1];
}

const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

function unlessRefused(read: () => Date): Date | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InsituError) return undefined;
    throw error;
  }
}
