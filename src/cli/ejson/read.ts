// From Extended JSON, canonical or relaxed, to BSON.
import { fromBase64 } from '../../core/bytes/base64';
import { NO_BYTES, concat, fromHex } from '../../core/bytes/bytes';
import { type Integer, fitsInteger } from '../../core/bytes/numbers';
import { encodeUtf8 } from '../../core/bytes/utf8';
import { type DecodeError, EncodeError, InsituError } from '../../core/errors';
import { type Limits, settingsOf } from '../../core/options';
import type { BaseCursor } from '../../core/read/cursor';
import { Kind } from '../../core/values/kind';
import { NANOS_PER_MS, Timestamp } from '../../core/values/timestamp';
import { isUint32 } from '../../core/values/values';
import { RootKind } from '../../core/wire/source';
import { BsonBuilder } from '../../formats/bson/builder';
import { BsonCursor } from '../../formats/bson/cursor';
import { Subtype } from '../../formats/bson/wire';
import { readFinite } from '../../json/faults';
import type { JsonCursor } from '../input/json-text';
import { decimalBytes } from './decimal';
import { WRAPPERS } from './wrappers';

export class EjsonReader {
  private readonly builder: BsonBuilder;

  constructor({ maxDepth, maxDigits }: Limits) {
    this.builder = new BsonBuilder(settingsOf({ maxDepth, maxDigits }));
  }

  /** A cursor on the BSON document for the object under `record`. An error has its place in the JSON. */
  read(record: JsonCursor): BaseCursor {
    return new BsonCursor(this.builder.settings, RootKind.Value).reset(ejsonToBson(record, this.builder));
  }
}

function ejsonToBson(record: JsonCursor, builder: BsonBuilder): Uint8Array {
  const { item } = record;
  try {
    if (item.kind !== Kind.Map) throw record.error(item.start, `expected a document, found ${record.kind()}`);
    builder.reset().atomically(() => writeDocument(record, builder));
    return builder.finish();
  } catch (error) {
    throw error instanceof EncodeError ? record.error(record.start(), error.reason) : error;
  } finally {
    record.moveTo(item);
  }
}

/** The top of a document is never a wrapper, whatever its keys are. */
function writeDocument(cursor: JsonCursor, builder: BsonBuilder, isTop = true): void {
  builder.beginMap();
  for (const child of cursor.children()) {
    const key = child.keyString();
    if (!isTop && WRAPPERS.has(key)) {
      throw child.error(child.item.entry, `${key} must be the only key of its object`);
    }
    writeValue(child, builder.key(key));
  }
  builder.end();
}

function writeValue(cursor: JsonCursor, builder: BsonBuilder): void {
  const { item } = cursor;
  if (item.kind === Kind.Map) {
    const key = firstKeyOf(cursor);
    if (WRAPPERS.has(key)) writeWrapper(cursor, key, builder);
    else writeDocument(cursor, builder, false);
  } else if (item.kind === Kind.List) {
    builder.beginList();
    for (const child of cursor.children()) writeValue(child, builder);
    builder.end();
  } else if (item.kind === Kind.Int && fitsInteger(cursor.readInt(item), 8, true)) {
    builder.int(cursor.readInt(item));
  }
  // The specification takes an integer that no BSON integer holds for a double.
  else if (item.kind === Kind.Int || item.kind === Kind.Float) builder.float(readFinite(cursor, item));
  else builder.value(cursor.value());
}

function firstKeyOf(map: JsonCursor): string {
  if (!map.enter()) return '';
  const key = map.keyString();
  map.leave();
  return key;
}

function writeWrapper(cursor: JsonCursor, key: string, builder: BsonBuilder): void {
  const hasScope = (key === '$code' || key === '$scope') && cursor.get('$scope') !== undefined;
  const fail = (reason: string): DecodeError => cursor.error(cursor.start(), reason);
  if (cursor.count() !== (hasScope ? 2 : 1)) {
    throw fail(
      hasScope ? '$scope must stand beside $code alone' : `${key} must be the only key of its object`,
    );
  }
  const isWritten = hasScope
    ? writeCodeWithScope(cursor, builder)
    : writeWrapped(key, cursor.get(key), builder);
  if (!isWritten) {
    throw fail(
      `expected ${WRAPPERS.get(hasScope ? '$scope' : key)} as the value of ${hasScope ? '$scope' : key}`,
    );
  }
}

/** Returns something false if the value is not what the key asks for. */
function writeWrapped(key: string, value: unknown, builder: BsonBuilder): unknown {
  const extension = (type: string, bytes: Uint8Array | undefined): unknown =>
    bytes && builder.extension(type, bytes);
  const text = typeof value === 'string' ? value : undefined;
  switch (key) {
    case '$oid':
      return extension('objectId', objectIdBytes(value));
    case '$date': {
      const nanos = nanosOf(value);
      return nanos !== undefined && builder.timestamp(nanos);
    }
    case '$numberInt':
    case '$numberLong': {
      const integer = integerIn(value, key === '$numberInt' ? 4 : 8);
      return (
        integer !== undefined && (key === '$numberInt' ? builder.int(integer) : writeInt64(integer, builder))
      );
    }
    case '$numberDouble':
      return text && isDouble(text) && builder.float(Number(text));
    case '$numberDecimal':
      return text && extension('decimal128', decimalBytes(text));
    case '$binary':
      return extension('binary', binaryPayload(value));
    case '$uuid':
      return text && builder.uuid(text);
    case '$regularExpression':
      return extension('regex', regexPayload(value));
    case '$timestamp': {
      const [t, i] = fieldsOf(value, 't', 'i');
      return isUint32(t) && isUint32(i) && extension('timestamp', concat([uint32(i), uint32(t)]));
    }
    case '$dbPointer': {
      const [name, id] = fieldsOf(value, '$ref', '$id');
      const [first, second] = [bsonString(name), objectIdBytes(fieldsOf(id, '$oid')[0])];
      return first && second && extension('dbPointer', concat([first, second]));
    }
    case '$symbol':
    case '$code':
      return text !== undefined && extension(key.slice(1), encodeUtf8(text));
    default:
      return value === (key === '$undefined' ? true : 1) && extension(key.slice(1), NO_BYTES);
  }
}

/** A builder picks the narrowest type. So it is given a number that needs 64 bits, which is then written over. */
function writeInt64(value: bigint, builder: BsonBuilder): BsonBuilder {
  const { out } = builder.int(2 ** 32);
  out.view.setBigInt64(out.length - 8, value, true);
  return builder;
}

function writeCodeWithScope(cursor: JsonCursor, builder: BsonBuilder): unknown {
  const code = bsonString(cursor.get('$code'));
  const { item } = cursor;
  cursor.find('$scope');
  const scope = cursor.item.kind === Kind.Map && ejsonToBson(cursor, new BsonBuilder(builder.settings));
  cursor.moveTo(item);
  return code && scope && builder.extension('codeWithScope', concat([code, scope]));
}

/** The values of an object that has just these keys, or else nothing. */
function fieldsOf(value: unknown, ...keys: string[]): unknown[] {
  const isExact = typeof value === 'object' && value !== null && Object.keys(value).length === keys.length;
  return isExact ? keys.map((key) => (value as Record<string, unknown>)[key]) : [];
}

function objectIdBytes(value: unknown): Uint8Array | undefined {
  return typeof value === 'string' && /^[\da-f]{24}$/i.test(value) ? fromHex(value) : undefined;
}

function integerIn(value: unknown, bytes: number): bigint | undefined {
  const integer = typeof value === 'string' && /^[+-]?\d{1,30}$/.test(value) ? BigInt(value) : undefined;
  return integer !== undefined && fitsInteger(integer, bytes, true) ? integer : undefined;
}

function isDouble(text: string): boolean {
  const isNumeral = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text);
  return isNumeral ? Number.isFinite(Number(text)) : /^(NaN|-?Infinity)$/.test(text);
}

/** Older versions of mongoexport write a bare number of milliseconds, or an offset with no colon. */
function nanosOf(value: unknown): bigint | undefined {
  if (typeof value === 'string') {
    try {
      return Timestamp.parse(value.replace(/([+-]\d\d)(\d\d)$/, '$1:$2')).nanos;
    } catch (error) {
      if (error instanceof InsituError) return undefined;
      throw error;
    }
  }
  const ms = Number.isSafeInteger(value)
    ? (value as Integer)
    : integerIn(fieldsOf(value, '$numberLong')[0], 8);
  return ms === undefined ? undefined : BigInt(ms) * NANOS_PER_MS;
}

function binaryPayload(value: unknown): Uint8Array | undefined {
  const [base64, subType] = fieldsOf(value, 'base64', 'subType');
  const data = typeof base64 === 'string' ? fromBase64(base64) : undefined;
  if (!data || typeof subType !== 'string' || !/^[\da-f]{1,2}$/i.test(subType)) return undefined;
  const subtype: Subtype = parseInt(subType, 16);
  return concat([Uint8Array.of(subtype), subtype === Subtype.Old ? uint32(data.length) : NO_BYTES, data]);
}

/** BSON wants the options in alphabetical order. */
function regexPayload(value: unknown): Uint8Array | undefined {
  const [pattern, options] = fieldsOf(value, 'pattern', 'options');
  if (typeof pattern !== 'string' || typeof options !== 'string') return undefined;
  return encodeUtf8(`${pattern}\0${[...options].sort().join('')}\0`);
}

function bsonString(value: unknown): Uint8Array | undefined {
  const bytes = typeof value === 'string' ? encodeUtf8(`${value}\0`) : undefined;
  return bytes && concat([uint32(bytes.length), bytes]);
}

function uint32(value: number): Uint8Array {
  return Uint8Array.of(value, value >>> 8, value >>> 16, value >>> 24);
}
