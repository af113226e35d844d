// npm run fuzz [SECONDS] [SEED]   A find is saved as .fuzz/find, and `npm run fuzz .fuzz/find` replays it.
// V8's own block coverage guides the run: cases that reach new code are mutated further.
import { readFileSync, writeFileSync } from 'node:fs';
import { Session } from 'node:inspector/promises';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { bundleOnto } from '../bundle.mjs';

/** A case that takes longer than this counts as a hang. */
const SLOWEST_MS = 5000;
const [first = '60', seed = Date.now() % 2 ** 32] = process.argv.slice(2);

const session = new Session();
session.connect();
await session.post('Profiler.enable');
await session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
await bundleOnto('insitu', {
  entryPoints: ['src/testing/fuzz/cases.ts'],
  outfile: '.fuzz/cases.js',
  platform: 'node',
});
const { SEEDS, fuzz, mutations } = createRequire(import.meta.url)(resolve('.fuzz/cases.js'));

const blocks = new Set();

/** Whether the library has run new code since the last call. */
async function hasReachedMore() {
  const known = blocks.size;
  const { result } = await session.post('Profiler.takePreciseCoverage');
  for (const { functions, url } of result.filter(({ url }) => url.includes('/dist/cjs/'))) {
    for (const { count, startOffset } of functions.flatMap(({ ranges }) => ranges)) {
      if (count > 0) blocks.add(`${url} ${startOffset}`);
    }
  }
  return blocks.size > known;
}

async function run(data) {
  const start = Date.now();
  try {
    await fuzz(data);
    if (Date.now() - start > SLOWEST_MS) throw new Error('the case is too slow');
  } catch (error) {
    writeFileSync('.fuzz/find', data);
    console.error(`Seed ${seed} has a find, saved as .fuzz/find: ${Buffer.from(data).toString('hex')}`);
    throw error;
  }
}

if (/^\d+$/.test(first)) {
  const cases = mutations(Number(seed));
  let count = 0;
  for (const end = Date.now() + 1000 * first; Date.now() < end;) {
    // Asking for coverage costs as much as a few dozen cases.
    const batch = Array.from({ length: 4 * SEEDS.length }, () => cases.next().value);
    for (const data of batch) await run(data);
    if (await hasReachedMore()) for (const data of batch) SEEDS[data[0]].push(data);
    count += batch.length;
  }
  console.log(`Seed ${seed}: ${count} cases reached ${blocks.size} blocks, with no find.`);
} else await run(readFileSync(first));
