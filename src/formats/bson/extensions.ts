// What the payload of each extension must be like.
import { int32At } from '../../core/bytes/numbers';
import { checkItem } from '../../core/decode/check';
import { walk } from '../../core/decode/walk';
import { Kind } from '../../core/values/kind';
import { Item } from '../../core/wire/item';
import type { Reader } from '../../core/wire/reader';
import { afterNul, place, skip } from './scan';
import { NAMES, SIZES, Size, Subtype, Type } from './wire';

/** Throws unless the bytes from `body` to `bodyEnd` are a payload of the item's type. */
export function checkExtension(reader: Reader, item: Item): void {
  const type: Type = item.formatNote;
  if (type === Type.Code || type === Type.Symbol) reader.checkText(item);
  else if (type === Type.Binary) checkBinary(reader, item);
  else if (type === Type.Regex) checkRegex(reader, item);
  else if (type === Type.CodeWithScope) checkScopes(reader, item);
  else if (type === Type.DbPointer) {
    if (item.bodyEnd - afterString(reader, item) !== Size.ObjectId) {
      throw payloadError(reader, item, 'a string and an object id');
    }
  } else if (item.bodyEnd - item.body !== SIZES[type]) {
    throw payloadError(reader, item, `${SIZES[type]} bytes`);
  }
}

function payloadError(reader: Reader, item: Item, expected: string): Error {
  return reader.error(item.start, `expected the ${NAMES.get(item.formatNote)} to be ${expected}`);
}

function checkBinary(reader: Reader, item: Item): void {
  const { buf } = reader;
  const size = item.bodyEnd - item.body - 1;
  if (size < 0) throw payloadError(reader, item, 'a subtype and data');
  const subtype: Subtype = buf[item.body];
  if (subtype === Subtype.Old) {
    if (size < Size.Length || int32At(buf, undefined, item.body + 1) !== size - Size.Length) {
      throw payloadError(reader, item, 'a length and that many bytes, as its subtype is 2');
    }
  } else if (subtype === Subtype.Uuid && size !== Size.Uuid && reader.settings.strict) {
    throw payloadError(reader, item, 'a UUID of 16 bytes, as its subtype is 4');
  }
}

function checkRegex(reader: Reader, item: Item): void {
  const { buf } = reader;
  const { body, bodyEnd } = item;
  if (skip(buf, undefined, Type.Regex, body, bodyEnd) !== bodyEnd) {
    throw payloadError(reader, item, 'a pattern and options, each ended by a NUL');
  }
  reader.checkText(item);
  if (!reader.settings.strict) return;
  for (let at = afterNul(buf, undefined, body, bodyEnd) + 1; at < bodyEnd - 1; at++) {
    if (buf[at] < buf[at - 1]) throw reader.error(at, 'the options of a regex are not in alphabetical order');
  }
}

/** An item for the value that lies at `at` in a payload, if one of this type does. */
function partOf({ buf }: Reader, item: Item, type: Type, at: number): Item | undefined {
  const end = skip(buf, undefined, type, at, item.bodyEnd);
  if (end < 0) return undefined;
  const part = new Item(item.up);
  place(buf, type, at, end, part);
  return part;
}

/** Checks the string that a payload opens with, and returns the offset after it. */
function afterString(reader: Reader, item: Item): number {
  const text = partOf(reader, item, Type.String, item.body);
  if (!text) throw payloadError(reader, item, 'opened by a string');
  reader.checkText(text);
  return text.end;
}

/** A scope may hold more code with a scope. That waits its turn, so that no nesting can overflow the stack. */
function checkScopes(reader: Reader, outermost: Item): void {
  const waiting = [scopeOf(reader, outermost)];
  const scalar = (item: Item): void => {
    const hasScope = item.kind === Kind.Extension && item.formatNote === Type.CodeWithScope;
    if (hasScope) waiting.push(scopeOf(reader, item));
    else checkItem(reader, item);
  };
  for (let scope = waiting.pop(); scope; scope = waiting.pop()) walk(reader, scope, { scalar });
}

function scopeOf(reader: Reader, item: Item): Item {
  const scope = partOf(reader, item, Type.Document, afterString(reader, item));
  if (scope?.end !== item.bodyEnd) throw payloadError(reader, item, 'a string and a document');
  return scope;
}
