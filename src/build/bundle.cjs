const { mkdirSync, writeFileSync } = require('node:fs');
const { dirname, join, relative } = require('node:path');
const { build } = require('esbuild');
const { wat } = require('./assemble.cjs');
const { ROOT } = require('./entries.cjs');
const { perFormat } = require('./per-format.cjs');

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
    plugins: [wat, ...plugins, perFormat],
    ...options,
  });
  return new Map(
    outputFiles.map(({ path, text }) => [
      relative(join(ROOT, 'dist'), path).replaceAll('\\', '/'),
      // No chunk has side effects, so none needs to be loaded for those alone.
      text.replace(/^import "\..*";\n/gm, ''),
    ]),
  );
};

/** Writes a file below dist/. */
exports.emit = (path, text, options) => {
  const file = join(ROOT, 'dist', path);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text, options);
};
