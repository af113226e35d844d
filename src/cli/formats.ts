// The formats as the command names them.
import { extname } from 'node:path';
import { quote } from '../core/errors';
import type { FileType } from '../core/format/descriptor';
import { wrongCall } from './failure';
import { FORMATS as LIBRARY } from '../formats/list';

export type TreeName = 'argdata' | 'bipf' | 'loads' | 'spl' | 'structom' | 'tnetstring';

export interface Format extends FileType {
  /** The library's format that holds the values. */
  readonly tree?: TreeName;
}

export const FORMATS: readonly Format[] = [
  ...LIBRARY.flatMap(({ name, files, tree }) =>
    files.map((file) => ({ ...file, tree: tree && (name as TreeName) })),
  ),
  { name: 'json', extensions: ['.json'], holds: 'one', isText: true },
  { name: 'jsonl', extensions: ['.jsonl', '.ndjson'], holds: 'records', isText: true },
  { name: 'csv', extensions: ['.csv', '.tsv'], holds: 'records', isText: true },
];

/** An extension without its dot names a format too. */
export const FORMAT_NAMES = [
  ...new Set(FORMATS.flatMap(({ name, extensions }) => [name, ...extensions.map((e) => e.slice(1))])),
];

export function formatNamed(name: string): Format {
  return FORMATS.find((format) => format.name === name || format.extensions.includes(`.${name}`))!;
}

/** `flag` is the one that would settle it. */
export function formatOf(file: string, given: string | undefined, flag: string): Format {
  const format = given
    ? formatNamed(given)
    : FORMATS.find(({ extensions }) => extensions.includes(extname(file).toLowerCase()));
  if (format) return format;
  const names = FORMATS.map(({ name }) => name).join(', ');
  throw wrongCall(`the name ${quote(file)} does not tell a format: give --${flag} with one of ${names}`);
}
