// @per-format
// Comparing and overwriting a scalar where it lies.
import { isBytes, sameBytes } from '../bytes/bytes';
import { encodeUtf8, sameText } from '../bytes/utf8';
import { isKey } from '../search/path';
import { Kind } from '../values/kind';
import type { Item } from '../wire/item';
import type { Reader } from '../wire/reader';
import { readScalar } from './materialize';
import { isBranch } from './walk';

export function equalsScalar(reader: Reader, item: Item, value: unknown): boolean {
  if (isKey(value)) return reader.matches(item, value.steps[0]);
  if (typeof value === 'string') {
    if (!reader.isText(item)) return reader.extensionText(item) === value;
    return sameText(reader.payloadOf(item), item.body, item.bodyEnd, value);
  }
  const { kind } = item;
  if (typeof value === 'number' || typeof value === 'bigint') {
    // Loose equality is what compares a number with a bigint exactly.
    return kind === Kind.Int
      ? reader.readInt(item) == value
      : kind === Kind.Float && reader.readFloat(item) == value;
  }
  if (typeof value === 'boolean') return kind === Kind.Bool && reader.readBool(item) === value;
  if (value === null || kind === Kind.Null) return value === null && kind === Kind.Null;
  return kind !== Kind.None && !isBranch(reader, item) && sameObject(readScalar(reader, item, false), value);
}

/** Compares bytes, or two instances of a value class. */
function sameObject(a: unknown, b: unknown): boolean {
  if (isBytes(a)) return isBytes(b) && a.length === b.length && sameBytes(a, 0, b);
  if (typeof a !== 'object' || !(b instanceof a!.constructor)) return a === b;
  return Object.entries(a!).every(([name, field]) => sameObject(field, (b as Record<string, unknown>)[name]));
}

export function patchScalar(reader: Reader, item: Item, value: unknown): boolean {
  const isText = typeof value === 'string';
  if (item.kind === Kind.None || isBranch(reader, item)) return false;
  if (!isText && !isBytes(value)) {
    if (item.kind === Kind.String || item.kind === Kind.Bytes || item.kind === Kind.List) return false;
    // Reading it first refuses a damaged value, whose size could not be trusted.
    return readScalar(reader, item) === null ? value === null : reader.overwrite(item, value);
  }
  const bytes = isText ? encodeUtf8(value) : value;
  const fits = isText ? reader.isText(item) : item.kind === Kind.Bytes || item.kind === Kind.List;
  if (!fits || bytes?.length !== reader.readBytes(item).length) return false;
  return reader.overwritePayload(item, bytes);
}
