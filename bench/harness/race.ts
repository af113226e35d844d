// Timing side by side.
import { isDeepStrictEqual } from 'node:util';
import type { Entrant, Results, Work } from './types';

/** `--smoke` sets this: one call of each contestant, on less data where the data is made up. */
export const IS_SMOKE = process.env.INSITU_BENCH_SMOKE !== undefined;

export const ROUNDS = 15;
const TURN_MS = 12;
const WARM_UP_MS = 80;
/** A first call that takes this long is warm-up enough. */
const WARM_MS = 500;

/** Results land here, so that the engine cannot drop the work. */
export const sink: { result?: unknown } = {};

/** The mean seconds of a call, so that what one leaves for the collector counts against the next. */
async function takeTurn(work: Work, ms: number): Promise<number> {
  const start = performance.now();
  let calls = 0;
  let elapsed;
  do {
    sink.result = work();
    if (sink.result instanceof Promise) sink.result = await sink.result;
    calls++;
  } while ((elapsed = performance.now() - start) < ms);
  sink.result = undefined;
  return elapsed / 1000 / calls;
}

export function reasonOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).split('\n')[0];
}

export interface Rules {
  /** Makes answers comparable, outside the timing. */
  outcome?(answer: unknown, name: string): unknown;
  /** The right outcome, for a race in which a contestant may stand alone. Default: that of the first. */
  expected?: unknown;
  /** How many operations one call makes. */
  operations?: number;
  rounds?: number;
}

/**
 * By contestant, the seconds of one operation in each round. A contestant that gives a wrong answer, or throws,
 * is not timed.
 */
export async function race(entrants: Record<string, Entrant>, rules: Rules = {}): Promise<Results> {
  const { operations = 1, rounds = ROUNDS } = rules;
  const results: Results = {};
  const runners: { work: Work; isWarm: boolean; times: number[] }[] = [];
  let { expected } = rules;
  for (const [name, prepare] of Object.entries(entrants)) {
    try {
      const work = await prepare();
      const start = performance.now();
      const raw = await work();
      const isWarm = performance.now() - start > WARM_MS;
      const answer = rules.outcome ? rules.outcome(raw, name) : raw;
      if (runners.length === 0) expected ??= answer;
      if (!isDeepStrictEqual(answer, expected)) throw new Error('wrong result');
      runners.push({ work, isWarm, times: (results[name] = []) });
    } catch (error) {
      results[name] = reasonOf(error);
    }
  }
  for (const { work, isWarm } of runners) if (!isWarm && !IS_SMOKE) await takeTurn(work, WARM_UP_MS);
  for (let round = 0; round < (IS_SMOKE ? 1 : rounds); round++) {
    for (const { work, times } of runners) {
      times.push((await takeTurn(work, IS_SMOKE ? 0 : TURN_MS)) / operations);
    }
    // So that none always inherits the garbage of the same neighbour.
    runners.reverse();
  }
  return results;
}

/** Something for each of some named things, by name. */
export function byName<T extends { name: string }, U>(
  all: readonly T[],
  make: (it: T) => U,
): Record<string, U> {
  return Object.fromEntries(all.map((it) => [it.name, make(it)]));
}

/** For figures that are not times: takes each in turn, and goes on past one that fails. */
export async function gauge(gauges: Record<string, () => number[] | Promise<number[]>>): Promise<Results> {
  const results: Results = {};
  for (const [name, take] of Object.entries(gauges)) {
    try {
      results[name] = await take();
    } catch (error) {
      results[name] = reasonOf(error);
    }
  }
  return results;
}
