// `vuint` and `vint`: seven bits a byte, little-endian. A `vint` is sign-extended from its last byte.
import { type Integer, narrow } from '../../core/bytes/numbers';
import type { Output } from '../../core/bytes/output';
import { Leb } from './wire';

const SIGN = 0x40;

export function readLeb(buf: Uint8Array, start: number, end: number, signed: boolean): Integer {
  const top = signed && buf[end - 1] >= SIGN ? buf[end - 1] - Leb.More : buf[end - 1];
  if (end - start > 7) return readLongLeb(buf, start, end, top);
  let value = top;
  for (let at = end - 2; at >= start; at--) value = value * 128 + (buf[at] - Leb.More);
  return value;
}

function readLongLeb(buf: Uint8Array, start: number, end: number, top: number): Integer {
  let value = BigInt(top);
  for (let at = end - 2; at >= start; at--) value = value * 128n + BigInt(buf[at] - Leb.More);
  return narrow(value);
}

/** Whether the last byte adds nothing to those before it. */
export function isPaddedLeb(buf: Uint8Array, start: number, end: number, signed: boolean): boolean {
  return end - start > 1 && buf[end - 1] === (signed && buf[end - 2] & SIGN ? 0x7f : 0);
}

export function lebBytes(value: Integer, signed: boolean): number[] {
  const bytes: number[] = [];
  for (;;) {
    const low = typeof value === 'number' ? value & 0x7f : Number(value & 0x7fn);
    value = typeof value === 'number' ? Math.floor(value / 128) : narrow(value >> 7n);
    const isLast = value === (signed && low >= SIGN ? -1 : 0);
    bytes.push(isLast ? low : low | Leb.More);
    if (isLast) return bytes;
  }
}

export function writeLeb(out: Output, value: Integer, signed: boolean): void {
  for (const byte of lebBytes(value, signed)) out.byte(byte);
}
