// Runs the examples in the docs on the built package.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, readdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { workplace } from './testing/command';
import { ROOT } from './testing/helpers';

const { cwd, ok, write } = workplace();
const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => join('docs', name)),
];
const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');
const blocksIn = (language) =>
  PAGES.flatMap((page) =>
    [...textOf(page).matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g'))].map(([, code], i) => [
      page,
      i + 1,
      code,
    ]),
  );

beforeAll(() => {
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/insitu'), 'junction');
  for (const name of ['earthquakes.json', 'seattle-weather.csv']) {
    write(name, readFileSync(join(ROOT, 'node_modules/vega-datasets/data', name)));
  }
});

function printedBy(code) {
  write('example.mjs', code);
  return execFileSync(process.execPath, ['example.mjs'], { cwd, encoding: 'utf8' }).trimEnd().split('\n');
}

test.each(blocksIn('js'))('%s: example %i prints what its comments say', (_page, _number, code) => {
  expect(printedBy(code)).toEqual([...code.matchAll(/\); \/\/ (.*)$/gm)].map(([, comment]) => comment));
});

test.each(blocksIn('console'))(
  '%s: the commands of example %i print what it shows',
  (_page, _number, code) => {
    for (const [, line, output] of code.matchAll(/^\$ insitu (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
      expect(ok(line.replaceAll("'", ''))).toBe(output);
    }
  },
);

test('the threads example sums a list on several workers', () => {
  const code = `
    import { bipf } from 'insitu';
    import { openPool } from '${pathToFileURL(join(ROOT, 'docs/examples/threads.mjs'))}';
    const bytes = bipf.encode(Array.from({ length: 1001 }, (_, n) => (n % 2 ? { n } : {})));
    const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
    shared.set(bytes);
    const pool = openPool(shared, 3);
    console.log(await pool.sum('n'));
    await pool.close();`;
  expect(printedBy(code)).toEqual(['250000']);
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const slugs = (file) =>
    [...textOf(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = [...textOf(page).matchAll(/\]\(([^)#\s]*)(?:#([\w-]+))?\)/g)].filter(
    ([, target, anchor]) => {
      const file = target ? join(dirname(page), target) : page;
      return !existsSync(join(ROOT, file)) || (anchor && !slugs(file).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});
