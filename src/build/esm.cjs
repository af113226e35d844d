// dist/esm: ES modules, for bundlers and browsers.
const { dirname, join } = require('node:path');
const { UNUSED, bundle, emit } = require('./bundle.cjs');
const { ENTRIES, FORMATS, SOURCE, sourcesIn } = require('./entries.cjs');
const { isMarked } = require('./per-format.cjs');

const NAMESPACES = 'formats/index';
/** esbuild keeps those of class members, in every format's copy. The declarations have the public ones. */
const DOC_COMMENT = /^ *\/\*\*(?:(?!\*\/)[^])*\*\/\n/gm;

/** Keeps each format's namespace a module of its own, which a user's bundler can shake member by member. */
const keepNamespaces = {
  name: 'keep-namespaces',
  setup(build) {
    build.onResolve({ filter: /^\.\// }, ({ importer, path }) => {
      const isKept =
        importer === join(SOURCE, `${NAMESPACES}.ts`) ||
        (importer === join(SOURCE, 'index.ts') && path === './formats');
      return isKept ? { path: `${path}/index.mjs`, external: true, sideEffects: false } : undefined;
    });
  },
};

const MARKED = sourcesIn('.').filter((file) => isMarked(join(SOURCE, file)));

/**
 * An entry point for each format's copy of each folder makes that copy a chunk. The copies then have like names,
 * so npm packs them side by side, and are small enough for gzip to see that they repeat.
 */
const COPIES = [...new Set(MARKED.map(dirname))].flatMap((folder) =>
  FORMATS.map((name) => `${name}/${folder}`),
);
const cutCopies = {
  name: 'cut-copies',
  setup(build) {
    build.onResolve({ filter: /^copy:/ }, ({ path }) => ({ path, namespace: 'copy' }));
    build.onLoad({ filter: /^/, namespace: 'copy' }, ({ path }) => {
      const [, format, folder] = /^copy:(\w+)\/(.*)/.exec(path);
      const files = MARKED.filter((file) => dirname(file) === folder);
      const contents = files.map((file) => `import './${file.slice(0, -'.ts'.length)}';`).join('');
      return { contents, resolveDir: SOURCE, pluginData: format };
    });
  },
};

exports.buildEsm = async () => {
  const sources = [NAMESPACES, ...ENTRIES.map(({ source }) => source)];
  const modules = await bundle({
    entryPoints: [
      ...sources.map((source) => ({ in: `src/${source}.ts`, out: `esm/${source}` })),
      ...COPIES.map((copy) => ({ in: `copy:${copy}`, out: `${UNUSED}/${copy}` })),
    ],
    chunkNames: 'esm/chunks/[hash]',
    outExtension: { '.js': '.mjs' },
    plugins: [keepNamespaces, cutCopies],
  });
  for (const [path, text] of modules) emit(path, text.replace(DOC_COMMENT, ''));
};
