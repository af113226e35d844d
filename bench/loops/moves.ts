// Single moves, many times over.
import type { Cursor, Path } from '../../src';
import { insitu } from '../harness/built';
import type { Work } from '../harness/types';

const { key, path } = insitu;

export const SKIPS = 1000;

/** The cursor stands on a list. This passes over its first element to the number after it. */
export function skipByNext(c: Cursor): Work {
  return () => {
    let sum = 0;
    for (let i = 0; i < SKIPS; i++) {
      if (c.enter() && c.next()) sum += c.number();
      c.leave();
    }
    return sum;
  };
}

export function skipByAt(c: Cursor): Work {
  return () => {
    let sum = 0;
    for (let i = 0; i < SKIPS; i++) {
      if (c.at(1)) sum += c.number();
      c.leave();
    }
    return sum;
  };
}

/** Counts the records that have something at a path. */
export function countFound(c: Cursor, where: Path): Work {
  return () => {
    let count = 0;
    for (let more = c.enter(); more; more = c.next()) {
      if (!c.seek(where)) continue;
      count++;
      c.leave(where.length);
    }
    c.leave();
    return count;
  };
}

const [DELAY, HOURS, SFO, THIRD] = [key('delay'), key('hours'), key('SFO'), path(2)];

function numberThenLeave(c: Cursor): number {
  const number = c.kind() === 'null' ? 0 : c.number();
  c.leave();
  return number;
}

/** What is done on each flight while garbage is counted. A flight is a list where the format has no maps. */
const OPERATIONS = {
  'enter, next, leave': (c) => +(c.enter() && (c.next(), c.leave(), true)),
  'find, at, seek'(c) {
    if (c.find(DELAY) || c.at(1)) c.leave();
    if (c.seek(THIRD)) c.leave();
    return 0;
  },
  equals: (c) => +(c.enter() && (c.equals(SFO), c.equals('LAX'), c.next(), c.equals(7), c.leave(), true)),
  'number on ints': (c) => (c.find(DELAY) || c.at(1) ? numberThenLeave(c) : 0),
  'get on ints': (c) => c.get<number>(DELAY) ?? c.get<number>(THIRD)!,
  'number on floats': (c) => (c.find(HOURS) ? numberThenLeave(c) : 0),
  'get on floats': (c) => c.get<number>(HOURS)!,
} satisfies Record<string, (c: Cursor) => number>;

export type Operation = keyof typeof OPERATIONS;

export function operateOnEach(c: Cursor, operation: Operation, passes: number): Work {
  const operate = OPERATIONS[operation];
  const pass = (): number => {
    let sum = 0;
    for (let more = c.enter(); more; more = c.next()) sum += operate(c);
    c.leave();
    return sum;
  };
  return () => {
    let sum = 0;
    for (let i = 0; i < passes; i++) sum += pass();
    return sum;
  };
}
