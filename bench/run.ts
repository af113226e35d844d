// npm run bench
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { inProject } from './harness/built';
import { reasonOf } from './harness/race';
import { type Group, NOT_INSTALLED, type Results, type Runtime } from './harness/types';
import { ALL_ROWS, type Listed, readOptions } from './options';
import { toChart } from './report/chart';
import { missOf, showInFull } from './report/figures';
import { type Saved, fillIn, machine, toMarkdown } from './report/page';
import { GROUPS } from './rows';

const SAVED = inProject('bench/.out/results.json');
const ROW_TIMEOUT_MS = 300_000;

const { rows, action, isSmoke, isSaving, isResuming, against } = readOptions();

const programOf = (runtime: Runtime): string => inProject(`.ci/tools/node_modules/.bin/${runtime}`);

function measure({ group: { runtime }, id }: Listed, checkout?: string): Results {
  const program = runtime ? programOf(runtime) : process.execPath;
  if (!existsSync(program)) return { failure: `${NOT_INSTALLED}: run npm ci --prefix .ci/tools` };
  const env = {
    ...process.env,
    INSITU_BENCH_CHECKOUT: checkout,
    INSITU_BENCH_SMOKE: isSmoke ? '1' : undefined,
  };
  const args = ['--expose-gc', inProject('bench/.out/row.mjs'), id];
  const child = spawnSync(program, args, { env, encoding: 'utf8', timeout: ROW_TIMEOUT_MS });
  if (child.status === 0) return JSON.parse(child.stdout) as Results;
  const reason = /^.*Error.*$/m.exec(child.stderr)?.[0] ?? child.stderr.trim();
  return { failure: reasonOf(child.error ?? (reason || child.signal)) };
}

function print(group: Group, results: Results, others?: Results): void {
  const line = (name: string, ours: string, theirs: string): void =>
    console.log(`    ${name.padEnd(20)}${ours.padEnd(27)} ${theirs}`.trimEnd());
  if (others) line('', 'this build', 'the other');
  for (const name of new Set(Object.keys({ ...results, ...others }))) {
    line(name, showInFull(group, results, name), others ? showInFull(group, others, name) : '');
  }
}

function measureRows(saved: Saved): void {
  for (const [i, listed] of rows.entries()) {
    const { group, id } = listed;
    if (isResuming && saved.rows[id]) continue;
    console.log(`[${i + 1}/${rows.length}, ${Math.round(process.uptime())} s] ${id}`);
    const others = against ? measure(listed, against) : undefined;
    if (others && !Object.values(others).some(Array.isArray)) {
      console.log(`    left out, as the other checkout cannot run it: ${String(Object.values(others)[0])}`);
      continue;
    }
    saved.rows[id] = measure(listed);
    if (isSaving) writeFileSync(SAVED, JSON.stringify(saved));
    if (!isSmoke || others) print(group, saved.rows[id], others);
  }
}

/** A missed floor is only reported. A contestant that fails makes the run fail, unless it is not installed. */
function printVerdict(saved: Saved): void {
  const misses: string[] = [];
  const failures: string[] = [];
  for (const { row, id } of rows) {
    const results = saved.rows[id] ?? {};
    for (const miss of (row.floors ?? []).map((floor) => missOf(floor, results))) {
      if (miss) misses.push(`${id}: ${miss}`);
    }
    for (const [name, reason] of Object.entries(results)) {
      if (typeof reason !== 'string') continue;
      failures.push(`${id}: ${name}: ${reason}`);
      if (!reason.startsWith(NOT_INSTALLED)) process.exitCode = 1;
    }
  }
  if (!isSmoke) console.log([`\nFloors missed: ${misses.length}`, ...misses].join('\n  '));
  console.log([`\nNot measured: ${failures.length}`, ...failures].join('\n  '));
}

async function writePage(saved: Saved): Promise<void> {
  const lacking = ALL_ROWS.filter(({ id }) => !saved.rows[id]);
  if (lacking.length > 0) {
    console.log(
      `\nThe page is unchanged: ${lacking.length} rows have no saved result, such as "${lacking[0].id}".`,
    );
    return;
  }
  await fillIn('results', toMarkdown(GROUPS, saved));
  writeFileSync(inProject('docs/chart.svg'), toChart(saved));
  console.log('\nWrote docs/benchmarks.md and docs/chart.svg.');
}

function versionOf(runtime: Runtime): string | undefined {
  const { stdout } = spawnSync(programOf(runtime), ['--version'], { encoding: 'utf8' });
  return /[\d.]+/.exec(stdout ?? '')?.[0];
}

/** The results to add to. Those of another machine are never mixed with new ones. */
function earlierResults(): Saved {
  const saved = isSaving && existsSync(SAVED) && (JSON.parse(readFileSync(SAVED, 'utf8')) as Saved);
  const isAdding = isResuming || rows.length < ALL_ROWS.length;
  if (saved && (action === 'page' || (isAdding && saved.machine === machine()))) return saved;
  const versions = { own: process.versions.node, node: versionOf('node'), bun: versionOf('bun') };
  return { machine: machine(), versions, rows: {} };
}

if (action === 'list') {
  for (const { id } of rows) console.log(id);
} else {
  const saved = earlierResults();
  if (action === 'measure') measureRows(saved);
  printVerdict(saved);
  if (isSaving) await writePage(saved);
}
