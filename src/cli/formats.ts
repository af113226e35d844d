// The kinds of file that the command knows: those of the library's formats, and its own texts.
import { extname } from 'node:path';
import { quote } from '../core/errors';
import { type FileType, JSON_KINDS, type Tree } from '../core/format/descriptor';
import { FORMATS as LIBRARY, findFormat } from '../formats/list';
import { wrongCall } from './failure';

export interface Format extends FileType {
  /** The library's format that holds the values, with its name. */
  readonly tree?: Tree & { readonly name: string };
  /** Set for a table: what stands between its cells on the way out. */
  readonly delimiter?: ',' | '\t';
}

export const FORMATS: readonly Format[] = [
  ...LIBRARY.flatMap(({ name, files, tree }) => {
    const named = tree && { ...tree, name };
    return files.map((file) => ({ ...file, tree: named }));
  }),
  { name: 'json', extensions: ['.json'], holds: 'one', isText: true },
  { name: 'jsonl', extensions: ['.jsonl', '.ndjson'], holds: 'records', isText: true },
  // Values that follow each other on any number of lines. It is written as JSON Lines.
  { name: 'json-values', extensions: [], holds: 'records', isText: true },
  { name: 'ejson', extensions: ['.ejson'], holds: 'records', isText: true },
  { name: 'csv', extensions: ['.csv'], holds: 'records', isText: true, delimiter: ',' },
  { name: 'tsv', extensions: ['.tsv'], holds: 'records', isText: true, delimiter: '\t' },
];

export const TREES = [...new Set(FORMATS.flatMap(({ tree }) => tree ?? []))];

/** JSON as the library has it. The command has its own kinds of file for it. */
export const JSON_TREE = findFormat('json')!.tree!;

/** The first format that holds all of JSON exactly. A value that is not read in place is encoded in it for a cursor. */
export const HOLDER = TREES.find(
  ({ kinds, intBits }) => intBits === Infinity && JSON_KINDS.every((kind) => kinds.includes(kind)),
)!;

/** By dialect, the name of its format. */
export const DIALECTS = new Map(
  TREES.flatMap(({ name, variants = [] }) =>
    variants.flatMap(({ options = {} }) =>
      'dialect' in options ? [[options.dialect as string, name] as const] : [],
    ),
  ),
);

/** An extension without its dot names a format too. */
export const FORMAT_NAMES = [
  ...new Set(FORMATS.flatMap(({ name, extensions }) => [name, ...extensions.map((e) => e.slice(1))])),
];

export function formatNamed(name: string): Format {
  return FORMATS.find((format) => format.name === name || format.extensions.includes(`.${name}`))!;
}

export function isJsonFormat({ name }: Format): boolean {
  return name === 'json' || name === 'jsonl' || name === 'json-values';
}

/** Whether its records are frames: binary, and no trees. */
export function holdsFrames({ stream, tree }: Format): boolean {
  return stream !== undefined && !tree;
}

const PACKED = /\.gz$/i;

export function isPackedName(file: string): boolean {
  return PACKED.test(file);
}

export function unpackedName(file: string): string {
  return file.replace(PACKED, '');
}

/** The format that the user has given, or else the one that the file's name tells. */
export function formatOf(file: string, given: string | undefined): Format | undefined {
  const extension = extname(unpackedName(file)).toLowerCase();
  return given ? formatNamed(given) : FORMATS.find(({ extensions }) => extensions.includes(extension));
}

/** `flag` is the one that would settle it. */
export function noFormat(cause: string, flag: string): Error {
  return wrongCall(`${cause}: give --${flag} with one of ${FORMATS.map(({ name }) => name).join(', ')}`);
}

export function unnamed(file: string, flag: string): Error {
  return noFormat(`the name ${quote(file)} does not tell a format`, flag);
}
