// npm run bench
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { inProject } from './harness/built';
import { reasonOf } from './harness/race';
import { type Results, idOf } from './harness/types';
import { toChart } from './report/chart';
import { missOf, showCell } from './report/figures';
import { type Saved, fillIn, machine, toMarkdown } from './report/page';
import { GROUPS } from './rows';

const USAGE = `npm run bench -- [WORD...] [FLAG...]

With no argument, measures every row, saves the results, and rewrites docs/benchmarks.md and the chart.

  WORD...          only the rows that have every word in their name; "json," is the group of that name
  --quick          only the headline rows
  --save           saves the chosen rows over their earlier results, and rewrites the page
  --page           measures nothing: rewrites the page from the saved results, and prints their misses
  --checkout DIR   measures the build in another checkout, and writes nothing
  --smoke          checks each contestant's result, and writes nothing

The groups are: ${GROUPS.map(({ name }) => name).join(', ')}`;

const SAVED = inProject('bench/.out/results.json');
const ROW_TIMEOUT_MS = 180_000;
const FLAG = { type: 'boolean' } as const;
const OPTIONS = { quick: FLAG, save: FLAG, page: FLAG, smoke: FLAG, checkout: { type: 'string' } } as const;

function refuse(reason: string): never {
  console.error(`${reason}\n\n${USAGE}`);
  process.exit(2);
}

function readArguments(): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  try {
    return parseArgs({ options: OPTIONS, allowPositionals: true });
  } catch (error) {
    refuse(reasonOf(error));
  }
}

const { values: flags, positionals: words } = readArguments();
const checkout = flags.checkout && resolve(process.env.INIT_CWD ?? '', flags.checkout);
const isTrial = flags.smoke || checkout !== undefined;
if (isTrial && (flags.save || flags.page))
  refuse('The results of --smoke and --checkout are not for the page.');
if (checkout && !existsSync(join(checkout, 'dist'))) refuse(`There is no build in ${checkout}.`);

function measure(id: string): Results {
  const env = {
    ...process.env,
    INSITU_BENCH_CHECKOUT: checkout,
    INSITU_BENCH_SMOKE: flags.smoke ? '1' : undefined,
  };
  const args = ['--expose-gc', inProject('bench/.out/row.mjs'), id];
  const child = spawnSync(process.execPath, args, { env, encoding: 'utf8', timeout: ROW_TIMEOUT_MS });
  if (child.status === 0) return JSON.parse(child.stdout) as Results;
  const reason = /^.*Error.*$/m.exec(child.stderr)?.[0] ?? child.stderr.trim();
  return { failure: reasonOf(child.error ?? (reason || child.signal)) };
}

const all = GROUPS.flatMap((group) => group.rows.map((row) => ({ group, row, id: idOf(group, row) })));
const chosen = all.filter(
  ({ row, id }) =>
    (row.isHeadline || !flags.quick) && words.every((word) => id.toLowerCase().includes(word.toLowerCase())),
);
if (chosen.length === 0) refuse('No row matches.');

const isSaving = flags.save || flags.page || (!isTrial && chosen.length === all.length);
const saved: Saved =
  isSaving && existsSync(SAVED)
    ? (JSON.parse(readFileSync(SAVED, 'utf8')) as Saved)
    : { machine: machine(), rows: {} };
if (isSaving && !flags.page && saved.machine !== machine())
  Object.assign(saved, { machine: machine(), rows: {} });

for (const [i, { group, id }] of flags.page ? [] : chosen.entries()) {
  console.log(`[${i + 1}/${chosen.length}] ${id}`);
  const results = (saved.rows[id] = measure(id));
  if (isSaving) writeFileSync(SAVED, JSON.stringify(saved));
  if (flags.smoke) continue;
  for (const name of Object.keys(results))
    console.log(`    ${name.padEnd(20)}${showCell(group, results, name)}`);
}

const misses: string[] = [];
const failures: string[] = [];
for (const { row, id } of chosen) {
  const results = saved.rows[id] ?? {};
  for (const miss of (row.floors ?? []).map((floor) => missOf(floor, results))) {
    if (miss) misses.push(`${id}: ${miss}`);
  }
  for (const [name, reason] of Object.entries(results)) {
    if (typeof reason !== 'string') continue;
    failures.push(`${id}: ${name}: ${reason}`);
    // Another checkout may lack what a row needs.
    if (name !== row.excused && !checkout) process.exitCode = 1;
  }
}
if (!flags.smoke) console.log([`\nFloors missed: ${misses.length}`, ...misses].join('\n  '));
console.log([`\nNot measured: ${failures.length}`, ...failures].join('\n  '));

if (isSaving) {
  const lacking = all.filter(({ id }) => !saved.rows[id]);
  if (lacking.length > 0) {
    console.log(
      `\nThe page is unchanged: ${lacking.length} rows have no saved result, such as "${lacking[0].id}".`,
    );
  } else {
    await fillIn('results', toMarkdown(GROUPS, saved));
    writeFileSync(inProject('docs/chart.svg'), toChart(saved));
    console.log('\nWrote docs/benchmarks.md and docs/chart.svg.');
  }
}
