// Telling a file in another format from a damaged one.
import { basename } from 'node:path';
import { sameBytes } from '../../core/bytes/bytes';
import { DecodeError } from '../../core/errors';
import { Log } from '../../formats/bipf/log';
import { Control } from '../../formats/spl/wire';
import { readJson } from '../../json/reader';
import { afterMark, encodingOf } from '../../stream/encoding';
import { type Format, formatNamed } from '../formats';
import type { Input } from './input';
import * as library from '../../formats';

const ARCHIVES: Record<string, number[]> = {
  gzip: [0x1f, 0x8b, 0x08],
  zip: [0x50, 0x4b, 0x03, 0x04],
  zstd: [0x28, 0xb5, 0x2f, 0xfd],
  xz: [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0x00],
};

const SAMPLE = 4096;

/** The variant of a format that a file is in, where one extension serves two. */
export function variantOf(format: Format, input: Input, head: Uint8Array): Format {
  if (head.length === 0) return format;
  if (
    format.name === 'spl' &&
    head.find((byte) => byte >= Control.FirstKey) !== Control.List &&
    textOf(head) !== undefined
  ) {
    return formatNamed('spl-text');
  }
  if (format.name === 'structom' && head[0] !== 0 && textOf(head) !== undefined) {
    return formatNamed('structom-text');
  }
  const isLog =
    basename(input.file).toLowerCase() === 'log.bipf' && (input.store?.size ?? 1) % Log.Block === 0;
  return format.name === 'bipf' && isLog ? formatNamed('ssb-log') : format;
}

/** The start of the input as text, if it is text in any encoding. */
function textOf(head: Uint8Array): string | undefined {
  const text = new TextDecoder(encodingOf(head)).decode(head.subarray(0, SAMPLE), { stream: true });
  return /(?![\t\n\r\f])\p{Cc}/u.test(text) ? undefined : text;
}

/** `json` or `jsonl`, if the text starts as a JSON container does. */
function jsonIn(text: string | undefined): string | undefined {
  if (text === undefined || !/^\s*[[{]/.test(text)) return undefined;
  const bytes = Buffer.from(text);
  try {
    readJson(bytes, library.argdata.builder());
    return 'json';
  } catch (error) {
    if (!(error instanceof DecodeError)) return undefined;
    if (error.code === 'truncated') return 'json';
    return /^[^\n]+[\]}]\s*\n\s*$/.test(bytes.toString('utf8', afterMark(bytes), error.offset))
      ? 'jsonl'
      : undefined;
  }
}

/** What a file plainly is, if not this format. It is safe to ask before any error. */
export function plainlyOther(
  format: Format,
  input: Input,
  head: Uint8Array,
  flag: string,
): string | undefined {
  const archive = Object.keys(ARCHIVES).find((name) => sameBytes(head, 0, Uint8Array.from(ARCHIVES[name])));
  if (archive) return `is ${archive} data, not ${format.name}: unpack it first`;
  // The size of a tnetstring reads as a few sound values of BIPF.
  if (format.name === 'bipf' && /^\d+:/.test(String.fromCharCode(...head.subarray(0, 13)))) {
    return soundAsOther(format, input, flag);
  }
  const json = format.isText ? undefined : jsonIn(textOf(head));
  return json && `is ${json === 'json' ? 'JSON' : 'JSON Lines'}, not ${format.name}: give --${flag} ${json}`;
}

/** What a file may be, now that it has failed to read as this format. */
export function likelyOther(
  format: Format,
  input: Input,
  head: Uint8Array,
  flag: string,
): string | undefined {
  const text = textOf(head);
  if (format.name === 'json' && jsonIn(text) === 'jsonl') {
    return `looks like JSON Lines: give --${flag} jsonl`;
  }
  if (format.name === 'jsonl' && /^\s*[[{]\s*\n/.test(text ?? '')) {
    return `looks like one JSON document: give --${flag} json`;
  }
  const { store } = input;
  const sound = soundAsOther(format, input, flag);
  if (sound) return sound;
  if (format.name === 'bipf' && store && store.size > 0 && store.size % Log.Block === 0) {
    return `has the size of a Secure Scuttlebutt log: try --${flag} ssb-log`;
  }
  const isBinary =
    !format.isText && format.tree !== 'loads' && !(format.tree === 'tnetstring' && /^\d+:/.test(text ?? ''));
  return isBinary && text && /\n/.test(text) && head.length > 8
    ? `looks like text, not ${format.name}`
    : plainlyOther(format, input, head, flag);
}

/** No larger file is checked against other formats. */
const MOST_CHECKED = 1 << 26;

function soundAsOther(format: Format, { store }: Input, flag: string): string | undefined {
  if (!store || store.size <= 2 || store.size > MOST_CHECKED) return undefined;
  const bytes = store.read(0, store.size);
  const names = ['tnetstring', 'spl', 'structom', 'loads', 'argdata', 'bipf'] as const;
  const sound = names.find((name) => name !== format.tree && holdsContainer(name, bytes));
  return sound && `is sound as ${sound}, not as ${format.name}: give --${flag} ${sound}`;
}

/** Many bytes are a sound scalar by chance, but hardly any a sound container. */
function holdsContainer(name: NonNullable<Format['tree']>, bytes: Uint8Array): boolean {
  try {
    library[name].validate(bytes, { sequence: 'sequence' in library[name] });
    return library[name].cursor(bytes).enter();
  } catch {
    return false;
  }
}
