// npm run bench:files   Time and peak memory on large files. It needs 3 GB in the temporary folder, and
// rewrites its figures in docs/benchmarks.md. With --smoke the files are small, and it writes nothing.
import { spawnSync } from 'node:child_process';
import { closeSync, openSync, rmSync, statSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { CHECKOUT, COMMAND, inProject } from './harness/built';
import { load } from './harness/peers';
import { scratchFolder, writeQuakes } from './harness/scratch';
import { showTime } from './report/figures';
import { fillIn, machine, table } from './report/page';

const { aroundHole } = load(inProject('src/testing/sparse.cjs')) as {
  aroundHole: (format: string, size: number) => [before: Uint8Array, after: Uint8Array, size: number];
};

const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';
const isSmoke = process.argv.includes('--smoke');
const folder = scratchFolder();
const rows: string[][] = [];

/** Runs Node, and checks what it prints. By default the time is that of the whole process. */
function measure(title: string, args: string[], expected = /^$/): void {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', REPORT_PEAK, ...args], {
    cwd: CHECKOUT,
    encoding: 'utf8',
  });
  const match = expected.exec(stdout.trim());
  if (status !== 0 || !match) throw new Error(`${title}: ${stdout}${stderr}`);
  const ms = Number(match.groups?.ms ?? performance.now() - start);
  // The command may have written to standard error before that.
  const peakKib = Number(stderr.trim().split('\n').at(-1));
  const row = [title, showTime(ms / 1000), `${Math.round((1024 * peakKib) / 1e6)} MB`];
  rows.push(row);
  console.log(row.join(': '));
}

function seekPastHole(format: string): void {
  const [before, after, size] = aroundHole(format, 6 * 2 ** 30);
  const file = join(folder, `sparse.${format}`);
  const fd = openSync(file, 'w');
  writeSync(fd, before);
  writeSync(fd, after, 0, after.length, before.length + size);
  closeSync(fd);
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

/** Returns the file of BIPF, and the number of earthquakes in it. */
function convertLarge(
  name: string,
  size: number,
  separator: string,
  open = '',
  close = '',
): [string, number] {
  const [file, output] = [join(folder, name), join(folder, `${name}.bipf`)];
  const count = writeQuakes(file, isSmoke ? 1e6 : size, separator, open, close);
  const megabytes = Math.round(statSync(file).size / 1e6);
  measure(`\`insitu convert\` of ${megabytes} MB of ${name} to BIPF`, [COMMAND, 'convert', file, output]);
  rmSync(file);
  return [output, count];
}

for (const format of ['bipf', 'argdata', 'tnetstring']) seekPastHole(format);
const [records, count] = convertLarge('quakes.jsonl', 1e9, '\n');
measure(
  '`insitu validate` of the result',
  [COMMAND, 'validate', records],
  new RegExp(`^ok: ${count} values`),
);
rmSync(records);
const [list, length] = convertLarge('quakes.json', 6e8, ',', '[', '"last"]');
measure('`insitu get` of its last element', [COMMAND, 'get', list, `[${length}]`], /^"last"$/);
if (!isSmoke) {
  await fillIn('files', `Measured on ${machine()}.\n\n${table(['', 'time', 'peak memory'], rows)}`);
}
