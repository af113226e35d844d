// npm run fuzz [SECONDS] [SEED]
// Coverage guides it once `npm ci --prefix .ci/tools` has installed Jazzer.js. Else, or given a seed, it mutates
// blindly. A find is saved in .fuzz/, and `npm run fuzz FILE` replays it.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { bundleOnto } from '../bundle.mjs';

const JAZZER = '.ci/tools/node_modules/@jazzer.js/core/dist/cli.js';
const [first = '60', seed] = process.argv.slice(2);

await bundleOnto('insitu', {
  entryPoints: ['src/testing/fuzz/cases.ts'],
  outfile: '.fuzz/cases.js',
  platform: 'node',
});
const { SEEDS, fuzz, mutations } = createRequire(import.meta.url)(resolve('.fuzz/cases.js'));

function guided(seconds) {
  mkdirSync('.fuzz/corpus', { recursive: true });
  SEEDS.flat().forEach((bytes, i) => writeFileSync(`.fuzz/corpus/seed-${i}`, bytes));
  const limits = [`-max_total_time=${seconds}`, '-timeout=10', '-max_len=2000', '-artifact_prefix=.fuzz/'];
  const args = [
    JAZZER,
    '.fuzz/cases.js',
    '.fuzz/corpus',
    '-i',
    'dist/cjs/library',
    '--disableBugDetectors',
    '.*',
    '--',
    ...limits,
  ];
  process.exitCode = spawnSync(process.execPath, args, { stdio: 'inherit' }).status ?? 1;
}

async function blind(seconds, from) {
  const end = Date.now() + 1000 * seconds;
  let count = 0;
  for (const data of mutations(from)) {
    if (Date.now() > end) break;
    await fuzz(data).catch((error) => {
      writeFileSync('.fuzz/find', data);
      console.error(
        `Case ${count} of seed ${from} is saved as .fuzz/find: ${Buffer.from(data).toString('hex')}`,
      );
      throw error;
    });
    count++;
  }
  console.log(`${count} cases from seed ${from}, and no find.`);
}

if (!/^\d+$/.test(first)) await fuzz(readFileSync(first));
else if (seed === undefined && existsSync(JAZZER)) guided(first);
else await blind(Number(first), Number(seed ?? Date.now() % 2 ** 32));
