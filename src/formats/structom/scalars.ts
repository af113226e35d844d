// The payloads of scalars, by their type id.
import {
  type Integer,
  Order,
  fitsInteger,
  floorDivide,
  integerSize,
  isWhole,
  putInteger,
  readInteger,
  tryFloat,
  tryInteger,
} from '../../core/bytes/numbers';
import { Duration } from '../../core/values/duration';
import { NANOS_PER_MS, Timestamp, nanosOf } from '../../core/values/timestamp';
import { uuidBytes, uuidOf } from '../../core/values/uuid-bytes';
import { Uuid } from '../../core/values/values';
import { readBigInteger } from '../../core/wire/big-integers';
import type { Item } from '../../core/wire/item';
import type { Reader } from '../../core/wire/reader';
import { lebBytes, readLeb } from './leb128';
import { Id } from './wire';

export function readInt(reader: Reader, item: Item): Integer {
  const { buf } = reader;
  const { formatNote: id, start, body, bodyEnd } = item;
  if (id <= Id.I64) return readInteger(buf, body, bodyEnd, Order.Little, id >= Id.I8);
  if (id >= Id.Bint) return readBigInteger(reader, item, Order.Little, true);
  const value = readLeb(buf, body, bodyEnd, id === Id.Vint);
  if (typeof value === 'number' || fitsInteger(value, 8, id === Id.Vint)) return value;
  throw reader.error(start, 'a variable-length integer is past 64 bits');
}

export function readRich(
  reader: Reader,
  { formatNote: id, start, body, bodyEnd }: Item,
): Timestamp | Duration | Uuid {
  const { buf } = reader;
  if (id === Id.Uuid) {
    return uuidOf(buf, body, bodyEnd);
  }
  const count = BigInt(readInteger(buf, body, body + 8, Order.Little, true));
  if (id === Id.Dur) return new Duration(count);
  const nanos = BigInt(readInteger(buf, body + 8, bodyEnd, Order.Little, false));
  if (nanos >= NANOS_PER_MS) {
    throw reader.error(start, 'the nanoseconds of an instN are a millisecond or more');
  }
  return new Timestamp(count * NANOS_PER_MS + nanos);
}

/** Writes an `inst` of 8 bytes or an `instN` of 12. Writes nothing and returns false if that is not exact. */
export function tryInstant(buf: Uint8Array, at: number, size: number, nanos: bigint): boolean {
  const ms = floorDivide(nanos, NANOS_PER_MS);
  const rest = Number(nanos - ms * NANOS_PER_MS);
  if ((size === 8 && rest > 0) || !tryInteger(buf, at, 8, ms, Order.Little, true)) return false;
  putInteger(buf, at + 8, size - 8, rest, Order.Little);
  return true;
}

export function overwrite(buf: Uint8Array, { formatNote: id, body, bodyEnd }: Item, value: unknown): boolean {
  const size = bodyEnd - body;
  switch (id) {
    case Id.Bool:
      return typeof value === 'boolean' && tryInteger(buf, body, size, +value, Order.Little, false);
    case Id.F32:
    case Id.F64:
      return tryFloat(buf, body, size, value, Order.Little);
    case Id.Vuint:
    case Id.Vint:
      return isWhole(value) && fitsInteger(value, 8, id === Id.Vint) && put(lebBytes(value, id === Id.Vint));
    case Id.Bint:
    case Id.RustBint:
      return (
        isWhole(value) &&
        integerSize(value, true) === size &&
        tryInteger(buf, body, size, value, Order.Little, true)
      );
    case Id.Inst:
    case Id.InstN: {
      const nanos = typeof value === 'object' ? nanosOf(value) : undefined;
      return nanos !== undefined && tryInstant(buf, body, size, nanos);
    }
    case Id.Dur:
      return value instanceof Duration && tryInteger(buf, body, size, value.nanos, Order.Little, true);
    case Id.Uuid:
      return value instanceof Uuid && put(uuidBytes(value.value));
    default:
      return tryInteger(buf, body, size, value, Order.Little, id >= Id.I8);
  }

  function put(bytes: ArrayLike<number>): boolean {
    if (bytes.length === size) buf.set(bytes, body);
    return bytes.length === size;
  }
}
