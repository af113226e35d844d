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

const [DELAY, HOURS, SFO] = [key('delay'), key('hours'), key('SFO')];
const [SECOND, THIRD] = [path(1), path(2)];

/** It answers with an integer, so that no box for a float is the benchmark's own. */
function isLargeThenLeave(c: Cursor): number {
  const isLarge = c.kind() !== 'null' && c.number() > 1;
  c.leave();
  return +isLarge;
}

/** What is done on each flight while garbage is counted. A flight is a list where the format has no maps. */
const OPERATIONS = {
  'enter, next, leave': (c) => +(c.enter() && (c.next(), c.leave(), true)),
  'find, at, seek': (c) => {
    const isFound = c.find(DELAY) || c.at(1);
    if (isFound) c.leave();
    if (c.seek(THIRD)) c.leave();
    return +isFound;
  },
  equals: (c) => +(c.enter() && (c.equals(SFO), c.equals('LAX'), c.next(), c.equals(7), c.leave(), true)),
  'number on ints': (c) => (c.find(DELAY) || c.at(1) ? isLargeThenLeave(c) : 0),
  'get on ints': (c) => c.get<number>(DELAY) ?? c.get<number>(SECOND)!,
  'number on floats': (c) => (c.find(HOURS) ? isLargeThenLeave(c) : 0),
  'get on floats': (c) => +(c.get<number>(HOURS)! > 1),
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
