// A summary as rows to read, or as the spec of a shape.
import { KIND_NAMES } from '../../core/values/kind';
import { withStep } from '../paths';
import { Fit, wordsFor } from './fits';
import type { PathSummary } from './summary';

export interface PathRow {
  /** Empty for the top. */
  readonly path: string;
  /** The most frequent first. */
  readonly kinds: readonly string[];
  readonly count: number;
  /** For a field: the share of the maps at its parent's path that have it. */
  readonly presence: number | undefined;
  readonly bytes: number;
  readonly example: string | undefined;
  readonly summary: PathSummary;
}

/** A path comes before the paths inside it. */
export function* rowsOf(summary: PathSummary, path = '', presence?: number): Generator<PathRow> {
  const { count, bytes, example, kindCounts, fields, anyKey, element, mapCount } = summary;
  const kinds = [...kindCounts.keys()].filter((kind) => kindCounts[kind] > 0);
  kinds.sort((a, b) => kindCounts[b] - kindCounts[a]);
  yield { path, kinds: kinds.map((kind) => KIND_NAMES[kind]), count, presence, bytes, example, summary };
  for (const [name, field] of fields) {
    const inner = typeof name === 'string' ? withStep(path, name) : `${path}[${name}]`;
    yield* rowsOf(field, inner, field.count / mapCount);
  }
  if (anyKey) yield* rowsOf(anyKey, path ? `${path}.*` : '*');
  if (element) yield* rowsOf(element, `${path}[*]`);
}

export function tableOf(rows: readonly PathRow[], nameOfTop: string): string[] {
  const cells = rows.map(({ path, kinds, count, presence, bytes, example = '' }) => [
    path || nameOfTop,
    kinds.join(' | '),
    String(count),
    presence === undefined ? '' : showShare(presence),
    showShare(bytes / rows[0].bytes),
    example,
  ]);
  const lines = [['path', 'kinds', 'count', 'present', 'bytes', 'example'], ...cells];
  // One long path is not to push the columns of all the others off the screen.
  const widths = lines[0].map((_, i) => Math.min(60, Math.max(...lines.map((line) => line[i].length))));
  const padded = (cell: string, i: number): string =>
    i < 2 || i > 4 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]);
  return lines.map((line) => line.map(padded).join('  ').trimEnd());
}

/** Only all is 100%, and only none is 0%. */
function showShare(share: number): string {
  const percent = Math.round(100 * share) || 0;
  return percent === 100 && share < 1 ? '>99%' : percent === 0 && share > 0 ? '<1%' : `${percent}%`;
}

type Spec = string | [Spec] | { [key: string]: Spec };

/** A spec that `shape` accepts, and that reads every value which was seen. A key with `?` takes null as it is. */
export function specOf(summary: PathSummary, takesNull = false): Spec {
  const { fields, anyKey, element, hasOtherKeys, isIncomplete, mapCount } = summary;
  const fits = takesNull && summary.fits !== Fit.Null ? summary.fits & ~Fit.Null : summary.fits;
  if (isIncomplete || fits === 0) return 'unknown';
  if (fits === Fit.List) return [element ? specOf(element) : 'unknown'];
  // A shape has no union of a list or a map with anything else.
  if (fits !== Fit.Map) return fits & (Fit.List | Fit.Map | Fit.Unknown) ? 'unknown' : wordsFor(fits);
  if (anyKey) return hasOtherKeys ? 'unknown' : { '*': specOf(anyKey) };
  return Object.fromEntries(
    [...fields].flatMap(([name, field]) => {
      const isNullableContainer = field.fits === (Fit.Map | Fit.Null) || field.fits === (Fit.List | Fit.Null);
      const isOptional = field.count < mapCount || isNullableContainer;
      const key = typeof name === 'string' && !field.isRepeated ? keyOfSpec(name, isOptional) : undefined;
      return key === undefined ? [] : [[key, specOf(field, isOptional)]];
    }),
  );
}

/** Returns `undefined` for the few names that no escape can spell. */
function keyOfSpec(name: string, isOptional: boolean): string | undefined {
  if (name === '\\*' || (isOptional && name.endsWith('\\')) || /\p{Cs}/u.test(name)) return undefined;
  return (name === '*' ? '\\*' : name.replace(/\?$/, '\\?')) + (isOptional ? '?' : '');
}
