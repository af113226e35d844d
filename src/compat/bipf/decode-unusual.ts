// Reads the values that the fast decoder gives up on. Each error message contains the phrase that npm bipf uses,
// because its callers look for that phrase.
import { DecodeError } from '../../core/errors';
import { tooDeep } from '../../core/options';
import { defineProperty } from '../../core/values/properties';
import { FORMAT, Type } from '../../formats/bipf/wire';
import { claimedType, found, locate, malformed, share } from './locate';

/** npm bipf gives this atom the meaning of `undefined`. */
export const UNDEFINED_ATOM = 2;
/** The limit on nesting. npm bipf has none but the size of the call stack. */
export const MAX_DEPTH = 2000;

const ATOMS = [false, true, undefined];
const MOST_ATOM_BYTES = 4;
const INT_BYTES = 4;
const DOUBLE_BYTES = 8;

/** Reads a value as npm bipf does: bad UTF-8 becomes U+FFFD, and of duplicate keys the last one wins. */
export function decodeUnusual(buffer: Uint8Array, start: number): unknown {
  return read(share(buffer, 0, buffer.length), start, buffer.length, 0);
}

function read(buffer: Buffer, start: number, limit: number, depth: number): unknown {
  const type = claimedType(buffer, start);
  if (type === Type.Extended) {
    throw unsupported(start, `unable to decode type=${type}, a reserved type:value in npm bipf`);
  }
  const end = locate(buffer, start, limit);
  const { body } = found;
  if (type !== Type.Array && type !== Type.Object) return scalar(type, buffer.subarray(body, end), start);
  if (depth >= MAX_DEPTH) throw new DecodeError(FORMAT, 'limit', start, tooDeep(MAX_DEPTH));

  const children: unknown[] = [];
  for (let at = body; at < end; at = locate(buffer, at, end)) {
    if (type === Type.Object && children.length % 2 === 0) checkKey(buffer, at, end);
    children.push(read(buffer, at, end, depth + 1));
  }
  return type === Type.Array ? children : toObject(children);
}

function checkKey(buffer: Buffer, at: number, limit: number): void {
  const type = claimedType(buffer, at);
  if (type !== Type.String) throw unsupported(at, `required type:string for a key, found type ${type}`);
  if (locate(buffer, at, limit) === limit) throw malformed(at, 'a key has no value');
}

function toObject(children: unknown[]): object {
  const object = {};
  for (let i = 0; i < children.length; i += 2) defineProperty(object, children[i] as string, children[i + 1]);
  return object;
}

function scalar(type: Type, payload: Buffer, start: number): unknown {
  if (type === Type.String) return payload.toString();
  if (type === Type.Buffer) return payload;
  if (type === Type.Atom) return atom(payload, start);
  const [name, size] = type === Type.Int ? ['int', INT_BYTES] : ['float', DOUBLE_BYTES];
  if (payload.length !== size) {
    throw malformed(start, `expected ${size} bytes of ${name}, found ${payload.length}`);
  }
  return type === Type.Int ? payload.readInt32LE() : payload.readDoubleLE();
}

function atom(payload: Buffer, start: number): boolean | null | undefined {
  const { length } = payload;
  if (length === 0) return null;
  const value = length > MOST_ATOM_BYTES ? Infinity : payload.readUIntLE(0, length);
  if (value < ATOMS.length) return ATOMS[value];
  const fault = length > 1 ? `length must = 1, found ${length}` : `expected 0, 1 or 2, found ${value}`;
  const refuse = length > MOST_ATOM_BYTES ? malformed : unsupported;
  throw refuse(start, `invalid boolnull, ${fault}`);
}

function unsupported(at: number, reason: string): DecodeError {
  return new DecodeError(FORMAT, 'unsupported', at, reason);
}
