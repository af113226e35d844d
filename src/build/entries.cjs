// The package's entry points, which follow the folders of src/formats. Run as a script, it writes them into
// package.json.
const { existsSync, readFileSync, readdirSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');

const ROOT = join(__dirname, '../..');
const SOURCE = join(ROOT, 'src');

const FORMATS = readdirSync(join(SOURCE, 'formats'))
  .filter((name) => existsSync(join(SOURCE, 'formats', name, 'index.ts')))
  .sort();

/** `name` is the entry's file in dist/cjs and dist/types, and `source` its module in src and dist/esm. */
const ENTRIES = [
  { subpath: '.', name: 'index', source: 'index' },
  ...FORMATS.map((name) => ({ subpath: `./${name}`, name, source: `formats/${name}/index` })),
  { subpath: './node', name: 'node', source: 'node/index' },
  { subpath: './compat/bipf', name: 'compat-bipf', source: 'compat/bipf/index', hasDefault: true },
];

/**
 * A bundler (`module`) gets the ES modules, and Node the CommonJS, whether a program imports or requires. So
 * each has one copy of every class.
 */
function conditionsOf({ name, source }) {
  const [esm, cjs, types] = [`./dist/esm/${source}.mjs`, `./dist/cjs/${name}`, `./dist/types/${name}`];
  return {
    import: { types: `${types}.d.mts`, module: esm, node: `${cjs}.mjs`, default: esm },
    require: { types: `${types}.d.cts`, module: esm, default: `${cjs}.cjs` },
  };
}

/** The fields of package.json that list the entries. `typesVersions` serves `moduleResolution: node10`. */
function manifestFields() {
  const conditions = ENTRIES.map((entry) => [entry.subpath, conditionsOf(entry)]);
  const types = conditions.slice(1).map(([subpath, { require }]) => [subpath.slice(2), [require.types]]);
  return {
    exports: { ...Object.fromEntries(conditions), './package.json': './package.json' },
    typesVersions: { '*': Object.fromEntries(types) },
  };
}

/** The TypeScript files below a folder of src/, as paths from there, but for tests and their helpers. */
function sourcesIn(folder) {
  return readdirSync(join(SOURCE, folder), { recursive: true })
    .map((file) => join(folder, file).replaceAll('\\', '/'))
    .filter((file) => file.endsWith('.ts') && !/^testing\/|\.(test|d)\.ts$/.test(file))
    .sort();
}

module.exports = { ENTRIES, FORMATS, ROOT, SOURCE, manifestFields, sourcesIn };

if (require.main === module) {
  const file = join(ROOT, 'package.json');
  const manifest = { ...JSON.parse(readFileSync(file, 'utf8')), ...manifestFields() };
  writeFileSync(file, `${JSON.stringify(manifest, null, 2)}\n`);
}
