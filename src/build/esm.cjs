// dist/esm: ES modules, for bundlers and browsers.
const { join } = require('node:path');
const { bundle, emit } = require('./bundle.cjs');
const { ENTRIES, SOURCE } = require('./entries.cjs');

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

exports.buildEsm = async () => {
  const sources = [NAMESPACES, ...ENTRIES.map(({ source }) => source)];
  const modules = await bundle({
    entryPoints: sources.map((source) => ({ in: `src/${source}.ts`, out: `esm/${source}` })),
    chunkNames: 'esm/chunks/[hash]',
    outExtension: { '.js': '.mjs' },
    plugins: [keepNamespaces],
  });
  for (const [path, text] of modules) emit(path, text.replace(DOC_COMMENT, ''));
};
