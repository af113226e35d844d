// npm run fuzz [TARGET] [SECONDS] [SEED]   Without a target, all take turns.
// A find is saved as .fuzz/find, and `npm run fuzz .fuzz/find` replays it.
// V8's own block coverage guides the run: cases that reach new code are mutated further.
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { Session } from 'node:inspector/promises';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { bundleOnto } from '../bundle.mjs';

/** A case that takes longer than this counts as a hang. */
const SLOWEST_MS = 5000;
const args = process.argv.slice(2);
const firstNumber = args.findIndex((arg) => /^\d+$/.test(arg));
/** A target or a file. The words of a name need no quotes. */
const name = args.splice(0, firstNumber < 0 ? args.length : firstNumber).join(' ');
const [seconds = 60, seed = Date.now() % 2 ** 32] = args.map(Number);

const session = new Session();
session.connect();
await session.post('Profiler.enable');
await session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
await bundleOnto('insitu', {
  entryPoints: ['src/testing/fuzz/cases.ts'],
  outfile: '.fuzz/cases.js',
  platform: 'node',
  define: { __dirname: JSON.stringify(resolve('src/testing/fast-paths')) },
});
const { SEEDS, TARGETS, fuzz, mutations } = createRequire(import.meta.url)(resolve('.fuzz/cases.js'));

const blocks = new Set();

/** Whether new code has run since the last call: in the library, or in the bundle, which has the reader of tables. */
async function hasReachedMore() {
  const known = blocks.size;
  const { result } = await session.post('Profiler.takePreciseCoverage');
  for (const { functions, url } of result.filter(({ url }) => /\/dist\/cjs\/|\/\.fuzz\//.test(url))) {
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

async function explore(lists) {
  const cases = mutations(seed, lists);
  let count = 0;
  for (const end = Date.now() + 1000 * seconds; Date.now() < end;) {
    // Asking for coverage costs as much as a few dozen cases.
    const batch = Array.from({ length: 4 * SEEDS.length }, () => cases.next().value);
    for (const data of batch) await run(data);
    if (await hasReachedMore()) for (const data of batch) SEEDS[data[0]].push(data);
    count += batch.length;
  }
  console.log(`Seed ${seed}: ${count} cases reached ${blocks.size} blocks, with no find.`);
}

const names = Object.keys(TARGETS);
if (name === '') await explore(SEEDS);
else if (names.includes(name)) await explore([SEEDS[names.indexOf(name)]]);
else if (statSync(name, { throwIfNoEntry: false })?.isFile()) await run(readFileSync(name));
else {
  console.error(`"${name}" is no file, and none of the targets: ${names.join(', ')}.`);
  process.exitCode = 2;
}
