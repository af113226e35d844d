// The errors of `fromJson` that differ from a cursor's.
import { Ascii } from '../core/bytes/ascii';
import { decodeSound, findBadUtf8 } from '../core/bytes/utf8';
import { DecodeError, quote } from '../core/errors';
import type { Item } from '../core/wire/item';
import { REST_OF_STRING } from '../formats/json/place';
import type { JsonReader } from '../formats/json/reader';

/** A cursor reads `1e999` as infinity, as `JSON.parse` does. A conversion must not. */
export function readFinite(reader: JsonReader, item: Item): number {
  const value = reader.readFloat(item);
  if (Number.isFinite(value)) return value;
  const text = decodeSound(reader.buf, item.start, item.end);
  throw reader.error(item.start, `${quote(text)} is too large for a float`, 'limit');
}

export function readString(reader: JsonReader, item: Item): string {
  try {
    return reader.readText(item);
  } catch (error) {
    throw badCharacterIn(reader, item) ?? error;
  }
}

/** The error for a string's first control character or bad UTF-8. It says more than one for a later fault would. */
function badCharacterIn(reader: JsonReader, { start }: Item): DecodeError | undefined {
  const { buf } = reader;
  let at = start + 1;
  for (; at < buf.length && buf[at] !== Ascii.Quote; at += buf[at] === Ascii.Backslash ? 2 : 1) {
    if (buf[at] < Ascii.Space) return reader.unexpected(REST_OF_STRING, at);
  }
  const bad = at < buf.length ? findBadUtf8(buf, start + 1, at) : -1;
  return bad < 0 ? undefined : reader.error(bad, 'the text is not UTF-8');
}

/** The input may have been a string or UTF-16, so the message gives only the line and the column. */
export function withoutOffset(error: unknown): unknown {
  if (!(error instanceof DecodeError)) return error;
  const place = / at (line \d+, column \d+) \(offset \d+\)$/.exec(error.message)?.[1];
  return place ? new DecodeError(error.format, error.code, error.offset, error.reason, place) : error;
}
