// Base64, in the standard alphabet and in the one for URLs.
import { Ascii } from './ascii';
import { decodeUtf8, encodeUtf8 } from './utf8';

const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';

class Base64 {
  /** By byte: the six bits that it stands for, or -1. */
  readonly values = new Int8Array(256).fill(-1);
  private readonly digits: Uint8Array;

  constructor(lastTwo: string) {
    this.digits = Uint8Array.from(LETTERS + lastTwo, (digit) => digit.charCodeAt(0));
    this.digits.forEach((digit, value) => (this.values[digit] = value));
  }

  /** Writes `digitCount(bytes.length)` digits, with no padding. */
  put(target: Uint8Array, at: number, bytes: Uint8Array): void {
    let bits = 0;
    let held = 0;
    for (let i = 0; i < bytes.length; i++) {
      bits = (bits << 8) | bytes[i];
      for (held += 8; held >= 6;) target[at++] = this.digits[(bits >> (held -= 6)) & 0x3f];
    }
    if (held > 0) target[at] = this.digits[(bits << (6 - held)) & 0x3f];
  }

  /** Reads digits into `byteCount(end - start)` bytes. Returns the offset of the first bad digit, or -1. */
  read(buf: Uint8Array, start: number, end: number, target: Uint8Array, to: number): number {
    const { values } = this;
    for (let at = start, bits = 0, held = 0; at < end; at++) {
      const value = values[buf[at]];
      if (value < 0) return at;
      bits = (bits << 6) | value;
      held += 6;
      if (held >= 8) target[to++] = bits >> (held -= 8);
    }
    // One digit alone holds no byte.
    return (end - start) % 4 === 1 ? end - 1 : -1;
  }
}

export const BASE64 = /* @__PURE__ */ new Base64('+/');
export const BASE64_URL = /* @__PURE__ */ new Base64('-_');

export function digitCount(bytes: number): number {
  return Math.ceil((bytes * 4) / 3);
}

export function byteCount(digits: number): number {
  return Math.floor((digits * 3) / 4);
}

/** Where the digits stop, before the `=` that may fill their last group of four. */
export function unpadded(buf: Uint8Array, start: number, end: number): number {
  if (end === start || buf[end - 1] !== Ascii.Equals || (end - start) % 4 !== 0) return end;
  return buf[end - 2] === Ascii.Equals ? end - 2 : end - 1;
}

/** In the standard alphabet, with padding. */
export function toBase64(bytes: Uint8Array): string {
  const digits = new Uint8Array(4 * Math.ceil(bytes.length / 3)).fill(Ascii.Equals, digitCount(bytes.length));
  BASE64.put(digits, 0, bytes);
  return decodeUtf8(digits, 0, digits.length)!;
}

/** `undefined` for a text that is not base64 in the standard alphabet. */
export function fromBase64(text: string): Uint8Array | undefined {
  const digits = encodeUtf8(text);
  if (!digits) return undefined;
  const bodyEnd = unpadded(digits, 0, digits.length);
  const bytes = new Uint8Array(byteCount(bodyEnd));
  return BASE64.read(digits, 0, bodyEnd, bytes, 0) < 0 ? bytes : undefined;
}
