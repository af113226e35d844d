// What a user's bundler makes of the built package.
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { ROOT } from '../testing/helpers';
import { FORMATS } from './entries.cjs';

function bundled(contents) {
  const options = { bundle: true, minify: true, write: false, format: 'esm', platform: 'browser' };
  return buildSync({ stdin: { contents, resolveDir: ROOT }, ...options }).outputFiles[0].text;
}

/** Each format's code holds its name, for its errors. */
const formatsIn = (code) => FORMATS.filter((name) => code.includes(`"${name}"`));

function expectBundle(name, members, mostBytes) {
  const code = bundled(`export { ${members} } from 'insitu/${name}';`);
  expect(formatsIn(code)).toEqual([name]);
  expect(gzipSync(code).length).toBeLessThanOrEqual(mostBytes);
}

/**
 * The goal is 10 KB, and 14 KB for JSON, which no tree format meets: the benchmark lists that among its misses.
 * These keep a bundle from growing further. A format that is not named gets the largest.
 */
const KILOBYTES = {
  argdata: 15,
  bipf: 14.5,
  bson: 15.7,
  cbor: 16.5,
  json: 17.2,
  loads: 15.2,
  msgpack: 15,
  spl: 12.4,
  structom: 15,
  tmframe: 3,
  tnetstring: 13.6,
};

test.each(FORMATS.map((name) => [name, KILOBYTES[name] ?? KILOBYTES.json]))(
  'the cursor of %s does not grow past %d KB gzipped',
  (name, kilobytes) => expectBundle(name, 'cursor', 1000 * kilobytes),
);

test('cursor, encode and replace of bipf are under 22 KB gzipped', () => {
  expectBundle('bipf', 'cursor, encode, replace', 21_999);
});

test.each(FORMATS)('a bundle of %s takes in no other format', (name) => {
  for (const code of [`export * from 'insitu/${name}';`, `export { ${name} } from 'insitu';`].map(bundled)) {
    expect(formatsIn(code)).toEqual([name]);
  }
});

test('the library needs no Node, and generates no code', () => {
  expect(bundled("export * from 'insitu';")).not.toMatch(/\beval\(|\bFunction\(|node:|require\(/);
});
