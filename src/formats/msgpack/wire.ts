// MessagePack. The first byte of a value holds its type, and a small number or the width of a larger one.
//
//     00-7f  e0-ff   an integer                  c0 c2 c3   null, false, true
//     80-8f  de df   a map, by its entries       ca cb      a float of 4 or 8 bytes
//     90-9f  dc dd   a list, by its elements     cc-cf      an unsigned integer of 1, 2, 4 or 8 bytes
//     a0-bf  d9-db   a string, by its bytes      d0-d3      a signed one
//            c4-c6   bytes                       d4-d8  c7-c9   an extension: size, type, payload
import { type Integer, integerSize } from '../../core/bytes/numbers';
import { type Row, readByTable, tableOf } from '../../core/counted/table';
import { DecodeError } from '../../core/errors';
import { Kind } from '../../core/values/kind';
import type { Header } from '../../core/wire/header';

export const FORMAT = 'msgpack';

/** The first of each run of first bytes. Within a run the width doubles from one to the next. */
export const enum First {
  FixMap = 0x80,
  FixList = 0x90,
  FixString = 0xa0,
  Null = 0xc0,
  Unused = 0xc1,
  False = 0xc2,
  True = 0xc3,
  Bytes8 = 0xc4,
  Extension8 = 0xc7,
  Float32 = 0xca,
  Float64 = 0xcb,
  Uint8 = 0xcc,
  Uint16 = 0xcd,
  Int8 = 0xd0,
  Int16 = 0xd1,
  FixExtension = 0xd4,
  String8 = 0xd9,
  List16 = 0xdc,
  Map16 = 0xde,
  Negative = 0xe0,
}

/** The smallest count of entries, and the smallest length of text, that no longer fit in a first byte. */
export const enum Fix {
  Entries = 16,
  Text = 32,
}

export const enum ExtensionType {
  Timestamp = -1,
  // msgpackr gives these a meaning that reaches past their own payload.
  BundledStrings = 0x62,
  Error = 0x65,
  SharedValue = 0x69,
  SharedReference = 0x70,
  Record = 0x72,
  Set = 0x73,
  RegExp = 0x78,
}

/**
 * Why an extension is refused, if msgpackr uses it to change the meaning of other bytes. For example, it writes a
 * Set as `d4 73 00` and then a list, and counts the two as one value. `lead` is the payload's first byte.
 */
export function objectionTo(type: number, size: number, lead: number): string | undefined {
  let option;
  if (type === ExtensionType.Record) option = 'useRecords';
  else if (size === 4) {
    if (type === ExtensionType.BundledStrings) option = 'bundleStrings';
    if (type === ExtensionType.SharedValue || type === ExtensionType.SharedReference) {
      option = 'structuredClone';
    }
  } else if (size === 1 && lead === 0) {
    if (type === ExtensionType.Set || type === ExtensionType.Error || type === ExtensionType.RegExp) {
      option = 'moreTypes';
    }
  }
  return option && `an extension of msgpackr is not supported: write with ${option}: false`;
}

function rowOf(first: number): Row {
  if (first < First.FixMap || first >= First.Negative) return [Kind.Int, 0, 0];
  if (first < First.FixList) return [Kind.Map, 0, first - First.FixMap];
  if (first < First.FixString) return [Kind.List, 0, first - First.FixList];
  if (first < First.Null) return [Kind.String, 0, first - First.FixString];
  if (first < First.False) return [first === First.Null ? Kind.Null : Kind.None, 0, 0];
  if (first < First.Bytes8) return [Kind.Bool, 0, 0];
  if (first < First.Extension8) return [Kind.Bytes, 1 << (first - First.Bytes8), 0];
  if (first < First.Float32) return [Kind.Extension, 1 << (first - First.Extension8), 0];
  if (first < First.Uint8) return [Kind.Float, 0, 4 << (first - First.Float32)];
  if (first < First.FixExtension) return [Kind.Int, 0, 1 << (first & 3)];
  if (first < First.String8) return [Kind.Extension, 0, 1 << (first - First.FixExtension)];
  if (first < First.List16) {
    return [Kind.String, 1 << (first - First.String8), first === First.String8 ? Fix.Text : 0];
  }
  return [first < First.Map16 ? Kind.List : Kind.Map, 2 << (first & 1), first & 1 ? 0 : Fix.Entries];
}

export const TABLE = /* @__PURE__ */ tableOf(rowOf);

/** Whether an extension of this size has a first byte of its own. */
export function isFixExtension(size: number): boolean {
  return size > 0 && size <= 16 && (size & (size - 1)) === 0;
}

/** A `ReadHeader` whose `type` is a `Kind`. An extension's header ends with its type. */
export function readHeader(buf: Uint8Array, at: number, limit: number, into: Header): boolean {
  if (!readByTable(TABLE, buf, at, limit, into)) return false;
  if (into.type === Kind.None) throw new DecodeError(FORMAT, 'malformed', at, 'expected a value, found 0xc1');
  if (into.type !== Kind.Extension) return true;
  // A payload of one byte is waited for too, since it decides whether the extension is refused.
  if (into.body + +(into.size === 1) >= limit) return false;
  const type = extensionTypeAt(buf, into.body++);
  const objection = objectionTo(type, into.size, buf[into.body]);
  if (objection) throw new DecodeError(FORMAT, 'unsupported', at, objection);
  if (type === ExtensionType.Timestamp) into.type = Kind.Timestamp;
  into.padded ||= buf[at] === First.Extension8 && isFixExtension(into.size);
  return true;
}

export function extensionTypeAt(buf: Uint8Array, at: number): number {
  return (buf[at] << 24) >> 24;
}

/** The fewest bytes that an integer takes after its first: 0, 1, 2, 4, 8, or more than the format has. */
export function intWidth(value: Integer): number {
  if (value >= First.Negative - 256 && value < First.FixMap) return 0;
  const size = integerSize(value, value < 0);
  return size <= 2 ? size : size <= 4 ? 4 : Math.max(size, 8);
}
