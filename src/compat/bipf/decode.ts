import { borrow } from '../../core/bytes/bytes';
import { shifted } from '../../core/errors';
import type { Item } from '../../core/read/item';
import { Kind } from '../../core/values/kind';
import { defineProperty, readScalar } from '../../core/read/materialize';
import { settingsOf } from '../../core/options';
import { RootKind } from '../../core/read/reader';
import { Atom } from '../../core/values/values';
import { walk } from '../../core/read/walk';
import { BipfCursor } from '../../formats/bipf/cursor';
import { Decoder, UNUSUAL } from '../../formats/bipf/decode';
import { Type } from '../../formats/bipf/wire';
import { MISSING, found, locate } from './locate';

/** npm bipf gives this atom the meaning of `undefined`. */
export const UNDEFINED_ATOM = 2;
/** The original has no limit but the stack's. */
export const MAX_DEPTH = 2000;

function share(bytes: Uint8Array, start: number, end: number): Buffer {
  return Buffer.isBuffer(bytes)
    ? bytes.subarray(start, end)
    : Buffer.from(bytes.buffer, bytes.byteOffset + start, end - start);
}

class BufferDecoder extends Decoder {
  protected override atom(atom: number): ReturnType<Decoder['read']> {
    return atom === UNDEFINED_ATOM ? undefined : super.atom(atom);
  }

  protected override bytes(start: number, end: number): Buffer {
    return share(this.buf, start, end);
  }
}

/** Reads the value at `start`, and sets `decode.bytes` to its length. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as the callers of the original expect
export function decode(buffer: Uint8Array, start = 0): any {
  const end = locate(buffer, start);
  const value = new BufferDecoder(buffer, start, end).read(MAX_DEPTH);
  decode.bytes = end - start;
  return value === UNUSUAL ? decodeUnusual(buffer, start, end) : value;
}
decode.bytes = 0;

/** As in the original, bad UTF-8 becomes U+FFFD, and of duplicate keys the last wins. */
function decodeUnusual(buffer: Uint8Array, start: number, end: number): unknown {
  const cursor = new BipfCursor(settingsOf({ maxDepth: MAX_DEPTH }), RootKind.Value);
  const open: unknown[][] = [[]];
  const add = (value: unknown): unknown => open[open.length - 1].push(value);
  try {
    walk(cursor, cursor.reset(borrow(buffer, start, end)).item, {
      scalar: (item, isKey) => add(scalarOf(cursor, item, isKey)),
      open: () => open.push([]),
      close: ({ kind }) => add(kind === Kind.List ? open.pop() : toObject(open.pop()!)),
    });
  } catch (error) {
    throw shifted(error, start);
  }
  return open[0][0];
}

function scalarOf(cursor: BipfCursor, item: Item, isKey: boolean): unknown {
  const { kind, start, body, bodyEnd } = item;
  if (kind === Kind.String) return cursor.tryText(item) ?? share(cursor.buf, body, bodyEnd).toString();
  if (isKey) throw cursor.error(start, 'npm bipf has only strings as keys', 'unsupported');
  if (kind === Kind.Bytes) return share(cursor.buf, body, bodyEnd);
  if (kind === Kind.Int) cursor.expectSize(item, 4);
  const value = readScalar(cursor, item);
  if (value instanceof Atom && value.value === UNDEFINED_ATOM) return undefined;
  if (typeof value !== 'object' || value === null) return value;
  throw cursor.error(start, 'npm bipf has no extensions, and no atoms past 2', 'unsupported');
}

function toObject(children: unknown[]): object {
  const object = {};
  for (let i = 0; i < children.length; i += 2) defineProperty(object, children[i] as string, children[i + 1]);
  return object;
}

/** The payload, without the tag. It shares the buffer's memory. */
export function slice(buffer: Uint8Array, start = 0): Buffer {
  const end = locate(buffer, start);
  return share(buffer, found.body, end);
}

/** The encoded value, with the tag. It shares the buffer's memory. */
export function pluck(buffer: Uint8Array, start = 0): Buffer {
  return share(buffer, start, locate(buffer, start));
}

/** The length of the payload. */
export function getEncodedLength(buffer: Uint8Array, start = 0): number {
  return locate(buffer, start) - found.body;
}

/** For -1, the original gives the type of a string, which its callers then pass over. */
export function getEncodedType(buffer: Uint8Array, start = 0): number {
  if (start === MISSING) return Type.String;
  locate(buffer, start);
  return found.type;
}
