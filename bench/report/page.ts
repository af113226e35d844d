// The generated parts of docs/benchmarks.md.
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { format, resolveConfig } from 'prettier';
import { inProject } from '../harness/built';
import { type Group, type Results, type Runtime, idOf } from '../harness/types';
import { showCell } from './figures';

/** What a run keeps: the rounds of each row, by the row's id. */
export interface Saved {
  machine: string;
  /** The version of the Node that ran the benchmark, and that of each runtime which was installed. */
  versions: { own: string } & Partial<Record<Runtime, string>>;
  rows: Record<string, Results>;
}

export function machine(): string {
  const { arch, platform, versions } = process;
  return `Node ${versions.node}, ${platform} ${arch}, ${availableParallelism()} cores of ${cpus()[0].model.trim()}`;
}

export function table(head: string[], rows: string[][]): string {
  const line = (cells: string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [head, head.map(() => '---'), ...rows].map(line).join('\n');
}

/** The name and version of what ran a group's rows, such as `Bun 1.5.0`. */
export function runtimeOf({ runtime }: Group, { versions }: Saved): string {
  return `${runtime === 'bun' ? 'Bun' : 'Node'} ${versions[runtime ?? 'own'] ?? '(not installed)'}`;
}

function section(group: Group, saved: Saved): string {
  const rows = group.rows.map((row) => ({ title: row.title, results: saved.rows[idOf(group, row)] }));
  const names = [...new Set(rows.flatMap(({ results }) => Object.keys(results)))];
  const cells = rows.map(({ title, results }) => [
    title,
    ...names.map((name) => showCell(group, results, name)),
  ]);
  const note = group.runtime ? `${group.note} This is ${runtimeOf(group, saved)}.` : group.note;
  return `## ${group.heading}\n\n${note}\n\n${table(['', ...names], cells)}`;
}

export function toMarkdown(groups: readonly Group[], saved: Saved): string {
  return [`Measured on ${saved.machine}.`, ...groups.map((group) => section(group, saved))].join('\n\n');
}

/** Replaces what stands between `<!-- name -->` and `<!-- /name -->` in the page. */
export async function fillIn(name: string, text: string): Promise<void> {
  const file = inProject('docs/benchmarks.md');
  const between = new RegExp(`(?<=<!-- ${name} -->)[^]*(?=<!-- /${name} -->)`);
  const filled = readFileSync(file, 'utf8').replace(between, () => `\n\n${text}\n\n`);
  writeFileSync(file, await format(filled, { ...(await resolveConfig(file)), parser: 'markdown' }));
}
