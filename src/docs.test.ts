// Compiles and runs the examples in the docs, on the built package.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, readdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { transformSync } from 'esbuild';
import { workplace } from './testing/command';
import { ROOT } from './testing/helpers';

/** The languages in which an example may be written. */
const LANGUAGES = ['ts'];
/** The packages that an example may import, besides insitu and Node's own. */
const PEERS = ['zod', 'valibot', 'arktype', '@uwdata', 'bipf', 'bson', 'cbor-x', 'msgpackr', '@types'];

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
  for (const name of PEERS) {
    symlinkSync(join(ROOT, 'node_modules', name), join(cwd, 'node_modules', name), 'junction');
  }
  for (const name of ['earthquakes.json', 'seattle-weather.csv']) {
    write(name, readFileSync(join(ROOT, 'node_modules/vega-datasets/data', name)));
  }
});

/** Runs programs, and gives for each what it printed, what it threw and whether it came to its end. */
function resultsOf(programs) {
  const files = programs.map((code, i) => {
    write(`example-${i}.mjs`, transformSync(code, { loader: 'ts', target: 'es2022' }).code);
    return `example-${i}.mjs`;
  });
  const runner = join(__dirname, 'testing/run-examples.mjs');
  return JSON.parse(execFileSync(process.execPath, [runner, ...files], { cwd, encoding: 'utf8' }));
}

function expectPrinted(result, lines) {
  const found = { ...result, printed: result.printed.trimEnd() };
  expect(found).toEqual({ printed: lines.join('\n'), errors: [], hasEnded: true });
}

test.each(PAGES)('%s has no example in a language that is not checked', (page) => {
  const languages = [...textOf(page).matchAll(/^ *```(ts|typescript|js|javascript)$/gm)].map(([, it]) => it);
  expect(languages.filter((language) => !LANGUAGES.includes(language))).toEqual([]);
});

test('every TypeScript example compiles under strict, against the shipped declarations', () => {
  // One program holds them all, since starting the compiler is most of the cost. An error names its file, and
  // so its page.
  const files = blocksIn('ts').map(([page, number, code]) => {
    const file = `${page.replace(/[\\/]/g, '-')}-example-${number}.mts`;
    write(file, code);
    return file;
  });
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: 'nodenext',
    target: 'es2022',
    types: ['node'],
  };
  write('tsconfig.json', JSON.stringify({ compilerOptions, files }));
  const compiler = join(ROOT, 'node_modules/typescript/bin/tsc');
  const { stdout, status } = spawnSync(process.execPath, [...process.execArgv, compiler], {
    cwd,
    encoding: 'utf8',
  });
  expect({ errors: stdout, status }).toEqual({ errors: '', status: 0 });
});

describe('the examples', () => {
  const examples = LANGUAGES.flatMap(blocksIn);
  let results;
  beforeAll(() => void (results = resultsOf(examples.map(([, , code]) => code))));

  // A comment that follows `); ` on its line is a line that the example prints.
  test.each(examples.map((example, i) => [...example, i]))(
    '%s: example %i prints what its comments say',
    (_page, _number, code, i) => {
      const comments = [...code.matchAll(/\); \/\/ (.*)$/gm)].map(([, comment]) => comment);
      expectPrinted(results[i], comments);
    },
  );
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
  expectPrinted(resultsOf([code])[0], ['250000']);
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const slugs = (file) =>
    [...textOf(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = [...textOf(page).matchAll(/\]\((?!https:)([^)#\s]*)(?:#([\w-]+))?\)/g)].filter(
    ([, target, anchor]) => {
      const file = target ? join(dirname(page), target) : page;
      return !existsSync(join(ROOT, file)) || (anchor && !slugs(file).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});
