import { quote } from '../../../core/errors';
import type { CompiledPath } from '../../../core/search/path';
import { wrongCall } from '../../failure';
import { pathOf } from '../../paths';

/** A path of `--fields`, with its text. */
export interface Field {
  readonly name: string;
  readonly path: CompiledPath;
}

/** A comma that is not inside `["..."]`. */
const SEPARATOR = /\["(?:[^"\\]|\\.)*"\]|(,)/g;

function namesIn(list: string): string[] {
  const commas = [...list.matchAll(SEPARATOR)].filter((found) => found[1]).map(({ index }) => index);
  return [-1, ...commas].map((comma, i) => list.slice(comma + 1, commas.at(i)).trim());
}

export function parseFields(lists: readonly string[]): Field[] {
  return lists.flatMap(namesIn).map((name, i, names) => {
    if (name === '') throw wrongCall('--fields takes paths with commas between, and one is empty');
    if (names.indexOf(name) < i) throw wrongCall(`--fields has ${quote(name)} twice`);
    const path = pathOf(name).direct;
    if (!path) throw wrongCall(`a field is one value, so ${quote(name)} cannot have [*]`);
    return { name, path };
  });
}
