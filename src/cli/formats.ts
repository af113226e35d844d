// The formats as the command names them.
import { extname } from 'node:path';
import { quote } from '../core/errors';
import type { StreamFormat } from '../stream';
import { wrongCall } from './failure';

export type TreeName = 'argdata' | 'bipf' | 'loads' | 'spl' | 'structom' | 'tnetstring';

export interface Format {
  readonly name: string;
  readonly extensions: readonly string[];
  /** The library's format that holds the values. */
  readonly tree?: TreeName;
  /** How `records` reads it, if it has records in binary. */
  readonly stream?: StreamFormat;
  readonly dialect?: 'mitmproxy';
  /** A file has one value, or usually one and maybe more, or records however many. */
  readonly holds: 'one' | 'values' | 'records';
  readonly isText?: boolean;
}

const TABLE = [
  { name: 'bipf', extensions: ['.bipf'], tree: 'bipf', stream: 'bipf', holds: 'values' },
  { name: 'argdata', extensions: ['.argdata'], tree: 'argdata', holds: 'one' },
  { name: 'tnetstring', extensions: ['.tnet'], tree: 'tnetstring', stream: 'tnetstring', holds: 'values' },
  {
    name: 'mitm',
    extensions: ['.mitm'],
    tree: 'tnetstring',
    stream: 'tnetstring',
    dialect: 'mitmproxy',
    holds: 'records',
  },
  { name: 'spl', extensions: ['.spl'], tree: 'spl', stream: 'spl', holds: 'values' },
  { name: 'loads', extensions: ['.loads'], tree: 'loads', holds: 'one' },
  { name: 'structom', extensions: ['.structom'], tree: 'structom', holds: 'one' },
  { name: 'tmframe', extensions: ['.tmframe'], stream: 'tmframe', holds: 'records' },
  { name: 'json', extensions: ['.json'], holds: 'one', isText: true },
  { name: 'jsonl', extensions: ['.jsonl', '.ndjson'], holds: 'records', isText: true },
  { name: 'csv', extensions: ['.csv', '.tsv'], holds: 'records', isText: true },
  { name: 'spl-text', extensions: [], tree: 'spl', holds: 'values', isText: true },
  { name: 'structom-text', extensions: [], tree: 'structom', holds: 'one', isText: true },
  { name: 'argdata-stream', extensions: [], tree: 'argdata', stream: 'argdata', holds: 'records' },
  { name: 'ssb-log', extensions: [], tree: 'bipf', stream: 'ssb-log', holds: 'records' },
] as const satisfies readonly Format[];

export const FORMATS: readonly Format[] = TABLE;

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
