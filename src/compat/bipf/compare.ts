import { misuse } from '../../core/values/describe';
import { Tag, Type } from '../../formats/bipf/wire';
import { decode } from './decode';
import { UNDEFINED_ATOM } from './decode-unusual';
import { MISSING, claimedType, found, locate } from './locate';
import { createSeekPath, toBytes } from './seek';

/** -1, 0 or 1, by the first of `size` bytes that differs. */
function compareBytes(a: Uint8Array, aAt: number, b: Uint8Array, bAt: number, size: number): number {
  for (let i = 0; i < size; i++) if (a[aAt + i] !== b[bAt + i]) return a[aAt + i] < b[bAt + i] ? -1 : 1;
  return 0;
}

/**
 * Compares the string at `start` with `target`, byte by byte. It returns 0 if they are equal, and `null` if no string
 * is there. If one is a prefix of the other, the result is the target's length minus the string's, as in npm bipf.
 */
export function compareString(buffer: Uint8Array, start: number, target: string | Uint8Array): number | null {
  if (start === MISSING) return null;
  const name = toBytes(target);
  if (claimedType(buffer, start) !== Type.String) return null;
  locate(buffer, start);
  const { body, size } = found;
  return compareBytes(buffer, body, name, 0, Math.min(size, name.length)) || name.length - size;
}

/** Returns -1 for null, which sorts first, 1 for `undefined`, which sorts last, and 0 for any other value. */
function rankOf(buffer: Uint8Array, start: number): number {
  if (buffer[start] === Tag.Null) return -1;
  return buffer[start] === Tag.ShortAtom && buffer[start + 1] === UNDEFINED_ATOM ? 1 : 0;
}

function isNumber(type: Type): boolean {
  return type === Type.Int || type === Type.Double;
}

/** Orders a missing value first, numbers by value, and all others by type and then by their bytes. */
export function compare(a: Uint8Array, aStart: number, b: Uint8Array, bStart: number): number {
  if (aStart === MISSING || bStart === MISSING) return Math.sign(aStart - bStart);
  locate(a, aStart);
  const { type, body, size } = found;
  locate(b, bStart);
  const ranks = rankOf(a, aStart) - rankOf(b, bStart);
  if (ranks !== 0) return Math.sign(ranks);
  if (isNumber(type) && isNumber(found.type)) return decode(a, aStart) - decode(b, bStart);
  if (type !== found.type) return type - found.type;
  return compareBytes(a, body, b, found.body, Math.min(size, found.size)) || Math.sign(size - found.size);
}

/**
 * Returns a function that compares two records by the value at the first path, then at the second, and so on.
 *
 * @example
 * records.sort(createCompareAt([['author'], ['value', 'sequence']]));
 */
export function createCompareAt(
  paths: readonly (readonly (string | Uint8Array)[])[],
): (a: Uint8Array, b: Uint8Array) => number {
  if (typeof paths?.map !== 'function') throw misuse('an array of paths', paths);
  const seekers = paths.map(createSeekPath);
  return (a, b) => {
    for (const seek of seekers) {
      const order = compare(a, seek(a, 0), b, seek(b, 0));
      if (order !== 0) return order;
    }
    return 0;
  };
}
