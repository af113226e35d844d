const { mkdirSync, writeFileSync } = require('node:fs');
const { basename, dirname, join, relative } = require('node:path');
const { build } = require('esbuild');
const { wat } = require('./assemble.cjs');
const { ROOT } = require('./entries.cjs');
const { perFormat } = require('./per-format.cjs');

/** The folder of the entry points that are there only to cut chunks. Their output is dropped. */
exports.UNUSED = 'unused';

/** By its hash, a name for each chunk that opens with that of its largest source file, and with `base` for a copy. */
function chunkNames({ outputs }) {
  const names = new Map();
  for (const [path, { inputs, entryPoint }] of Object.entries(outputs)) {
    const [largest] = Object.keys(inputs).sort((a, b) => inputs[b].bytesInOutput - inputs[a].bytesInOutput);
    const hash = basename(path);
    if (!largest || entryPoint) continue;
    names.set(hash, `${largest.includes('?') ? 'base-' : ''}${basename(largest).split('.')[0]}-${hash}`);
  }
  return names;
}

/**
 * Bundles entry points into ES modules that share chunks, and gives the text of each by its path in dist/.
 * It takes one pass over all of them, since esbuild inlines a `const enum` only within a pass.
 */
exports.bundle = async ({ plugins, ...options }) => {
  const { metafile, outputFiles } = await build({
    absWorkingDir: ROOT,
    bundle: true,
    splitting: true,
    format: 'esm',
    target: 'es2022',
    platform: 'node',
    outdir: 'dist',
    write: false,
    metafile: true,
    logLevel: 'warning',
    // The copies for each format belong to no tsconfig.json, and would else define every field as undefined first.
    tsconfig: join(ROOT, 'tsconfig.json'),
    logOverride: { 'ignored-bare-import': 'silent' },
    plugins: [wat, ...plugins, perFormat],
    ...options,
  });
  const names = chunkNames(metafile);
  const renamed = (text) => text.replace(/\b[A-Z\d]{8}\.[cm]js\b/g, (hash) => names.get(hash) ?? hash);
  const modules = outputFiles.map(({ path, text }) => [
    renamed(relative(join(ROOT, 'dist'), path).replaceAll('\\', '/')),
    // No chunk has side effects, so none needs to be loaded for those alone.
    renamed(text.replace(/^import "\..*";\n/gm, '')),
  ]);
  return new Map(modules.filter(([path]) => !path.startsWith(exports.UNUSED)));
};

/** Writes a file below dist/. */
exports.emit = (path, text, options) => {
  const file = join(ROOT, 'dist', path);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text, options);
};
