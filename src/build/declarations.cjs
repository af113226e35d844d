// dist/types: one set of declarations, with an entry for `import` and one for `require`.
const { execFile } = require('node:child_process');
const { existsSync, readFileSync, readdirSync, rmSync, writeFileSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { promisify } = require('node:util');
const { emit } = require('./bundle.cjs');
const { ENTRIES, ROOT } = require('./entries.cjs');

const TYPES = join(ROOT, 'dist/types');
const RELATIVE_IMPORT = /(?:from |import[( ])['"](\..*?)['"]/g;

/** The declarations that the entries lead to, which are few of all. */
function reachedFiles() {
  const reached = new Set(ENTRIES.map(({ source }) => join(TYPES, `${source}.d.ts`)));
  for (const file of reached) {
    for (const [, path] of readFileSync(file, 'utf8').matchAll(RELATIVE_IMPORT)) {
      const module = join(dirname(file), path);
      reached.add(existsSync(`${module}.d.ts`) ? `${module}.d.ts` : join(module, 'index.d.ts'));
    }
  }
  return reached;
}

/** Where it infers a type, the compiler writes `Uint8Array<ArrayBuffer>`, which none before 5.7 can read. */
function forOlderCompilers(text) {
  return text.replace(/(?<![\w`])(\w+\dArray|DataView|Buffer)<ArrayBuffer(Like)?>/g, (_, type, isLike) =>
    isLike || !type.endsWith('Array') ? type : `ReturnType<${type}['slice']>`,
  );
}

exports.buildDeclarations = async () => {
  await promisify(execFile)(process.execPath, [require.resolve('typescript/bin/tsc'), '--noCheck'], {
    cwd: ROOT,
  });
  const reached = reachedFiles();
  for (const file of readdirSync(TYPES, { recursive: true }).map((name) => join(TYPES, name))) {
    if (reached.has(file)) writeFileSync(file, forOlderCompilers(readFileSync(file, 'utf8')));
    else if (file.endsWith('.d.ts')) rmSync(file);
  }
  for (const { name, source, hasDefault } of ENTRIES) {
    const from = `'./${source}.js'`;
    const members = `export * from ${from};\n`;
    const whole = `import * as entry from ${from};\n/** Every export, as one object. */\ndeclare const api: typeof entry.default;\n`;
    emit(`types/${name}.d.cts`, hasDefault ? `${whole}export = api;\n` : members);
    emit(`types/${name}.d.mts`, hasDefault ? `${whole}${members}export default api;\n` : members);
  }
};
