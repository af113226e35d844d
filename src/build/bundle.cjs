// Runs esbuild in the way that both the ES modules and the CommonJS need.
const { mkdirSync, writeFileSync } = require('node:fs');
const { dirname, join, relative } = require('node:path');
const { build } = require('esbuild');
const { kernels } = require('./assemble.cjs');
const { ROOT } = require('./entries.cjs');
const { perFormat } = require('./per-format.cjs');

/**
 * esbuild imports each chunk that a module reaches, in case it has side effects, and has no option against that.
 * No chunk has any, so these imports would only make Node load more, and make a user's bundler warn.
 */
const BARE_IMPORT = /^import "\..*";\n/gm;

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
  return new Map(
    outputFiles.map(({ path, text }) => [
      relative(join(ROOT, 'dist'), path).replaceAll('\\', '/'),
      text.replace(BARE_IMPORT, ''),
    ]),
  );
};

/** Writes a file below dist/. */
exports.emit = (path, text, options) => {
  const file = join(ROOT, 'dist', path);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text, options);
};
