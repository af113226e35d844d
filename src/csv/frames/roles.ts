// Which fields of a record are the time and the value of its frame.
import { quote } from '../../core/errors';
import { Timestamp } from '../../core/values/timestamp';
import { SpellingError, listed } from '../errors';
import { EXTRA_FIELDS, FRAME_TYPES } from './fields';
import { findName } from '../header';
import { lookOf } from '../looks';
import { hasClock, isClock } from '../times';

/** A row or a map. */
export interface Fields {
  readonly names: readonly string[];
  get(name: string): unknown;
}

export interface TimeRole {
  readonly name: string;
  /** The field with the time of day, if `name` has only the date. */
  readonly clock?: string;
  /** Whether neither the user nor its name said so. */
  readonly isGuess?: boolean;
}

/** Names that a column of times usually has, in the order in which they are preferred. */
const TIME_NAMES = 'time timestamp datetime date ts epoch unixtime _time last_changed t'.split(' ');
const CLOCK_NAME = /time|clock|hour|zeit|heure|hora|tijd/i;

/** Spreadsheets save a date with a clock, even beside a column of clocks. */
export const MIDNIGHT = /[ T]0?0:00(:00)?\s*$/;

export function unclear(flag: 'time' | 'value', names: readonly string[], cause?: string): SpellingError {
  cause ??= `it is not clear which field holds the ${flag}`;
  return new SpellingError(`${cause} (name one of ${listed(names)} with --${flag})`);
}

export function named(flag: 'time' | 'value', given: string, names: readonly string[]): string {
  const name = findName(names, given);
  if (name === undefined) throw unclear(flag, names, `there is no field ${quote(given)}`);
  return name;
}

/** `given` may be a date's field and a clock's, with a comma between. `value` is a field that is no time. */
export function timeRole(fields: Fields, given?: string, value?: string): TimeRole {
  if (given !== undefined) {
    const pair = findName(fields.names, given) === undefined && given.split(',').length === 2;
    const [name, clock] = (pair ? given.split(',') : [given]).map((one) => named('time', one, fields.names));
    return { name, clock };
  }
  const taken = value === undefined ? undefined : findName(fields.names, value);
  const names = fields.names.filter((name) => name !== taken);
  const text = (name: string): string => {
    const cell = fields.get(name);
    return typeof cell === 'string' || cell instanceof Timestamp ? cell.toString() : '';
  };
  const clocks = names.filter((name) => isClock(text(name)));
  const others = names.filter((name) => !clocks.includes(name));
  const dates = others.filter(
    (name) => lookOf(text(name)) === 'digits' && !/^(\d+\.){3}\d+$/.test(text(name)),
  );
  // A capital T is a temperature as often as a time.
  const known = TIME_NAMES.flatMap((usual) => findName(others, usual) ?? []).filter(
    (name) => name !== 'T' || dates.includes(name),
  );
  const name =
    known.at(0) ?? (dates.length === 1 || dates[0] === others[0] ? dates.at(0) : undefined) ?? others.at(0);
  const isTwofold = ['date', 'time'].every((usual) =>
    known.some((one) => one.trim().toLowerCase() === usual),
  );
  if (name === undefined || (isTwofold && !hasClock(text(name)))) throw unclear('time', fields.names);
  const isDay =
    !hasClock(text(name)) || (/^\s*(date|datum|day)\s*$/i.test(name) && MIDNIGHT.test(text(name)));
  const clock = !isDay
    ? undefined
    : (clocks.find((one) => CLOCK_NAME.test(one)) ??
      clocks.find((one) => clocks.length === 1 || names.indexOf(one) === names.indexOf(name) + 1));
  return { name, clock, isGuess: known.length === 0 };
}

/** Whether the fields beside the time are just those that frames are written with, so that `type` is a frame's. */
export function areOurs(fields: Fields, others: readonly string[]): boolean {
  const ours: readonly string[] = ['value', ...EXTRA_FIELDS];
  if (!others.includes('type') || !others.every((name) => ours.includes(name))) return false;
  return others.length === ours.length || typeNamed(fields.get('type')) !== undefined || !fields.get('type');
}

export type FrameType = (typeof FRAME_TYPES)[number];

export function typeNamed(cell: unknown): FrameType | undefined {
  return FRAME_TYPES.find((name) => typeof cell === 'string' && name === cell.trim().toLowerCase());
}
