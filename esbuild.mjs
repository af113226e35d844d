// Builds dist/ for the entry points that package.json lists.
//
//     esm/     ES modules with shared chunks, for bundlers and browsers
//     cjs/     one CommonJS library, with thin entries for `require` and for Node's `import`, so that a
//              process has one copy of each class however it loads them
//     types/   declarations
//     cli.cjs  the command
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { assemble } from './src/build/assemble.cjs';
import { perFormat } from './src/build/per-format.cjs';

const require = createRequire(import.meta.url);
process.chdir(dirname(fileURLToPath(import.meta.url)));

const manifest = require('./package.json');

/** `name` is the entry's file in cjs/ and types/, and `source` its module in src/. */
const entries = Object.values(manifest.exports)
  .filter((target) => target.import)
  .map(({ import: { node, default: esm } }) => ({
    name: basename(node, '.mjs'),
    source: esm.slice('./dist/esm/'.length, -'.mjs'.length),
  }));
const isCompat = (name) => name.startsWith('compat');

const wat = {
  name: 'wat',
  setup: (b) =>
    b.onLoad({ filter: /\.wat$/ }, ({ path }) => ({ contents: `export const code = ${assemble(path)};` })),
};

/** Leaves out the imports for which `target(importer, imported)` names another file. Both are below src/. */
function redirect(target) {
  const inSource = (path) => relative('src', path).replaceAll(sep, '/');
  const resolve = ({ importer, resolveDir, path }) => {
    const other = importer && target(inSource(importer), inSource(join(resolveDir, path)));
    return other ? { path: other, external: true, sideEffects: false } : undefined;
  };
  return { name: 'redirect', setup: (b) => b.onResolve({ filter: /^\./ }, resolve) };
}

function bundle({ plugins = [], ...options }) {
  const common = { bundle: true, sourcemap: true, target: 'es2022', platform: 'node', logLevel: 'warning' };
  return build({ ...common, plugins: [wat, ...plugins, perFormat], ...options });
}

async function buildEsm() {
  // A namespace that is a module of its own can be shaken member by member.
  const formats = redirect((from, to) => from === 'formats/index.ts' && `./${basename(to)}/index.mjs`);
  const list = redirect((from, to) => from === 'index.ts' && to === 'formats' && './formats/index.mjs');
  const { metafile } = await bundle({
    metafile: true,
    entryPoints: ['formats/index', ...entries.map(({ source }) => source)].map(
      (source) => `src/${source}.ts`,
    ),
    format: 'esm',
    splitting: true,
    outdir: 'dist/esm',
    chunkNames: 'chunks/[hash]',
    outExtension: { '.js': '.mjs' },
    plugins: [formats, list],
  });
  // No chunk has side effects, and a user's bundler would warn of each import that is there only for those.
  for (const file of Object.keys(metafile.outputs).filter((name) => name.endsWith('.mjs'))) {
    writeFileSync(file, readFileSync(file, 'utf8').replace(/^import "\..*";$/gm, ''));
  }
}

async function buildCjs() {
  // insitu/node stays out of the library, which must load without Node. It takes what it needs from there.
  const needed = new Set();
  const shared = redirect((_, to) => !to.startsWith('node/') && needed.add(to) && './library.cjs');
  await bundle({ entryPoints: ['src/node/index.ts'], outfile: 'dist/cjs/node.cjs', plugins: [shared] });

  const inLibrary = entries.filter(({ name }) => name !== 'node');
  const contents = [
    ...inLibrary.map(({ name, source }) => `export * as "entry ${name}" from './${source}';`),
    ...[...needed].map((source) => `export * from './${source}';`),
  ].join('\n');
  await bundle({
    stdin: { contents, resolveDir: 'src' },
    outfile: 'dist/cjs/library.cjs',
    platform: 'neutral',
    format: 'cjs',
  });
  for (const { name } of inLibrary) {
    // The copy has plain properties in the place of getters.
    const members = `require('./library.cjs')['entry ${name}']${isCompat(name) ? '.default' : ''}`;
    writeFileSync(`dist/cjs/${name}.cjs`, `module.exports = { ...${members} };\n`);
  }
  for (const { name } of entries) {
    const names = Object.keys(require(`./dist/cjs/${name}.cjs`)).join(', ');
    const lines = [`import entry from './${name}.cjs';`, `export const { ${names} } = entry;`];
    if (isCompat(name)) lines.push('export default entry;');
    writeFileSync(`dist/cjs/${name}.mjs`, `${lines.join('\n')}\n`);
  }
}

function buildTypes() {
  execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '--noCheck'], { stdio: 'inherit' });
  for (const { name, source } of entries) {
    const from = `'./${source}.js'`;
    const whole = isCompat(name)
      ? `import * as entry from ${from};\ndeclare const api: typeof entry.default;\n`
      : '';
    const members = `export * from ${from};\n`;
    writeFileSync(`dist/types/${name}.d.cts`, whole ? `${whole}export = api;\n` : members);
    writeFileSync(`dist/types/${name}.d.mts`, whole ? `${whole}${members}export default api;\n` : members);
  }
}

async function buildCommand() {
  const licence = readFileSync('node_modules/csv-parse/LICENSE', 'utf8');
  const banner = `#!/usr/bin/env node\n/*! This file bundles csv-parse, under this licence:\n\n${licence}*/`;
  await bundle({
    entryPoints: ['src/cli/main.ts'],
    outfile: 'dist/cli.cjs',
    banner: { js: banner },
    define: { VERSION: JSON.stringify(manifest.version) },
  });
  chmodSync('dist/cli.cjs', 0o755);
}

rmSync('dist', { recursive: true, force: true });
await Promise.all([buildEsm(), buildCjs(), buildCommand()]);
buildTypes();
