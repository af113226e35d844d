import { isDeepStrictEqual } from 'node:util';
import { GCProfiler, getHeapStatistics } from 'node:v8';
import Benchmark from 'benchmark';

const ROUNDS = 12;
const SAMPLING = { minTime: 0.005, maxTime: 0.03, minSamples: 2 };

/** Results land here, so that the engine cannot drop the work. */
export let lastResult;

function median(numbers) {
  return [...numbers].sort((a, b) => a - b)[numbers.length >> 1];
}

/** The mean, so that what an operation leaves for the collector counts against it. */
function sample(work) {
  const benchmark = new Benchmark({ ...SAMPLING, fn: () => void (lastResult = work()) }).run();
  if (benchmark.error) throw benchmark.error;
  return benchmark.stats.mean;
}

async function sampleAsync(work) {
  const start = performance.now();
  for (let i = 0; i < SAMPLING.minSamples; i++) lastResult = await work();
  return (performance.now() - start) / 1000 / SAMPLING.minSamples;
}

/**
 * The quarter of the rounds in which all contestants together were fastest. A shared machine has slow spells
 * that last for seconds. Rounds are kept or dropped whole, so all contestants are judged on the same moments.
 */
function calmest(rounds) {
  const load = (round) => round.reduce((sum, time) => sum + Math.log(time), 0);
  return rounds.sort((a, b) => load(a) - load(b)).slice(0, Math.ceil(rounds.length / 4));
}

/**
 * By contestant, the seconds of one operation. The first contestant's result is the right one: any
 * with another result is `'wrong'`, and is not timed. `outcome` makes results comparable, outside the timing.
 */
export async function race({
  contestants,
  outcome = (result) => result,
  operations = 1,
  isAsync,
  rounds = ROUNDS,
}) {
  const right = [];
  const times = {};
  let expected;
  for (const [name, work] of Object.entries(contestants)) {
    const result = outcome(await work(), name);
    expected ??= result;
    times[name] = 'wrong';
    if (isDeepStrictEqual(result, expected)) right.push(name);
  }
  const taken = [];
  while (taken.length < rounds) {
    const round = [];
    for (const name of right) round.push(await (isAsync ? sampleAsync : sample)(contestants[name]));
    taken.push(round);
  }
  const calm = calmest(taken);
  right.forEach((name, i) => (times[name] = median(calm.map((round) => round[i])) / operations));
  return times;
}

/** The bytes that `work` allocates on the heap, including those that were collected meanwhile. */
export function allocatedBy(work) {
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  lastResult = work();
  const after = getHeapStatistics().used_heap_size;
  const used = (moment) => moment.heapStatistics.usedHeapSize;
  const freed = profiler.stop().statistics.reduce((sum, gc) => sum + used(gc.beforeGC) - used(gc.afterGC), 0);
  return after - before + freed;
}
