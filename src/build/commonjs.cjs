// dist/cjs and dist/cli.cjs: what Node runs. All entries and the command share one set of chunks, so a process
// has one copy of each class, and loads only the chunks that it uses.
const { createRequire } = require('node:module');
const { join } = require('node:path');
const { transform } = require('esbuild');
const { UNUSED, bundle, emit } = require('./bundle.cjs');
const { ENTRIES, FORMATS, ROOT, SOURCE, sourcesIn } = require('./entries.cjs');
const { lazyRoot } = require('./lazy-root.cjs');
const { originsOf, toCommonJs } = require('./links.cjs');
const { isMarked } = require('./per-format.cjs');

/** `insitu` with all of it loaded. Only what src/index.ts itself defines is taken from there. */
const WHOLE = 'whole';

/**
 * esbuild puts the files that the same entry points reach into one chunk. Here each entry point reaches the
 * whole core, which would else fall into many small files, each with the cost of a `require`.
 */
const withCore = {
  name: 'with-core',
  setup(build) {
    const core = sourcesIn('core');
    const shared = core.filter((file) => !isMarked(join(SOURCE, file)));
    const imports = shared.map((file) => `import './${file}';`).join('');
    const copies = core.map((file) => `import './${file.slice(0, -'.ts'.length)}';`).join('');
    build.onResolve({ filter: /^entry:/ }, ({ path }) => ({ path: path.slice(6), namespace: 'entry' }));
    build.onResolve({ filter: /^copies:/ }, ({ path }) => ({ path: path.slice(7), namespace: 'copies' }));
    build.onLoad({ filter: /^/, namespace: 'copies' }, ({ path }) => ({
      contents: copies,
      resolveDir: SOURCE,
      pluginData: path,
    }));
    // Resolved here, a file escapes the `sideEffects: false` of package.json, and so the command runs.
    build.onResolve({ filter: /^\.\/cli\/main$/ }, ({ path }) => ({ path: join(SOURCE, `${path}.ts`) }));
    build.onLoad({ filter: /^/, namespace: 'entry' }, ({ path }) => ({
      contents: `${imports} export * from './${path}';`,
      resolveDir: SOURCE,
    }));
  },
};

function entryPoints() {
  const outputs = new Map([['cli/main', 'cli']]);
  // Each folder with an index.ts gets chunks of its own.
  for (const file of sourcesIn('.').filter((file) => /^(?!core\/).*\/index\.ts$/.test(file))) {
    outputs.set(file.slice(0, -'.ts'.length), `${UNUSED}/${file}`);
  }
  for (const { name, source } of ENTRIES) outputs.set(source, `cjs/${name === 'index' ? WHOLE : name}`);
  return [
    ...[...outputs].map(([source, out]) => ({ in: `entry:${source}`, out })),
    // A format's copies of the core are a chunk of their own, about small enough for gzip to see that they repeat.
    ...FORMATS.map((name) => ({ in: `copies:${name}`, out: `${UNUSED}/copies/${name}` })),
  ];
}

/** White space goes, to keep the tarball small. Names stay, for stack traces. */
async function compact(text) {
  return (await transform(toCommonJs(text), { minifyWhitespace: true, lineLimit: 110 })).code;
}

exports.buildCommonJs = async () => {
  const modules = await bundle({
    entryPoints: entryPoints(),
    chunkNames: 'cjs/chunks/[hash]',
    outExtension: { '.js': '.cjs' },
    define: { VERSION: JSON.stringify(require('../../package.json').version) },
    plugins: [withCore],
  });
  for (const [path, text] of modules) {
    if (path === 'cli.cjs') emit(path, `#!/usr/bin/env node\n${await compact(text)}`, { mode: 0o755 });
    else emit(path, await compact(text));
  }

  const load = createRequire(join(ROOT, 'dist/cjs/index.cjs'));
  const origins = originsOf(modules.get(`cjs/${WHOLE}.cjs`)).map((it) => ({ file: `./${WHOLE}.cjs`, ...it }));
  emit('cjs/index.cjs', lazyRoot(origins, load));

  for (const { name, hasDefault } of ENTRIES) {
    const names = Object.keys(load(`./${name}.cjs`)).join(', ');
    const code = `import entry from './${name}.cjs';\nexport const { ${names} } = entry;\n`;
    emit(`cjs/${name}.mjs`, hasDefault ? `${code}export default entry;\n` : code);
  }
};
