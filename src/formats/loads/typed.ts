// The payloads of binary values.
import { BASE64_URL, byteCount, unpadded } from '../../core/bytes/base64';
import { Order, fitsInteger, floorDivide, putInteger } from '../../core/bytes/numbers';
import { showByte } from '../../core/errors';
import { NANOS_PER_MS, NANOS_PER_SECOND } from '../../core/values/timestamp';
import type { Item } from '../../core/wire/item';
import type { Reader } from '../../core/wire/reader';
import { Time } from './wire';

/** A shared buffer for one number, big-endian and at its full width. Each read or write of a number overwrites it. */
export const word = /* @__PURE__ */ new Uint8Array(Time.Nanoseconds);
export const wordView = /* @__PURE__ */ (() => new DataView(word.buffer))();

function readDigits(reader: Reader, start: number, bodyEnd: number, target: Uint8Array, to: number): void {
  const { buf } = reader;
  const bad = BASE64_URL.read(buf, start, bodyEnd, target, to);
  if (bad >= 0) throw badDigit(reader, bad);
  const strayBits = (1 << (((bodyEnd - start) * 6) % 8)) - 1;
  if (reader.settings.strict && strayBits > 0 && (BASE64_URL.values[buf[bodyEnd - 1]] & strayBits) !== 0) {
    throw reader.error(bodyEnd - 1, 'the last base64url digit has bits that belong to no byte');
  }
}

function badDigit(reader: Reader, at: number): Error {
  const byte = reader.buf[at];
  if (BASE64_URL.values[byte] < 0) {
    return reader.error(at, `expected a base64url digit, found ${showByte(byte)}`);
  }
  const code = at + 1 === reader.buf.length ? 'truncated' : 'malformed';
  return reader.error(at, 'the last base64url digit makes no whole byte', code);
}

export function readBinary(reader: Reader, start: number, end: number): Uint8Array {
  const bodyEnd = unpadded(reader.buf, start, end);
  const bytes = new Uint8Array(byteCount(bodyEnd - start));
  readDigits(reader, start, bodyEnd, bytes, 0);
  return bytes;
}

/**
 * Decodes two to four base64 digits as a number. The result is negative for any other count, for a bad digit, or if
 * the number has more than `width` bytes.
 */
export function shortWord(buf: Uint8Array, start: number, end: number, width: number): number {
  const digits = end - start;
  if (digits < 2 || digits > 4 || digits - 1 > width) return -1;
  const { values } = BASE64_URL;
  let bits = 0;
  // A bad digit is -1, which makes the result negative.
  for (let at = start; at < end; at++) bits = (bits << 6) | values[buf[at]];
  return bits >> (8 - 2 * digits);
}

/** Decodes a payload into `word`. If it has fewer bytes than its type, zeros are put on its left. */
export function readWord(reader: Reader, item: Item, width: number): DataView {
  reader.endOf(item);
  const bodyEnd = unpadded(reader.buf, item.body, item.bodyEnd);
  const size = byteCount(bodyEnd - item.body);
  if (size > width) {
    throw reader.error(item.start, `expected at most ${width} bytes for the type, found ${size}`);
  }
  wordView.setFloat64(0, 0);
  wordView.setInt32(8, 0);
  readDigits(reader, item.body, bodyEnd, word, width - size);
  return wordView;
}

/** Overwrites a payload with the number in `word`. Returns false if the payload is too short to hold that number. */
export function overwriteWord(buf: Uint8Array, { body, bodyEnd }: Item, width: number): boolean {
  const omitted = width - byteCount(unpadded(buf, body, bodyEnd) - body);
  if (word.subarray(0, omitted).some((byte) => byte !== 0)) return false;
  BASE64_URL.put(buf, body, word.subarray(omitted, width));
  return true;
}

/** Puts a time into `word`, if this type holds it exactly. */
export function tryTime(nanos: bigint, type: Time): boolean {
  const unit = type === Time.Milliseconds ? NANOS_PER_MS : NANOS_PER_SECOND;
  const whole = floorDivide(nanos, unit);
  const fraction = nanos - whole * unit;
  const size = Math.min(type, 8);
  if (!fitsInteger(whole, size, true) || (fraction !== 0n && type !== Time.Nanoseconds)) return false;
  wordView.setUint32(8, Number(fraction));
  putInteger(word, 0, size, whole, Order.Big);
  return true;
}
