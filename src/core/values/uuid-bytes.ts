// A UUID as the 16 bytes that binary formats hold.
import { fromHex, toHex } from '../bytes/bytes';
import { Uuid } from './values';

export function uuidOf(buf: Uint8Array, start?: number, end?: number): Uuid {
  return new Uuid(toHex(buf, start, end).replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'));
}

/** The caller has checked that `text` is a UUID. */
export function uuidBytes(text: string): Uint8Array {
  return fromHex(text.replaceAll('-', ''));
}
