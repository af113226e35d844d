// CBOR (RFC 8949). The first byte of a value has three bits of major type, and five of information.
//
//     major   0 an integer n    1 the integer -1 - n    2 bytes    3 a string    4 a list    5 a map
//             6 a tag on the next value                 7 a simple value, or a float of 2, 4 or 8 bytes
//     info    0-23 the argument itself    24-27 an argument of 1, 2, 4 or 8 bytes follows
//             31 an indefinite length: elements, entries or chunks follow, and then ff
import { type Integer, Order, integerSize, putInteger, readInteger } from '../../core/bytes/numbers';
import { type Row, Mark, readByTable, tableOf } from '../../core/counted/table';
import { DecodeError, showByte } from '../../core/errors';
import { Kind } from '../../core/values/kind';
import type { Header } from '../../core/wire/header';

export const FORMAT = 'cbor';

/** The major types, in their place in the first byte. */
export const enum Major {
  Unsigned = 0x00,
  Negative = 0x20,
  Bytes = 0x40,
  String = 0x60,
  List = 0x80,
  Map = 0xa0,
  Tag = 0xc0,
  Simple = 0xe0,
  Mask = 0xe0,
}

export const enum Info {
  Wide = 24,
  Reserved = 28,
  Indefinite = 31,
  Mask = 0x1f,
}

export const enum First {
  False = 0xf4,
  True = 0xf5,
  Null = 0xf6,
  Simple8 = 0xf8,
  Float16 = 0xf9,
  Float32 = 0xfa,
  Float64 = 0xfb,
}

export const enum Simple {
  False = 20,
  Undefined = 23,
  /** The least that takes two bytes. */
  Wide = 32,
}

export const enum Tag {
  TextTime = 0,
  EpochTime = 1,
  Positive = 2,
  Negative = 3,
  StringReference = 25,
  Shareable = 28,
  SharedReference = 29,
  Uuid = 37,
  PackedTable = 51,
  StringNamespace = 256,
  /** It marks a file as CBOR, and means nothing. */
  SelfDescribed = 55799,
  BundledStrings = 57337,
  FirstRecord = 57342,
  LastRecord = 57599,
}

/** By major type. */
const TYPES = [Kind.Int, Kind.Int, Kind.Bytes, Kind.String, Kind.List, Kind.Map, Mark.Tag] as const;

function rowOf(first: number): Row {
  const info = first & Info.Mask;
  const width = info < Info.Wide ? 0 : 1 << (info - Info.Wide);
  if (info >= Info.Reserved || first === First.Simple8) return [Kind.None, 0, 0];
  if (first < Major.Bytes) return [Kind.Int, 0, width];
  if (first < Major.Simple) return [TYPES[first >> 5], width, info <= Info.Wide ? info : 0];
  if (first === First.False || first === First.True) return [Kind.Bool, 0, 0];
  return [width > 0 ? Kind.Float : first === First.Null ? Kind.Null : Kind.Atom, 0, width];
}

export const TABLE = /* @__PURE__ */ tableOf(rowOf);

/** Why a tag is refused, if it changes the meaning of other bytes. */
export function objectionTo(tag: Integer): string | undefined {
  let name;
  if (tag === Tag.StringReference || tag === Tag.StringNamespace) name = 'string references';
  else if (tag === Tag.Shareable || tag === Tag.SharedReference) name = 'shared values';
  else if (tag === Tag.PackedTable) name = 'packed values';
  else if (tag === Tag.BundledStrings) name = 'bundled strings';
  else if (tag >= Tag.FirstRecord && tag <= Tag.LastRecord) name = 'the records of cbor-x (see useRecords)';
  return name && `${name} are not supported: found tag ${tag}`;
}

/** A `ReadHeader` whose `type` is a `Kind` or `Mark.Tag`. The `size` of a tag is its number. */
export function readHeader(buf: Uint8Array, at: number, limit: number, into: Header): boolean {
  if (!readByTable(TABLE, buf, at, limit, into)) return false;
  const objection = into.type === Mark.Tag && objectionTo(into.size);
  if (objection) throw new DecodeError(FORMAT, 'unsupported', at, objection);
  if (into.type !== Kind.None) return true;
  const first = buf[at];
  if (first === First.Simple8) {
    if (into.body >= limit) return false;
    if (buf[into.body] < Simple.Wide) {
      throw new DecodeError(FORMAT, 'malformed', at, 'a simple value below 32 has two bytes');
    }
    into.type = Kind.Atom;
    into.size = 1;
  } else if (isIndefinite(first) && first >= Major.Bytes && first < Major.Tag) {
    into.type = TYPES[first >> 5];
    into.size = Mark.Indefinite;
  } else throw new DecodeError(FORMAT, 'malformed', at, `expected a value, found ${showByte(first)}`);
  return true;
}

export function isIndefinite(first: number): boolean {
  return (first & Info.Mask) === Info.Indefinite;
}

/** The argument of the header from `at` to `end`. */
export function readArgument(buf: Uint8Array, at: number, end: number): Integer {
  return end === at + 1 ? buf[at] & Info.Mask : readInteger(buf, at + 1, end, Order.Big, false);
}

/** The fewest bytes that an argument takes after the first: 0, 1, 2, 4, 8, or more than a header has. */
export function argumentWidth(argument: Integer): number {
  const size = argument < Info.Wide ? 0 : integerSize(argument, false);
  return size <= 2 ? size : size <= 4 ? 4 : Math.max(size, 8);
}

/** Writes a header whose argument fits `width` bytes. */
export function putHeader(buf: Uint8Array, at: number, major: Major, width: number, argument: Integer): void {
  buf[at] = major | (width === 0 ? Number(argument) : Info.Wide + Math.log2(width));
  putInteger(buf, at + 1, width, argument, Order.Big);
}
