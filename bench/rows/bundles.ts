// What a user's bundler makes of the built package.
import { CHECKOUT } from '../harness/built';
import { CURSOR_LIMITS, FEATURE_LIMITS, bundled, gzippedSize } from '../harness/bundles';
import { TREES } from '../harness/formats';
import { byName, gauge } from '../harness/race';
import type { Group, Row } from '../harness/types';

const sizeOf = (contents: string): number[] => [gzippedSize(bundled(contents, CHECKOUT))];

function rowOfEachFormat(members: string, floors: Row['floors']): Row {
  const contents = (format: string): string => `export { ${members} } from 'insitu/${format}';`;
  return {
    title: `\`${members}\``,
    floors,
    measure: () => gauge(byName(TREES, (format) => () => sizeOf(contents(format.name)))),
  };
}

export const bundles: Group = {
  name: 'bundles',
  heading: 'Bundles',
  note: "Each cell is the size in bytes of a bundle that imports these members of one format's entry, minified by esbuild and gzipped.",
  unit: 'bytes',
  rows: [
    rowOfEachFormat(
      'cursor',
      TREES.map(({ name }) => ({ of: name, most: CURSOR_LIMITS[name] })),
    ),
    rowOfEachFormat('cursor, encode, replace', [{ of: 'bipf', most: FEATURE_LIMITS[0].most }]),
    ...FEATURE_LIMITS.slice(1).map(({ title, format, contents, most }) => ({
      title,
      needs: ['json.batches'],
      floors: [{ of: format, most }],
      measure: () => gauge({ [format]: () => sizeOf(contents) }),
    })),
  ],
};
