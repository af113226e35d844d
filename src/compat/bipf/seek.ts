import { lostInput, toBytes as inputBytes } from '../../core/bytes/bytes';
import { InsituError } from '../../core/errors';
import { CompileCache } from '../../core/search/compile-cache';
import { describe, misuse } from '../../core/values/describe';
import { skip } from '../../formats/bipf/scan';
import { Tag, Type } from '../../formats/bipf/wire';
import { decode } from './decode';
import { MISSING, claimedType, found, locate, malformed } from './locate';

type Name = string | Uint8Array;

const bytesOf = new CompileCache((name: string) => Buffer.from(name));

export function toBytes(name: Name): Uint8Array {
  if (typeof name === 'string') return bytesOf.get(name);
  if (ArrayBuffer.isView(name)) return name.length > 0 ? name : inputBytes(name);
  throw new InsituError(`bipf: expected a string or a Buffer, found ${typeof name}`);
}

/** The offset after the child at `at`, which is below `limit`. */
function after(buffer: Uint8Array, at: number, limit: number): number {
  const end = skip(buffer, at, limit);
  return end >= 0 ? end : locate(buffer, at, limit);
}

/**
 * Searches the object at `start` for a key that has this type, and whose payload equals the `size` bytes at `from` in
 * `name`.
 */
function seek(
  buffer: Uint8Array,
  start: number,
  type: Type,
  name: Uint8Array,
  from: number,
  size: number,
): number {
  if (start === MISSING || claimedType(buffer, start) !== Type.Object) return MISSING;
  const limit = locate(buffer, start);
  const wanted = size * 8 + type;
  for (let at = found.body; at < limit;) {
    let tag = buffer[at];
    let value = at + 1 + (tag >> Tag.TypeBits);
    if (tag >= Tag.More) {
      value = locate(buffer, at, limit);
      tag = found.size * 8 + found.type;
    }
    if (value >= limit) throw malformed(at, 'a key has no value');
    if (tag === wanted) {
      let i = 0;
      while (i < size && buffer[value - size + i] === name[from + i]) i++;
      if (i === size) return after(buffer, value, limit) && value;
    }
    at = after(buffer, value, limit);
  }
  return MISSING;
}

/**
 * Returns the pointer to a key's value in the object at `start`. It returns -1 if the key is missing, if no object is
 * there, or if `start` is -1, so calls can be nested.
 *
 * @example
 * const pointer = seekKey(buffer, seekKey(buffer, 0, 'value'), 'author');
 * @throws `DecodeError` if an entry that it passes is damaged.
 */
export function seekKey(buffer: Uint8Array, start: number, target: Name): number {
  const name = toBytes(target);
  return seek(buffer, start, Type.String, name, 0, name.length);
}

/** Like `seekKey`, but the key is given as encoded BIPF, at `targetStart` in `target`. */
export function seekKey2(buffer: Uint8Array, start: number, target: Uint8Array, targetStart = 0): number {
  locate(target, targetStart);
  return seek(buffer, start, found.type, target, found.body, found.size);
}

/**
 * Like `seekKey`, but only for a string. Despite its name it caches no pointers, so it stays right when a buffer is
 * reused.
 */
export function seekKeyCached(buffer: Uint8Array, start: number, target: string): number {
  if (typeof target !== 'string') {
    throw new InsituError(`bipf: seekKeyCached only supports string target, found ${describe(target)}`);
  }
  return seekKey(buffer, start, target);
}

/** Follows keys that are given as an encoded array, or as an array of strings or Buffers. */
export function seekPath(
  buffer: Uint8Array,
  start: number,
  target: Uint8Array | readonly Name[],
  targetStart = 0,
): number {
  const path: unknown = ArrayBuffer.isView(target) ? decode(target, targetStart) : target;
  if (!Array.isArray(path)) {
    throw new InsituError(`bipf: path must be encoded array, found ${describe(path)}`);
  }
  // A number in a path is never found: only keys are followed.
  return (path as Name[]).reduce(
    (at, name) => (typeof name === 'number' ? MISSING : seekKey(buffer, at, name)),
    start,
  );
}

/**
 * Returns a function that follows these keys from a pointer, and returns the pointer to the value or -1.
 *
 * @example
 * const seekAuthor = createSeekPath(['value', 'author']);
 * decode(buffer, seekAuthor(buffer, 0));
 */
export function createSeekPath(path: readonly Name[]): (buffer: Uint8Array, start: number) => number {
  if (typeof path?.map !== 'function') throw misuse('an array of keys', path);
  const names = path.map((name) => Buffer.from(toBytes(name)));
  return (buffer, start) => {
    for (const name of names) start = seek(buffer, start, Type.String, name, 0, name.length);
    return start;
  };
}

/**
 * Calls `visit` for each child of the array or object at `start`, until it returns something truthy. It is given the
 * pointer to the child, and then the child's index in an array or the pointer to its key in an object. Returns
 * `start`, or -1 if no array or object is there.
 *
 * @example
 * iterate(buffer, 0, (bytes, pointer, key) => console.log(decode(bytes, key), decode(bytes, pointer)));
 */
export function iterate<B extends Uint8Array>(
  buffer: B,
  start: number,
  visit: (buffer: B, pointer: number, key: number) => unknown,
): number {
  if (start === MISSING) return MISSING;
  const type = claimedType(buffer, start);
  const isObject = type === Type.Object;
  if (!isObject && type !== Type.Array) return MISSING;
  const limit = locate(buffer, start);
  if (typeof visit !== 'function' && found.size > 0) throw misuse('a function to call', visit);
  for (let at = found.body, index = 0; at < limit; index++) {
    const key = isObject ? at : index;
    const value = isObject ? after(buffer, at, limit) : at;
    if (value === limit) throw malformed(at, 'a key has no value');
    at = after(buffer, value, limit);
    if (visit(buffer, value, key)) break;
    if (buffer.length < limit && at < limit) throw lostInput(buffer);
  }
  return start;
}
