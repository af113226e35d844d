// Telling a file in another format from a damaged one.
import { basename } from 'node:path';
import { afterMark, encodingOf } from '../../core/bytes/byte-order';
import { DecodeError } from '../../core/errors';
import type { Clues } from '../../core/format/descriptor';
import { readJson } from '../../json/reader';
import { type Format, FORMATS, HOLDER, TREES, unpackedName } from '../formats';
import { GZIP_MAGIC } from './gunzip';
import type { Input } from './input';

/** By their first bytes, in Latin-1: what a file is, and what to do about it. */
const ARCHIVES: readonly [magic: string, advice: string][] = [
  [String.fromCharCode(...GZIP_MAGIC), 'gzip data: unpack it first'],
  ['PK\x03\x04', 'zip data: unpack it first'],
  ['\x28\xb5\x2f\xfd', 'zstd data: unpack it first'],
  ['\xfd7zXZ\0', 'xz data: unpack it first'],
  ...[...'123456789'].map((level): [string, string] => [`BZh${level}1AY&SY`, 'bzip2 data: unpack it first']),
  [
    '\x6d\xe2\x99\x81',
    'an archive of mongodump: dump without --archive, which writes a .bson file for each collection',
  ],
];

export function archiveIn(head: Uint8Array): string | undefined {
  const start = String.fromCharCode(...head.subarray(0, 16));
  return ARCHIVES.find(([magic]) => start.startsWith(magic))?.[1];
}

const SAMPLE = 4096;

/** No larger input is checked against other formats. */
export const MOST_CHECKED = 1 << 26;

function cluesOf({ head, file, store }: Input): Clues {
  return { head, text: textOf(head), name: basename(unpackedName(file)).toLowerCase(), size: store?.size };
}

function siblingsOf(format: Format): Format[] {
  return FORMATS.filter((other) => other !== format && other.tree && other.tree === format.tree);
}

/** The kind of file that an input is, where one extension serves two. */
export function variantOf(format: Format, input: Input): Format {
  if (input.head.length === 0 || format.name !== format.tree?.name) return format;
  const clues = cluesOf(input);
  return siblingsOf(format).find((other) => other.isVariant?.(clues)) ?? format;
}

/** The start of the input as text, if it is text in any encoding. */
export function textOf(head: Uint8Array, size = SAMPLE): string | undefined {
  const text = new TextDecoder(encodingOf(head)).decode(head.subarray(0, size), { stream: true });
  // Logs have the escapes of colours, and RFC 7464 has a record separator.
  const control = /(?![\t\n\r\f])\p{Cc}/u;
  return control.test(text.replaceAll('\x1b', '').replaceAll('\x1e', '')) ? undefined : text;
}

/** What a text is that starts with a list or a map of JSON. It is `open` if it ends inside that first value. */
export function jsonIn(text: string | undefined): 'json' | 'jsonl' | 'json-values' | 'open' | undefined {
  if (text === undefined || !/^\s*[[{]/.test(text)) return undefined;
  const bytes = Buffer.from(text);
  try {
    readJson(bytes, HOLDER.entry.builder());
    return 'json';
  } catch (error) {
    if (!(error instanceof DecodeError)) return undefined;
    if (error.code === 'truncated') return 'open';
    const first = bytes.toString('utf8', afterMark(bytes), error.offset);
    if (!error.reason.startsWith('expected the end')) return undefined;
    const isLine = !first.trim().includes('\n') && first.includes('\n', first.trimEnd().length);
    return isLine
      ? 'jsonl'
      : /^[[{]/.test(bytes.toString('utf8', error.offset, error.offset + 1))
        ? 'json-values'
        : undefined;
  }
}

/** What a file plainly is, if not this format. It is safe to ask before any error. */
export function plainlyOther(format: Format, input: Input, flag: string): string | undefined {
  const archive = archiveIn(input.head);
  if (archive) return `is ${archive}`;
  if (format.isText) return undefined;
  const clues = cluesOf(input);
  // The start of one format may read as a few sound values of another.
  const suggestsOther = FORMATS.some(
    (other) => other.tree !== format.tree && other.suggests?.(clues) && !other.isVariant,
  );
  if (format.stream && suggestsOther) return soundAsOther(format, input, flag);
  const json = jsonIn(clues.text);
  if (json === 'jsonl') return `is JSON Lines, not ${format.name}: give --${flag} jsonl`;
  return json && `is JSON, not ${format.name}: give --${flag} json`;
}

/** What a file may be, now that it has failed to read as this format. */
export function likelyOther(format: Format, input: Input, flag: string): string | undefined {
  const archive = archiveIn(input.head);
  if (archive) return `is ${archive}`;
  const clues = cluesOf(input);
  const { text } = clues;
  if (format.name === 'json' && jsonIn(text) === 'jsonl') {
    return `looks like JSON Lines: give --${flag} jsonl`;
  }
  const isExactJson = format.name === 'json' || format.name === 'jsonl';
  if (isExactJson && (jsonIn(text) === 'json-values' || text?.startsWith('\x1e'))) {
    return `has several values, and not just one on each line: give --${flag} json-values`;
  }
  if (format.name === 'jsonl' && /^\s*[[{]\s*\n/.test(text ?? '')) {
    return `looks like one JSON document: give --${flag} json`;
  }
  const sound = soundAsOther(format, input, flag);
  if (sound) return sound;
  const sibling = siblingsOf(format).find((other) => other.isVariant && other.suggests?.(clues));
  if (sibling) return `looks like ${sibling.name}, not ${format.name}: try --${flag} ${sibling.name}`;
  const mayBeText = format.isText || [format, ...siblingsOf(format)].some((own) => own.suggests?.(clues));
  return !mayBeText && text && /\n/.test(text) && input.head.length > 8
    ? `looks like text, not ${format.name}`
    : plainlyOther(format, input, flag);
}

function soundAsOther(format: Format, { store }: Input, flag: string): string | undefined {
  if (!store || store.size <= 2 || store.size > MOST_CHECKED) return undefined;
  const bytes = store.read(0, store.size);
  const sound = TREES.find((tree) => tree !== format.tree && holdsContainer(tree, bytes))?.name;
  return sound && `is sound as ${sound}, not as ${format.name}: give --${flag} ${sound}`;
}

/** Many bytes are a sound scalar by chance, but hardly any a sound container. */
export function holdsContainer({ entry }: NonNullable<Format['tree']>, bytes: Uint8Array): boolean {
  try {
    entry.validate(bytes, { sequence: !!entry.sequence });
    return entry.cursor(bytes).enter();
  } catch {
    return false;
  }
}
