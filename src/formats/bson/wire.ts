// BSON 1.1. The top is a document, and so is every map and list in it.
//
//     document  +---------------------+-------------+----+
//               | int32: size of all  | elements... | 00 |
//               +---------------------+-------------+----+
//     element   +------+-----+----+-------+
//               | type | key | 00 | value |
//               +------+-----+----+-------+
//     string    +------------------------+-------+----+
//               | int32: size of the rest| UTF-8 | 00 |
//               +------------------------+-------+----+
//
// A list's keys are "0", "1" and so on. Numbers are little-endian. A value's type lies before its key, so an
// item notes it in `formatNote`.
import { int32At } from '../../core/bytes/numbers';
import { DecodeError } from '../../core/errors';
import { Kind } from '../../core/values/kind';
import type { Header } from '../../core/wire/header';

export const FORMAT = 'bson';

export const enum Type {
  /** No value has this type. It marks the item of a key. */
  Key,
  Double,
  String,
  Document,
  Array,
  /** The size of the data, a subtype, and the data. */
  Binary,
  Undefined,
  ObjectId,
  Bool,
  /** Milliseconds since 1970, in 64 bits. */
  Datetime,
  Null,
  /** A pattern and its options, each ended by a NUL. */
  Regex,
  /** A string and an object id. */
  DbPointer,
  Code,
  Symbol,
  /** The size of all, a string, and a document. */
  CodeWithScope,
  Int32,
  Timestamp,
  Int64,
  Decimal128,
  MaxKey = 0x7f,
  MinKey = 0xff,
}

export const enum Subtype {
  Generic = 0,
  /** Its data is a second size, and then the bytes. */
  Old = 2,
  Uuid = 4,
}

export const enum Size {
  Length = 4,
  /** A length and a NUL: an empty document or string. */
  Least = 5,
  ObjectId = 12,
  Uuid = 16,
  Most = 0x7fffffff,
}

/** How the end of a value is found, where its type has no fixed size. */
export const enum Form {
  String = -1,
  Document = -2,
  Binary = -3,
  Pointer = -4,
  Regex = -5,
  Unknown = -6,
}

/** For each type: its size or its form, its kind, and its name as an extension. */
const TYPES: readonly (readonly [Type, number, Kind, string?])[] = [
  [Type.Double, 8, Kind.Float],
  [Type.String, Form.String, Kind.String],
  [Type.Document, Form.Document, Kind.Map],
  [Type.Array, Form.Document, Kind.List],
  [Type.Binary, Form.Binary, Kind.Extension, 'binary'],
  [Type.Undefined, 0, Kind.Extension, 'undefined'],
  [Type.ObjectId, Size.ObjectId, Kind.Extension, 'objectId'],
  [Type.Bool, 1, Kind.Bool],
  [Type.Datetime, 8, Kind.Timestamp],
  [Type.Null, 0, Kind.Null],
  [Type.Regex, Form.Regex, Kind.Extension, 'regex'],
  [Type.DbPointer, Form.Pointer, Kind.Extension, 'dbPointer'],
  [Type.Code, Form.String, Kind.Extension, 'code'],
  [Type.Symbol, Form.String, Kind.Extension, 'symbol'],
  [Type.CodeWithScope, Form.Document, Kind.Extension, 'codeWithScope'],
  [Type.Int32, 4, Kind.Int],
  [Type.Timestamp, 8, Kind.Extension, 'timestamp'],
  [Type.Int64, 8, Kind.Int],
  [Type.Decimal128, 16, Kind.Extension, 'decimal128'],
  [Type.MaxKey, 0, Kind.Extension, 'maxKey'],
  [Type.MinKey, 0, Kind.Extension, 'minKey'],
];

function byType(column: 1 | 2, otherwise: number): Int8Array {
  const table = new Int8Array(256).fill(otherwise);
  for (const row of TYPES) table[row[0]] = row[column];
  return table;
}

/** By type: the size of a value, or else its `Form`. */
export const SIZES = /* @__PURE__ */ byType(1, Form.Unknown);
/** By type. That of binary depends on its subtype. */
export const KINDS = /* @__PURE__ */ byType(2, Kind.None);

/** The names of the types that are extensions. */
export const NAMES = /* @__PURE__ */ (() =>
  new Map(TYPES.flatMap(([type, , , name]) => (name ? [[type, name] as const] : []))))();

export function typeNamed(name: unknown): Type | undefined {
  return TYPES.find((row) => row[3] !== undefined && row[3] === name)?.[0];
}

/** The bytes of a value that its length does not count. */
export function uncounted(form: Form): number {
  if (form === Form.Document) return 0;
  return Size.Length + (form === Form.Binary ? 1 : form === Form.Pointer ? Size.ObjectId : 0);
}

/** The least that the length of a value may be. */
export function leastLength(form: Form): number {
  return form === Form.Document ? Size.Least : form === Form.Binary ? 0 : 1;
}

export function kindOfBinary(subtype: Subtype, size: number): Kind {
  if (subtype === Subtype.Generic) return Kind.Bytes;
  return subtype === Subtype.Uuid && size === Size.Uuid ? Kind.Uuid : Kind.Extension;
}

export function tooShort(length: number, least: number): string {
  return `expected a length of ${least} or more, found ${length}`;
}

/** Reads the header of a document. The payload includes the NUL at its end. */
export function readHeader(buf: Uint8Array, at: number, limit: number, into: Header): boolean {
  if (at + Size.Length > limit) return false;
  const length = int32At(buf, undefined, at);
  if (length < Size.Least) throw new DecodeError(FORMAT, 'malformed', at, tooShort(length, Size.Least));
  into.body = at + Size.Length;
  into.size = length - Size.Length;
  into.type = Type.Document;
  into.padded = false;
  return true;
}
