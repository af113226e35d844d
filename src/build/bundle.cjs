// Runs esbuild in the way that both the ES modules and the CommonJS need.
const { mkdirSync, writeFileSync } = require('node:fs');
const { dirname, join, relative } = require('node:path');
const { build } = require('esbuild');
const { kernels } = require('./assemble.cjs');
const { ROOT, sourcesIn } = require('./entries.cjs');
const { perFormat } = require('./per-format.cjs');

/**
 * esbuild imports each chunk that a module reaches, in case it has side effects, and has no option against that.
 * No chunk has any, so these imports would only make Node load more, and make a user's bundler warn.
 */
const BARE_IMPORT = /^import "\..*";\n/gm;

/** The folder of the entry points that only mark where chunks are cut. Their own output is dropped. */
const UNUSED = 'unused';

/**
 * An entry point for each folder with an index.ts, as a map from its source to its output. That gives each such
 * folder chunks of its own, so that a program which uses `shape` neither loads nor bundles `view`.
 */
exports.folderEntries = () => {
  const indexes = sourcesIn('.').filter((file) => /^(?!core\/).*\/index\.ts$/.test(file));
  return new Map(indexes.map((file) => [file.slice(0, -'.ts'.length), `${UNUSED}/${file}`]));
};

/**
 * Bundles entry points into ES modules that share chunks, and gives the text of each by its path in dist/.
 * It takes one pass over all of them, since esbuild inlines a `const enum` only within a pass.
 */
exports.bundle = async ({ plugins, ...options }) => {
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    bundle: true,
    splitting: true,
    format: 'esm',
    target: 'es2022',
    platform: 'node',
    outdir: 'dist',
    write: false,
    logLevel: 'warning',
    // esbuild finds no tsconfig.json for a format's copy of a file, and would compile its class fields differently.
    tsconfig: join(ROOT, 'tsconfig.json'),
    logOverride: { 'ignored-bare-import': 'silent' },
    plugins: [kernels, ...plugins, perFormat],
    ...options,
  });
  const modules = outputFiles.map(({ path, text }) => [
    relative(join(ROOT, 'dist'), path).replaceAll('\\', '/'),
    text.replace(BARE_IMPORT, ''),
  ]);
  return new Map(modules.filter(([path]) => !path.startsWith(UNUSED)));
};

/** Writes a file below dist/. */
exports.emit = (path, text, options) => {
  const file = join(ROOT, 'dist', path);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text, options);
};
