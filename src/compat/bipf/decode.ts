import { Decoder, UNUSUAL } from '../../formats/bipf/decode';
import { Type } from '../../formats/bipf/wire';
import { MAX_DEPTH, UNDEFINED_ATOM, decodeUnusual } from './decode-unusual';
import { MISSING, found, locate, share } from './locate';

class BufferDecoder extends Decoder {
  protected override atom(atom: number): ReturnType<Decoder['read']> {
    return atom === UNDEFINED_ATOM ? undefined : super.atom(atom);
  }

  protected override bytes(start: number, end: number): Buffer {
    return share(this.buf, start, end);
  }
}

/**
 * Reads the value at `start`, and sets `decode.bytes` to its length. The pointer -1 gives `undefined`.
 *
 * @example
 * const buffer = allocAndEncode({ name: 'Bo' });
 * decode(buffer, seekKey(buffer, 0, 'name')); // 'Bo'
 * @throws `DecodeError` if the value is damaged, or has a type that npm bipf does not read.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as the callers of the original expect
export function decode(buffer: Uint8Array, start = 0): any {
  if (start === MISSING) {
    decode.bytes = 0;
    return undefined;
  }
  const end = locate(buffer, start);
  const value = new BufferDecoder(buffer, start, end).read(MAX_DEPTH);
  decode.bytes = end - start;
  return value === UNUSUAL ? decodeUnusual(buffer, start) : value;
}
decode.bytes = 0;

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

/** Returns the value's type, which is one of `types`. The pointer -1 gives `types.string`, as it does in npm bipf. */
export function getEncodedType(buffer: Uint8Array, start = 0): number {
  if (start === MISSING) return Type.String;
  locate(buffer, start);
  return found.type;
}
