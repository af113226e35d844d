// Builds dist/cjs and dist/cli.cjs, which are what Node runs. All entries and the command share one set of
// chunks, so a process has one copy of each class, and loads only the chunks that it uses.
//
// esbuild can share chunks only between ES modules. So this bundles ES modules, turns each into CommonJS, and
// then writes an entry for `insitu` that loads each part on its first use.
const { createRequire } = require('node:module');
const { join } = require('node:path');
const { transform } = require('esbuild');
const { bundle, emit, folderEntries } = require('./bundle.cjs');
const { ENTRIES, FORMATS, ROOT, SOURCE, sourcesIn } = require('./entries.cjs');
const { isMarked } = require('./per-format.cjs');

/** The name of the entry that loads all of `insitu` at once. */
const WHOLE = 'whole';

/**
 * esbuild puts two files into one chunk if the same entry points reach both. This plugin makes each entry point
 * reach the whole core, which would otherwise fall into many small files, each with the cost of a `require`.
 */
const withCore = {
  name: 'with-core',
  setup(build) {
    const shared = sourcesIn('core').filter((file) => !isMarked(join(SOURCE, file)));
    const imports = shared.map((file) => `import './${file}';`).join('');
    build.onResolve({ filter: /^entry:/ }, ({ path }) => ({ path: path.slice(6), namespace: 'entry' }));
    // Resolved here, a file escapes the `sideEffects: false` of package.json, and so the command runs.
    build.onResolve({ filter: /^\.\/cli\/main$/ }, ({ path }) => ({ path: join(SOURCE, `${path}.ts`) }));
    build.onLoad({ filter: /^/, namespace: 'entry' }, ({ path }) => ({
      contents: `${imports} export * from './${path}';`,
      resolveDir: SOURCE,
    }));
  },
};

function entryPoints() {
  const outputs = folderEntries().set('cli/main', 'cli');
  for (const { name, source } of ENTRIES) outputs.set(source, `cjs/${name === 'index' ? WHOLE : name}`);
  return [...outputs].map(([source, out]) => ({ in: `entry:${source}`, out }));
}

const IMPORT = /^import (?:\{([^}]*)\}|(?:\* as )?([\w$]+)) from ("[^"]+");$/gm;
const EXPORT = /^export \{([^}]*)\};$/m;

/**
 * Turns a module that esbuild wrote into CommonJS in which each import is a constant. esbuild's own conversion
 * calls a getter at each use of an import, which hot loops would pay for. Constants are sound because the lint
 * rules allow neither a circle of imports nor an exported `let`.
 */
function toCommonJs(text) {
  // `import { a as b }` becomes `const { a: b }`, and `export { a as b }` becomes `{ b: a }`.
  const imported = (list) => `{${list.replaceAll(' as ', ': ')}}`;
  const exported = (list) => `{${list.replace(/(\S+) as ([\w$]+)/g, '$2: $1')}}`;
  const code = text
    .replace(IMPORT, (_, list, whole, file) => `const ${whole ?? imported(list)} = require(${file});`)
    .replace(/^import ("[^"]+");$/gm, 'require($1);')
    .replace(EXPORT, (_, list) => `module.exports = ${exported(list)};`);
  const [left] = /^(import|export) [{*\w].*/m.exec(code) ?? [];
  if (left) throw new Error(`cannot turn this into CommonJS: ${left}`);
  return `'use strict';\n${code}`;
}

/**
 * Makes the object that stands for a format in `insitu`. Each member is a getter that loads the format, and
 * then replaces itself with a plain property. The text of this function goes into the built package.
 */
function namespace(load, names) {
  const members = {};
  for (const name of names) {
    const get = () => {
      const value = load()[name];
      Reflect.defineProperty(members, name, { value });
      return value;
    };
    Object.defineProperty(members, name, { get, enumerable: true, configurable: true });
  }
  return members;
}

/** Whether a function that forwards its calls can stand for this export. A class must be the real one. */
const canForward = (value) =>
  typeof value === 'function' && !/^class\b/.test(value) && Object.keys(value).length === 0;

/**
 * The text of the entry `insitu`, which loads a format or a query only when a program first uses it. Node's
 * `import` reads every export at once, so getters would load everything. Instead a function is exported as a
 * stand-in that forwards its calls, and a format as a `namespace`.
 *
 * `chunks` are the paths of the chunks, and `load` requires a file by its path from dist/cjs.
 */
function lazyRoot(chunks, load) {
  const whole = load(`./${WHOLE}.cjs`);
  const origins = new Map();
  for (const file of [`./${WHOLE}.cjs`, ...chunks]) {
    for (const [member, value] of Object.entries(load(file))) origins.set(value, { file, member });
  }
  const definitions = Object.entries(whole).map(([name, value]) => {
    if (FORMATS.includes(name)) {
      const members = JSON.stringify(Object.keys(load(`./${name}.cjs`)));
      return `const ${name} = namespace(() => require('./${name}.cjs'), ${members});`;
    }
    const { file, member } = origins.get(value);
    const real = `require('${file}').${member}`;
    if (!canForward(value)) return `const ${name} = ${real};`;
    return `let $${name};\nfunction ${name}(...args) { return ($${name} ??= ${real})(...args); }`;
  });
  const names = Object.keys(whole).join(', ');
  return ["'use strict';", String(namespace), ...definitions, `module.exports = { ${names} };\n`].join('\n');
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
    // Node reads this code at each start, so white space and comments go. Names stay, for stack traces.
    const { code } = await transform(toCommonJs(text), { minifyWhitespace: true, lineLimit: 110 });
    if (path === 'cli.cjs') emit(path, `#!/usr/bin/env node\n${code}`, { mode: 0o755 });
    else emit(path, code);
  }

  const load = createRequire(join(ROOT, 'dist/cjs/index.cjs'));
  const chunks = [...modules.keys()].filter((path) => path.startsWith('cjs/chunks/'));
  const fromRoot = (path) => path.replace('cjs/', './');
  emit('cjs/index.cjs', lazyRoot(chunks.map(fromRoot), load));

  // These give `import` the very objects that `require` gives.
  for (const { name, hasDefault } of ENTRIES) {
    const names = Object.keys(load(`./${name}.cjs`)).join(', ');
    const code = `import entry from './${name}.cjs';\nexport const { ${names} } = entry;\n`;
    emit(`cjs/${name}.mjs`, hasDefault ? `${code}export default entry;\n` : code);
  }
};
