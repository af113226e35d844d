import { type Integer, Order, isWhole, tryFloat, tryInteger } from '../../core/bytes/numbers';
import { putUtf8 } from '../../core/bytes/utf8';
import { Kind } from '../../core/values/kind';
import { NANOS_PER_SECOND, nanosOf } from '../../core/values/timestamp';
import { uuidBytes } from '../../core/values/uuid-bytes';
import { Atom, Uuid } from '../../core/values/values';
import type { Item } from '../../core/wire/item';
import { flip, isSimple, printTime, secondsOf, toHalf } from './scalars';
import { First, Major, argumentWidth, putHeader } from './wire';

/** Overwrites a scalar that is in one piece, and keeps its tags. With `strict` it pads nothing. */
export function overwrite(buf: Uint8Array, item: Item, value: unknown, strict: boolean): boolean {
  const { formatNote, body, end } = item;
  const size = end - body;
  let { kind } = item;

  const tryHeader = (major: Major, argument: Integer): boolean => {
    const needed = argumentWidth(argument);
    if (strict || major === Major.Simple ? needed !== size : needed > size) return false;
    putHeader(buf, body - 1, major, size, argument);
    return true;
  };

  if (kind === Kind.Timestamp) {
    const nanos = nanosOf(value);
    if (nanos === undefined) return false;
    if ((formatNote & Major.Mask) === Major.String) {
      const text = printTime(nanos);
      if (text?.length === size) putUtf8(buf, body, text, size);
      return text?.length === size;
    }
    kind = formatNote < Major.Bytes ? Kind.Int : Kind.Float;
    if (kind === Kind.Float) value = secondsOf(nanos);
    else value = nanos % NANOS_PER_SECOND === 0n ? nanos / NANOS_PER_SECOND : undefined;
  }
  switch (kind) {
    case Kind.Float:
      if (formatNote !== First.Float16) return tryFloat(buf, body, size, value, Order.Big);
      return typeof value === 'number' && tryInteger(buf, body, size, toHalf(value), Order.Big, false);
    case Kind.Int: {
      if (!isWhole(value)) return false;
      const argument = value < 0 ? flip(value) : value;
      if (formatNote < Major.Bytes) return tryHeader(value < 0 ? Major.Negative : Major.Unsigned, argument);
      return (
        value < 0 === isNegativeBignum(buf, item) &&
        (!strict || argumentWidth(argument) === size) &&
        tryInteger(buf, body, size, argument, Order.Big, false)
      );
    }
    case Kind.Bool:
      return typeof value === 'boolean' && tryHeader(Major.Simple, First.False - Major.Simple + +value);
    case Kind.Atom:
      return value instanceof Atom && isSimple(value.value) && tryHeader(Major.Simple, value.value);
    default:
      if (value instanceof Uuid) buf.set(uuidBytes(value.value), body);
      return value instanceof Uuid;
  }
}

/** Tags 2 and 3 differ in their last bit, which comes just before the header of the bytes. */
export function isNegativeBignum(buf: Uint8Array, { valueType: head }: Item): boolean {
  return (buf[head - 1] & 1) === 1;
}
