// npm run bench [FILTER...]   A workload runs if its group and title have every filter in them.
// A whole run rewrites the figures and the chart in docs/.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { toChart } from './chart.mjs';
import { race } from './measure.mjs';
import { fillIn, judge, showCell, toMarkdown } from './report.mjs';
import { useEveryFormat } from './warm.mjs';
import { compatibility } from './workloads/compat.mjs';
import { growth } from './workloads/growth.mjs';
import { garbage, messages, scanningSkip, seeks, skips } from './workloads/moves.mjs';
import { frames, queries, threads } from './workloads/queries.mjs';
import { formats, layers, scans } from './workloads/scans.mjs';
import { decoding, encoding } from './workloads/values.mjs';

const GROUPS = [
  scans,
  formats,
  layers,
  seeks,
  skips,
  scanningSkip,
  messages,
  garbage,
  queries,
  frames,
  decoding,
  encoding,
  compatibility,
  threads,
  growth,
];
const CHARTED_SCANS = 4;

async function run(workload) {
  if (workload.measure) return workload.measure();
  const prepared = await workload.prepare();
  try {
    return await race(prepared);
  } finally {
    await prepared.close?.();
  }
}

const filters = process.argv.slice(2).map((filter) => filter.toLowerCase());
const isChosen = (name, { title }) =>
  filters.every((filter) => `${name} ${title}`.toLowerCase().includes(filter));
const groups = GROUPS.map((group) => ({
  ...group,
  rows: group.workloads.filter((w) => isChosen(group.name, w)),
}));
const total = groups.reduce((count, { rows }) => count + rows.length, 0);
if (total === 0) {
  console.error(`No workload matches. The groups are: ${GROUPS.map(({ name }) => name).join(', ')}`);
  process.exit(2);
}

useEveryFormat();
let done = 0;
for (const { name, unit, rows } of groups) {
  for (const row of rows) {
    console.log(`[${++done}/${total}] ${name}, ${row.title}`);
    row.results = await run(row);
    for (const who of Object.keys(row.results)) {
      console.log(`    ${who.padEnd(18)}${showCell(unit, row.results, who)}`);
    }
    for (const target of row.targets ?? []) {
      const [what, measured, wanted, isMet] = judge(target, row.results);
      console.log(`    ${isMet ? 'met   ' : 'MISSED'} ${what}: ${measured} (${wanted})`);
    }
  }
}

if (filters.length === 0) {
  const docs = (file) => fileURLToPath(new URL(`../docs/${file}`, import.meta.url));
  await fillIn(docs('benchmarks.md'), 'results', toMarkdown(groups));
  writeFileSync(docs('chart.svg'), toChart(groups[0].rows.slice(0, CHARTED_SCANS)));
  console.log('Wrote docs/benchmarks.md and docs/chart.svg.');
}
