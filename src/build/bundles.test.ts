// What a user's bundler makes of the built package.
import {
  CURSOR_LIMITS,
  FEATURE_LIMITS,
  bundled as bundledIn,
  gzippedSize,
} from '../../bench/harness/bundles';
import { ROOT } from '../testing/helpers';
import { FORMATS } from './entries.cjs';

const bundled = (contents) => bundledIn(contents, ROOT);

/** Each format's code holds its name, for its errors. */
const formatsIn = (code) => FORMATS.filter((name) => code.includes(`"${name}"`));

const CURSORS = FORMATS.map((format) => ({
  title: `the cursor of ${format}`,
  format,
  contents: `export { cursor } from 'insitu/${format}';`,
  // A new format gets the largest limit, until it has one of its own.
  most: CURSOR_LIMITS[format] ?? CURSOR_LIMITS.json,
}));

test.each([...CURSORS, ...FEATURE_LIMITS].map((it) => [it.title, it.mostForNow ?? it.most, it]))(
  '%s: at most %i bytes gzipped',
  (_title, most, { format, contents }) => {
    const code = bundled(contents);
    expect(formatsIn(code)).toEqual([format]);
    expect(gzippedSize(code)).toBeLessThanOrEqual(most);
  },
);

test.each(FORMATS)('a bundle of %s takes in no other format', (name) => {
  for (const code of [`export * from 'insitu/${name}';`, `export { ${name} } from 'insitu';`].map(bundled)) {
    expect(formatsIn(code)).toEqual([name]);
  }
});

test('the library needs no Node, and generates no code', () => {
  const forbidden = /\beval\(|\bFunction\(|["'`]node:|\brequire\(/g;
  expect(bundled("export * from 'insitu';").match(forbidden)).toBeNull();
});
