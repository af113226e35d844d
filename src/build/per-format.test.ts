import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';
import { FORMATS } from '../testing/formats';
import { ROOT, scratchFolder } from '../testing/helpers';
import { perFormat } from './per-format.cjs';

const folder = scratchFolder();

/** Bundles two formats that extend one base, which imports a helper. Each of those two opens with `mark`. */
async function bundleTwoFormats(mark) {
  const files = {
    'src/any/helper.ts': `${mark}\nexport const helper = () => 'in the helper';`,
    'src/any/base.ts': `${mark}\nimport { helper } from './helper'; export class Base { m() { return helper(); } }`,
    'src/formats/a/index.ts': `import { Base } from '../../any/base'; export class A extends Base {}`,
    'src/formats/b/deep/index.ts': `import { Base } from '../../../any/base'; export class B extends Base {}`,
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  const contents = `export * from './src/formats/a'; export * from './src/formats/b/deep';`;
  const options = { bundle: true, write: false, logLevel: 'silent', plugins: [perFormat] };
  return (await build({ stdin: { contents, resolveDir: folder }, ...options })).outputFiles[0].text;
}

test('each format gets a copy of a marked file, and of the marked files that it imports', async () => {
  expect((await bundleTwoFormats('// @per-format')).match(/in the helper/g)).toHaveLength(2);
});

test('a build that makes no copy fails', async () => {
  await expect(bundleTwoFormats('')).rejects.toThrow('@per-format');
});

test.each(['insitu', './dist/esm/index.mjs'])('in %s, no two formats share a hot method', (entry) => {
  const names = [...new Set(FORMATS.map(({ id }) => id))];
  const program = `
    import * as insitu from '${entry}';
    const formats = ${JSON.stringify(names)}.map((name) => insitu[name]);
    const copies = (objects, methods) => methods.map((name) => new Set(objects.map((it) => it[name])).size);
    console.log(JSON.stringify([
      ...copies(formats.map((format) => format.cursor(format.encode(format === insitu.spl ? [1] : {}))), ['enter', 'next', 'find', 'seek', 'number']),
      ...copies(formats.map((format) => format.builder()), ['beginList', 'int', 'string', 'end']),
    ]));`;
  const printed = execFileSync(process.execPath, ['--input-type=module', '-e', program], { cwd: ROOT });
  expect(JSON.parse(printed)).toEqual(Array(9).fill(names.length));
});
