// Timing side by side.
import { isDeepStrictEqual } from 'node:util';
import Benchmark from 'benchmark';
import type { Entrant, Results, Turn, Work } from './types';

/** `--smoke` sets this: one call of each contestant, on less data where the data is made up. */
export const IS_SMOKE = process.env.INSITU_BENCH_SMOKE !== undefined;

export const ROUNDS = 15;
const TURN_MS = 10;
const LONG_MS = 100;
const WARM_UP_MS = 80;
/** A first call that takes this long is warm-up enough. */
const WARM_MS = 500;

/** Results land here, so that the engine cannot drop the work. */
export const sink: { result?: unknown } = {};

/** A turn is one sample of the `benchmark` package, which starts from the number of calls that the last one made. */
function sampling(work: Work): Turn {
  const fn = (): void => void (sink.result = work());
  let last = Infinity;
  return (ms) => {
    const minTime = ms / 1000;
    const initCount = Math.ceil((1.2 * minTime) / last) || 1;
    const benchmark = new Benchmark({ fn, initCount, minTime, maxTime: 0, minSamples: 1 }).run();
    if (benchmark.error) throw benchmark.error;
    return (last = benchmark.stats.mean);
  };
}

/** For work that returns a promise, or that is too long for the trial call which `benchmark` adds to a sample. */
function clocking(work: Work): Turn {
  return async (ms) => {
    const start = performance.now();
    let calls = 0;
    let elapsed;
    do {
      sink.result = await work();
      calls++;
    } while ((elapsed = performance.now() - start) < ms);
    return elapsed / 1000 / calls;
  };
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
  const runners: { takeTurn: Turn; isWarm: boolean; times: number[] }[] = [];
  let { expected } = rules;
  for (const [name, prepare] of Object.entries(entrants)) {
    try {
      const work = await prepare();
      const start = performance.now();
      const returned = work();
      const raw = await returned;
      const ms = performance.now() - start;
      const answer = rules.outcome ? rules.outcome(raw, name) : raw;
      if (runners.length === 0) expected ??= answer;
      if (!isDeepStrictEqual(answer, expected)) throw new Error('wrong result');
      const isClocked = IS_SMOKE || returned instanceof Promise || ms > LONG_MS;
      const takeTurn = work.takeTurn ?? (isClocked ? clocking(work) : sampling(work));
      runners.push({ takeTurn, isWarm: ms > WARM_MS, times: (results[name] = []) });
    } catch (error) {
      results[name] = reasonOf(error);
    }
  }
  for (const { takeTurn, isWarm } of runners) if (!isWarm && !IS_SMOKE) await takeTurn(WARM_UP_MS);
  for (let round = 0; round < (IS_SMOKE ? 1 : rounds); round++) {
    for (const { takeTurn, times } of runners) {
      times.push((await takeTurn(IS_SMOKE ? 0 : TURN_MS)) / operations);
      sink.result = undefined;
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
