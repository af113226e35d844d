// The built package, as a program sees it.
import { execFileSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { ROOT } from './testing/helpers';

const FORMATS = ['argdata', 'bipf', 'loads', 'spl', 'structom', 'tmframe', 'tnetstring'];

function bundled(contents) {
  const options = { bundle: true, minify: true, write: false, format: 'esm', platform: 'browser' };
  return buildSync({ stdin: { contents, resolveDir: ROOT }, ...options }).outputFiles[0].text;
}

test('every entry point has the same classes, by import and by require', () => {
  const program = `
    import { createRequire } from 'node:module';
    const require = createRequire(import.meta.url);
    const entries = [];
    for (const name of ['', ...${JSON.stringify(FORMATS)}.map((format) => '/' + format)]) entries.push(await import('insitu' + name), require('insitu' + name));
    const thrown = (action) => { try { action(); } catch (error) { return error; } };
    const errors = [
      thrown(() => require('insitu/compat/bipf').decode(Buffer.of(8))),
      thrown((await import('insitu/compat/bipf')).default.decode.bind(null, Buffer.of(8))),
      thrown((await import('insitu/node')).seekFile.bind(null, 'package.json', 'tnetstring', 'a')),
    ];
    console.log(new Set(entries.map((entry) => entry.DecodeError)).size, errors.every((error) => error instanceof entries[0].DecodeError));`;
  expect(
    execFileSync(process.execPath, ['--input-type=module', '-e', program], { cwd: ROOT, encoding: 'utf8' }),
  ).toBe('1 true\n');
});

test('a bundle of the BIPF cursor stays within the 10 KB gzipped that the docs state', () => {
  expect(gzipSync(bundled("export { cursor } from 'insitu/bipf';")).length).toBeLessThanOrEqual(10_000);
});

test.each(FORMATS)('a bundle of %s takes in no other format', (name) => {
  for (const code of [`export * from 'insitu/${name}';`, `export { ${name} } from 'insitu';`].map(bundled)) {
    expect(FORMATS.filter((format) => code.includes(`"${format}"`))).toEqual([name]);
  }
});

test('the library needs no Node, and generates no code', () => {
  expect(bundled("export * from 'insitu';")).not.toMatch(/\beval\(|\bFunction\(|node:|require\(/);
});
