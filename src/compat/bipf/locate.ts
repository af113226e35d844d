// Finding a value's bounds from a pointer, which is all that the callers of npm bipf hold.
import { DecodeError, InsituError } from '../../core/errors';
import { newHeader } from '../../core/wire/header';
import { type Type, FORMAT, Tag, readHeader } from '../../formats/bipf/wire';

/** The pointer to a key that is not there. */
export const MISSING = -1;

/** What `locate` found last. */
export const found = newHeader();

/** Reads the tag at `start` into `found`, and returns the value's end, which it checks against `limit`. */
export function locate(buffer: Uint8Array, start: number, limit = buffer.length): number {
  const tag = buffer[start];
  if (!(tag < Tag.More)) return locateLong(buffer, start, limit);
  found.body = start + 1;
  found.size = tag >> Tag.TypeBits;
  found.type = tag & Tag.TypeMask;
  const end = start + 1 + (tag >> Tag.TypeBits);
  if (end > limit) throw overrun(buffer, start, limit);
  return end;
}

function locateLong(buffer: Uint8Array, start: number, limit: number): number {
  if (!Number.isInteger(start) || start < 0) {
    throw new InsituError(`bipf: expected a pointer to a value, found ${start}`);
  }
  if (!readHeader(buffer, start, limit, found) || found.body + found.size > limit) {
    throw overrun(buffer, start, limit);
  }
  return found.body + found.size;
}

function overrun(buffer: Uint8Array, start: number, limit: number): DecodeError {
  return limit === buffer.length
    ? new DecodeError(FORMAT, 'truncated', start, 'the input ends before a value does')
    : malformed(start, 'a value runs past the end of its parent');
}

export function malformed(at: number, reason: string): DecodeError {
  return new DecodeError(FORMAT, 'malformed', at, reason);
}

/**
 * The type that the byte at `start` claims. The original goes by that before it reads any length, which lets
 * jitdb search a record that is not BIPF.
 */
export function claimedType(buffer: Uint8Array, start: number): Type {
  const tag = buffer[start];
  // This throws, and says what is wrong with the pointer.
  if (tag === undefined) locate(buffer, start);
  return tag & Tag.TypeMask;
}

/** A Buffer on the same memory. */
export function share(bytes: Uint8Array, start: number, end: number): Buffer {
  return Buffer.isBuffer(bytes)
    ? bytes.subarray(start, end)
    : Buffer.from(bytes.buffer, bytes.byteOffset + start, end - start);
}
