import { type Integer, type Order, readInteger } from '../bytes/numbers';
import { tooManyDigits } from '../options';
import type { Item } from './item';
import type { Reader } from './reader';

const BYTES_PER_DIGIT = 0.41525;

/**
 * Reads a payload that is an integer of any size, up to the reader's `maxDigits`. `buf` is the buffer that `payloadOf`
 * returned for the item.
 */
export function readBigInteger(
  reader: Reader,
  item: Item,
  order: Order,
  signed: boolean,
  buf = reader.buf,
): Integer {
  const { maxDigits } = reader.settings;
  if (item.bodyEnd - item.body > maxDigits * BYTES_PER_DIGIT + 2) {
    throw reader.error(item.start, tooManyDigits(maxDigits), 'limit');
  }
  return readInteger(buf, item.body, item.bodyEnd, order, signed);
}

/** Whether a writer must refuse an integer, because a reader with the same limit would. */
export function exceedsDigits(value: bigint, maxDigits: number): boolean {
  // Printing in decimal is slow. Hexadecimal takes linear time, and settles all but the cases near the limit.
  const magnitude = value < 0n ? -value : value;
  const hexDigits = magnitude.toString(16).length;
  return hexDigits > maxDigits || (hexDigits * 1.25 > maxDigits && magnitude.toString().length > maxDigits);
}
