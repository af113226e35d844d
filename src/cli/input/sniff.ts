// Telling a file in another format from a damaged one.
import { basename } from 'node:path';
import { afterMark, encodingOf } from '../../core/bytes/byte-order';
import { sameBytes } from '../../core/bytes/bytes';
import { DecodeError } from '../../core/errors';
import type { Clues } from '../../core/format/descriptor';
import { readJson } from '../../json/reader';
import { type Format, FORMATS, HOLDER, TREES, unpackedName } from '../formats';
import { GZIP_MAGIC } from './gunzip';
import type { Input } from './input';

const ARCHIVES: Record<string, Iterable<number>> = {
  gzip: GZIP_MAGIC,
  zip: [0x50, 0x4b, 0x03, 0x04],
  zstd: [0x28, 0xb5, 0x2f, 0xfd],
  xz: [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0x00],
};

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
  return /(?![\t\n\r\f])\p{Cc}/u.test(text) ? undefined : text;
}

/** What a text is that starts as a JSON container does. It is `open` if it ends within that. */
export function jsonIn(text: string | undefined): 'json' | 'jsonl' | 'open' | undefined {
  if (text === undefined || !/^\s*[[{]/.test(text)) return undefined;
  const bytes = Buffer.from(text);
  try {
    readJson(bytes, HOLDER.entry.builder());
    return 'json';
  } catch (error) {
    if (!(error instanceof DecodeError)) return undefined;
    if (error.code === 'truncated') return 'open';
    const first = bytes.toString('utf8', afterMark(bytes), error.offset);
    return /^[^\n]+[\]}]$/.test(first.trim()) && first.includes('\n', first.trimEnd().length)
      ? 'jsonl'
      : undefined;
  }
}

/** What a file plainly is, if not this format. It is safe to ask before any error. */
export function plainlyOther(format: Format, input: Input, flag: string): string | undefined {
  const { head } = input;
  const archive = Object.keys(ARCHIVES).find((name) => sameBytes(head, 0, Uint8Array.from(ARCHIVES[name])));
  if (archive) return `is ${archive} data, not ${format.name}: unpack it first`;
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
  const clues = cluesOf(input);
  const { text } = clues;
  if (format.name === 'json' && jsonIn(text) === 'jsonl') {
    return `looks like JSON Lines: give --${flag} jsonl`;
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
