// Results as Markdown.
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { format, resolveConfig } from 'prettier';

export function showRatio(ratio) {
  return ratio >= 100 ? Math.round(ratio).toLocaleString('en') : ratio.toFixed(ratio >= 10 ? 1 : 2);
}

export function showTime(seconds) {
  const [unit, scale] = [
    ['s', 1],
    ['ms', 1e3],
    ['µs', 1e6],
  ].find(([, scale]) => seconds * scale >= 1) ?? ['ns', 1e9];
  return `${Number((seconds * scale).toPrecision(3))} ${unit}`;
}

export function showCell(unit, results, name) {
  const [value, [first]] = [results[name], Object.keys(results)];
  if (value === undefined || value === 'wrong') return value ?? '';
  if (unit) return unit === 'bytes' ? value.toFixed(2) : `${value.toFixed(1)}×`;
  return name === first ? showTime(value) : `${showTime(value)} (${showRatio(results[first] / value)}×)`;
}

/** What was measured, what was wanted, and whether that is met. */
export function judge({ of, against, least, slowest, mostBytes }, results) {
  if (mostBytes !== undefined) {
    const worst = Math.max(...Object.values(results)).toFixed(2);
    return ['bytes an operation, in the worst format', worst, `${mostBytes}`, +worst <= mostBytes];
  }
  const ratio = results[against] / results[of];
  if (least) {
    return [`${of}: times as fast as ${against}`, showRatio(ratio), `at least ${least}`, ratio >= least];
  }
  return [
    `${of}: times as long as ${against}`,
    showRatio(1 / ratio),
    `at most ${slowest}`,
    1 / ratio <= slowest,
  ];
}

export function table(head, rows) {
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

export function machine() {
  return `Node ${process.versions.node}, ${process.platform} ${process.arch}, ${availableParallelism()} cores of ${cpus()[0].model.trim()}`;
}

/** `groups` are those that were run, each with `rows` of a workload and its results. */
export function toMarkdown(groups) {
  const sections = groups.map(({ heading, note, unit, rows }) => {
    const names = [...new Set(rows.flatMap(({ results }) => Object.keys(results)))];
    const cells = rows.map(({ title, results }) => [
      title,
      ...names.map((name) => showCell(unit, results, name)),
    ]);
    return [`### ${heading}`, note, table(['', ...names], cells)].filter(Boolean).join('\n\n');
  });
  const verdicts = groups.flatMap(({ name, rows }) =>
    rows.flatMap(({ title, targets, results }) =>
      (targets ?? []).map((target) => {
        const [what, measured, wanted, isMet] = judge(target, results);
        return [`${name}, ${title}`, what, measured, isMet ? wanted : `${wanted}: **missed**`];
      }),
    ),
  );
  const targets = ['### Targets', table(['workload', 'figure', 'measured', 'target'], verdicts)];
  return [`Measured on ${machine()}.`, ...sections, ...targets].join('\n\n');
}

/** Replaces what stands between `<!-- name -->` and `<!-- /name -->` in a document. */
export async function fillIn(file, name, text) {
  const between = new RegExp(`(?<=<!-- ${name} -->)[^]*(?=<!-- /${name} -->)`);
  const filled = readFileSync(file, 'utf8').replace(between, () => `\n\n${text}\n\n`);
  writeFileSync(file, await format(filled, { ...(await resolveConfig(file)), parser: 'markdown' }));
}
