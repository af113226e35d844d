// dist/types: one set of declarations, with an entry for `import` and one for `require`.
const { execFile } = require('node:child_process');
const { existsSync, readFileSync, readdirSync, rmSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { promisify } = require('node:util');
const { emit } = require('./bundle.cjs');
const { ENTRIES, ROOT } = require('./entries.cjs');

const TYPES = join(ROOT, 'dist/types');

/** Removes the declarations that no entry leads to, which are most. */
function prune() {
  const reached = new Set(ENTRIES.map(({ source }) => join(TYPES, `${source}.d.ts`)));
  for (const file of reached) {
    for (const [, path] of readFileSync(file, 'utf8').matchAll(/(?:from |import[( ])['"](\..*?)['"]/g)) {
      const module = join(dirname(file), path);
      reached.add(existsSync(`${module}.d.ts`) ? `${module}.d.ts` : join(module, 'index.d.ts'));
    }
  }
  for (const name of readdirSync(TYPES, { recursive: true })) {
    if (name.endsWith('.d.ts') && !reached.has(join(TYPES, name))) rmSync(join(TYPES, name));
  }
}

exports.buildDeclarations = async () => {
  await promisify(execFile)(process.execPath, [require.resolve('typescript/bin/tsc'), '--noCheck'], {
    cwd: ROOT,
  });
  prune();
  for (const { name, source, hasDefault } of ENTRIES) {
    const from = `'./${source}.js'`;
    const members = `export * from ${from};\n`;
    const whole = `import * as entry from ${from};\ndeclare const api: typeof entry.default;\n`;
    emit(`types/${name}.d.cts`, hasDefault ? `${whole}export = api;\n` : members);
    emit(`types/${name}.d.mts`, hasDefault ? `${whole}${members}export default api;\n` : members);
  }
};
