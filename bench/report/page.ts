// The generated parts of docs/benchmarks.md.
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { format, resolveConfig } from 'prettier';
import { inProject } from '../harness/built';
import { ROUNDS } from '../harness/race';
import { type Group, type Results, idOf } from '../harness/types';
import { showCell } from './figures';

/** What a run keeps: the rounds of each row, by the row's id. */
export interface Saved {
  machine: string;
  rows: Record<string, Results>;
}

const METHOD = `## Method

Each row runs in a process of its own, on the built package, after every format has been used in it. The contestants' results are checked to be equal, and then they take turns for ${ROUNDS} rounds. The first column is a time. Each other cell says **how many times as fast** as that it is: the median of all rounds' ratios, ± half the distance between their quartiles. Below 1 is a loss. The spread is that of one process: on a shared machine, and as the engine compiles a loop one way or another, a ratio can differ by a third from one run to the next.

The data is npm \`vega-datasets\`, already in each format. \`JSON.parse\` gets a ready string, minified unless the row says otherwise, and insitu gets bytes. The scans were tuned on the earthquakes, movies and flights. They were not tuned on \`football\` (some text that is not ASCII), \`gallery\` (long strings: \`gallery-examples\` with an id added), \`us-10m\` (counties of mixed shapes), \`jobs\` or \`penguins\`. The movies in Cyrillic have every letter of their values replaced.`;

export function machine(): string {
  const { arch, platform, versions } = process;
  return `Node ${versions.node}, ${platform} ${arch}, ${availableParallelism()} cores of ${cpus()[0].model.trim()}`;
}

export function table(head: string[], rows: string[][]): string {
  const line = (cells: string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [head, head.map(() => '---'), ...rows].map(line).join('\n');
}

function section(group: Group, saved: Saved): string {
  const rows = group.rows.map((row) => ({ title: row.title, results: saved.rows[idOf(group, row)] }));
  const names = [...new Set(rows.flatMap(({ results }) => Object.keys(results)))];
  const cells = rows.map(({ title, results }) => [
    title,
    ...names.map((name) => showCell(group, results, name)),
  ]);
  return `## ${group.heading}\n\n${group.note}\n\n${table(['', ...names], cells)}`;
}

export function toMarkdown(groups: readonly Group[], saved: Saved): string {
  return [METHOD, `Measured on ${saved.machine}.`, ...groups.map((group) => section(group, saved))].join(
    '\n\n',
  );
}

/** Replaces what stands between `<!-- name -->` and `<!-- /name -->` in the page. */
export async function fillIn(name: string, text: string): Promise<void> {
  const file = inProject('docs/benchmarks.md');
  const between = new RegExp(`(?<=<!-- ${name} -->)[^]*(?=<!-- /${name} -->)`);
  const filled = readFileSync(file, 'utf8').replace(between, () => `\n\n${text}\n\n`);
  writeFileSync(file, await format(filled, { ...(await resolveConfig(file)), parser: 'markdown' }));
}
