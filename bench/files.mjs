// npm run bench:files   Time and peak memory on large files. It needs 3 GB in the temporary folder, and
// rewrites its figures in docs/benchmarks.md.
import { spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync, statSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { aroundHole } from '../src/testing/sparse.cjs';
import { dataSet } from './data.mjs';
import { fillIn, machine, showTime, table } from './report.mjs';

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const COMMAND = inProject('dist/cli.cjs');
const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';
const folder = mkdtempSync(join(tmpdir(), 'insitu-bench-'));
const rows = [];

function create(name, write) {
  const fd = openSync(join(folder, name), 'w');
  write((bytes, at) => writeSync(fd, Buffer.from(bytes), 0, undefined, at));
  closeSync(fd);
  return join(folder, name);
}

/** Runs Node, and checks what it prints. By default the time is that of the whole process. */
function measure(title, args, expected = /^$/) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', REPORT_PEAK, ...args], {
    cwd: inProject(''),
    encoding: 'utf8',
  });
  const match = expected.exec(stdout.trim());
  if (status !== 0 || !match) throw new Error(`${title}: ${stdout}${stderr}`);
  rows.push([
    title,
    showTime((match.groups?.ms ?? performance.now() - start) / 1000),
    `${Math.round((1024 * stderr) / 1e6)} MB`,
  ]);
  console.log(rows.at(-1).join(': '));
}

function seekPastHole(format) {
  const [before, after, size] = aroundHole(format, 6 * 2 ** 30);
  const file = create(`sparse.${format}`, (write) => [write(before), write(after, before.length + size)]);
  const program = `const { seekFile } = require('insitu/node'); const start = performance.now();
    console.log(seekFile(process.argv[1], '${format}', 'n').number(), performance.now() - start);`;
  measure(
    `\`seekFile\` past 6 GiB of ${format} (sparse), the call alone`,
    ['-e', program, file],
    /^7 (?<ms>.+)$/,
  );
  if (format === 'bipf') measure('`insitu get` of the same value', [COMMAND, 'get', file, 'n'], /^7$/);
  rmSync(file);
}

function convertLarge(name, least, separator, [open, close] = ['', '']) {
  const { features } = dataSet('earthquakes').value;
  const block = Buffer.from(features.map((quake) => JSON.stringify(quake) + separator).join(''));
  const blocks = Math.ceil(least / block.length);
  const file = create(name, (write) =>
    [open, ...Array(blocks).fill(block), close].forEach((bytes) => write(bytes)),
  );
  const output = `${file}.bipf`;
  measure(`\`insitu convert\` of ${Math.round(statSync(file).size / 1e6)} MB of ${name} to BIPF`, [
    COMMAND,
    'convert',
    file,
    output,
  ]);
  rmSync(file);
  return [output, blocks * features.length];
}

try {
  for (const format of ['bipf', 'argdata', 'tnetstring']) seekPastHole(format);
  const [records, count] = convertLarge('quakes.jsonl', 1e9, '\n');
  measure(
    '`insitu validate` of the result',
    [COMMAND, 'validate', records],
    new RegExp(`^ok: ${count} values`),
  );
  rmSync(records);
  const [document, length] = convertLarge('quakes.json', 6e8, ',', ['[', '"last"]']);
  measure('`insitu get` of its last element', [COMMAND, 'get', document, `[${length}]`], /^"last"$/);
} finally {
  rmSync(folder, { recursive: true });
}
await fillIn(
  inProject('docs/benchmarks.md'),
  'files',
  `Measured on ${machine()}.\n\n${table(['', 'time', 'peak memory'], rows)}`,
);
