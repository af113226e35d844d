// Finds a value's bounds from a pointer. In npm bipf a pointer is the offset of a value, and is all that a caller
// holds.
import { isBytes, lostInput, toBytes } from '../../core/bytes/bytes';
import { DecodeError, InsituError } from '../../core/errors';
import { describe, misuse } from '../../core/values/describe';
import { newHeader } from '../../core/wire/header';
import { type Type, FORMAT, Tag, readHeader } from '../../formats/bipf/wire';

/** The pointer to a key that is not there. */
export const MISSING = -1;

/** The header that `locate` read last. */
export const found = newHeader();

/**
 * The only check of a buffer before a read, for speed. Anything else that is wrong with it is diagnosed once a read
 * has failed.
 */
export function expectObject(buffer: Uint8Array): void {
  if (typeof buffer !== 'object' || buffer === null) throw misuse('a Buffer', buffer);
}

function lengthOf(buffer: Uint8Array): number {
  expectObject(buffer);
  return buffer.length;
}

/** Reads the tag at `start` into `found`, and returns the value's end, which it checks against `limit`. */
export function locate(buffer: Uint8Array, start: number, limit = lengthOf(buffer)): number {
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
  if (limit === undefined) throw misuse('a Buffer', buffer);
  if (!Number.isInteger(start) || start < 0) {
    throw new InsituError(`bipf: expected a pointer to a value, found ${describe(start)}`);
  }
  if (!readHeader(buffer, start, limit, found) || found.body + found.size > limit) {
    throw overrun(buffer, start, limit);
  }
  return found.body + found.size;
}

function overrun(buffer: Uint8Array, start: number, limit: number): InsituError {
  if (!isBytes(buffer)) return misuse('a Buffer', buffer);
  // This throws if the buffer has been detached.
  if (toBytes(buffer).length < limit) return lostInput(buffer);
  return limit === buffer.length
    ? new DecodeError(FORMAT, 'truncated', start, 'the input ends before a value does')
    : malformed(start, 'a value runs past the end of its parent');
}

export function malformed(at: number, reason: string): DecodeError {
  return new DecodeError(FORMAT, 'malformed', at, reason);
}

/**
 * Returns the type in the byte at `start`, without checking the value's length. npm bipf also looks at the type first,
 * and jitdb relies on that when it searches a record that is not BIPF.
 */
export function claimedType(buffer: Uint8Array, start: number): Type {
  expectObject(buffer);
  const tag = buffer[start];
  // With no byte at `start`, `locate` throws an error that says what is wrong with the pointer.
  if (tag === undefined) locate(buffer, start);
  return tag & Tag.TypeMask;
}

/** Returns a Buffer on a range of the bytes, with no copy. */
export function share(bytes: Uint8Array, start: number, end: number): Buffer {
  if (Buffer.isBuffer(bytes)) return bytes.subarray(start, end);
  if (!ArrayBuffer.isView(bytes)) throw misuse('a Buffer', bytes);
  return Buffer.from(bytes.buffer, bytes.byteOffset + start, end - start);
}
