// What a user's bundler makes of the built package, and how large that may be. The benchmark reports these
// sizes, and src/build/bundles.test.ts holds the package to the limits.
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

/** The minified bundle of a module that imports from the package in the folder `checkout`. */
export function bundled(contents: string, checkout: string): string {
  const stdin = { contents, resolveDir: checkout };
  const options = { bundle: true, minify: true, write: false, format: 'esm', logLevel: 'silent' } as const;
  return buildSync({ stdin, ...options }).outputFiles[0].text;
}

export function gzippedSize(code: string): number {
  return gzipSync(code).length;
}

/** The most gzipped bytes that a bundle of each format's `cursor` may take. */
export const CURSOR_LIMITS: Readonly<Record<string, number>> = {
  argdata: 14_604,
  bipf: 14_318,
  bson: 15_460,
  cbor: 16_209,
  json: 19_930,
  loads: 14_952,
  msgpack: 14_688,
  spl: 12_135,
  structom: 14_762,
  tmframe: 2_688,
  tnetstring: 13_340,
};

/** The limits on larger bundles. Each bundle takes in one format. */
export const FEATURE_LIMITS = [
  {
    title: '`cursor`, `encode` and `replace` of `insitu/bipf`',
    format: 'bipf',
    contents: "export { cursor, encode, replace } from 'insitu/bipf';",
    most: 26_000,
  },
  {
    title: '`batches` of `insitu/json`',
    format: 'json',
    contents: "export { batches } from 'insitu/json';",
    most: 30_000,
  },
  {
    title: '`cursor`, `batches` and `edit` of `insitu/json`, with `shape`',
    format: 'json',
    contents: "export { cursor, batches, edit } from 'insitu/json'; export { shape } from 'insitu';",
    most: 45_000,
    // The limit is not met, and the benchmark lists that among its misses. The test only stops further growth.
    mostForNow: 51_800,
  },
];
