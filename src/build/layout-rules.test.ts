// The rules find src/ from their own place, so they are copied into a small tree that has each fault.
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { execFileSync } from 'node:child_process';
import { dirname, join } from 'node:path';
import { ROOT, scratchFolder } from '../testing/helpers';

const root = scratchFolder();
const many = (count, name, text) =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [name(i), text]));

const TREE = {
  'top/sound.ts': `import '../low/a'; import '../formats/one';`,
  'low/up.ts': `import type { A } from '../top/sound';`,
  'low/a.ts': `export type { B } from './b';`,
  'low/b.ts': `export type B = import('./a').B;`,
  'top/member.ts': 'class A { one = 0; m() { this.one++; } }',
  'stray.ts': '',
  'formats/one/index.ts': `import '../two';`,
  'formats/two/index.ts': '',
  ...many(2, (i) => `top/one${i}.ts`, `const name = 'one';`),
  ...many(3, (i) => `top/two${i}.ts`, `const { two } = {};`),
  ...many(4, (i) => `top/own/${i}.ts`, `import '../../formats/one';`),
};

const PROGRAM = `
  const { ESLint } = require('eslint');
  const rules = {
    'layout/layers': [2, [['top/'], ['formats/'], ['low/']]],
    'layout/no-circle': 2,
    'layout/format-names': [2, { ownedBy: { one: ['top/own/'] }, commonWords: [] }],
  };
  const languageOptions = { parser: require('typescript-eslint').parser };
  const plugins = { layout: require('./src/build/layout-rules.cjs').layout };
  new ESLint({ overrideConfigFile: true, overrideConfig: { files: ['**/*.ts'], languageOptions, plugins, rules } })
    .lintFiles('src/**/*.ts')
    .then((results) => console.log(JSON.stringify(results.flatMap(({ filePath, messages }) =>
      messages.map(({ ruleId }) => require('path').relative('src', filePath) + ' ' + ruleId)))));`;

test('the layout rules report each fault, and nothing else', () => {
  for (const [name, text] of Object.entries(TREE)) {
    mkdirSync(dirname(join(root, 'src', name)), { recursive: true });
    writeFileSync(join(root, 'src', name), text);
  }
  for (const file of ['src/build/layout-rules.cjs', 'src/build/entries.cjs']) {
    cpSync(join(ROOT, file), join(root, file));
  }
  symlinkSync(join(ROOT, 'node_modules'), join(root, 'node_modules'), 'junction');
  const printed = execFileSync(process.execPath, ['-e', PROGRAM], { cwd: root, encoding: 'utf8' });
  expect(JSON.parse(printed).sort()).toEqual([
    'formats/one/index.ts layout/layers',
    'formats/two/index.ts layout/format-names',
    'low/a.ts layout/no-circle',
    'low/b.ts layout/no-circle',
    'low/up.ts layout/layers',
    'stray.ts layout/layers',
  ]);
});
