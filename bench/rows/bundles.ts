// What a user's bundler makes of the built package.
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { CHECKOUT } from '../harness/built';
import { TREES } from '../harness/formats';
import { byName, gauge } from '../harness/race';
import type { Group, Row } from '../harness/types';

function gzippedSize(contents: string): number {
  const stdin = { contents, resolveDir: CHECKOUT };
  const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, write: false, format: 'esm' });
  return gzipSync(outputFiles[0].text).length;
}

function bundleRow(members: string, floors: Row['floors']): Row {
  const sizeOf = (name: string): number => gzippedSize(`export { ${members} } from 'insitu/${name}';`);
  return {
    title: `\`${members}\``,
    floors,
    measure: () => gauge(byName(TREES, (format) => () => [sizeOf(format.name)])),
  };
}

const CURSOR_FLOORS = TREES.map(({ name }) => ({ of: name, most: name === 'json' ? 14_000 : 10_000 }));

export const bundles: Group = {
  name: 'bundles',
  heading: 'Bundles',
  note: "Bytes, minified by esbuild and gzipped, for these members of one format's entry.",
  unit: 'bytes',
  rows: [bundleRow('cursor', CURSOR_FLOORS), bundleRow('cursor, encode, replace', [])],
};
