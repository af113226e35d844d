import { InsituError } from '../errors';

/** Any buffer or view on one, from any realm. */
export type Input = ArrayBufferLike | ArrayBufferView;

/** Bytes that insitu made. They have an `ArrayBuffer` of their own, so `Blob` and `fetch` take them. */
export type Bytes = ReturnType<Uint8Array['slice']>;

export const NO_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

/** The built-in class of a value. Unlike `instanceof`, this holds across realms. */
export function classOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

export function isBytes(value: unknown): value is Uint8Array {
  return value instanceof Uint8Array || classOf(value) === 'Uint8Array';
}

/** The input as bytes, with no copy. */
export function toBytes(input: Input): Uint8Array {
  return input instanceof Uint8Array && input.length > 0 ? input : wrap(input);
}

function wrap(input: Input): Uint8Array {
  const isView = ArrayBuffer.isView(input);
  if (!isView && !classOf(input).endsWith('ArrayBuffer')) {
    throw new InsituError(`expected a buffer or a view on one, found ${classOf(input)}`);
  }
  try {
    // A typed array whose bytes are gone looks empty, but its methods throw.
    (input as Partial<Uint8Array>).at?.(0);
    if (input instanceof Uint8Array) return input;
    return isView ? new Uint8Array(input.buffer, input.byteOffset, input.byteLength) : new Uint8Array(input);
  } catch {
    throw lostInput(input);
  }
}

function isDetached(buffer: ArrayBufferLike): boolean {
  try {
    new Uint8Array(buffer, 0, 0);
    return false;
  } catch {
    return true;
  }
}

/** The error for an input whose bytes are no longer there. */
export function lostInput(input: Input): InsituError {
  return new InsituError(
    isDetached(ArrayBuffer.isView(input) ? input.buffer : input)
      ? 'the buffer has been detached, as by a transfer to another thread, and its bytes are gone'
      : 'the buffer has shrunk since it was opened: reset the cursor onto it',
  );
}

/** Returns a view on a range of `buf`, with no copy. It is a plain `Uint8Array` even if `buf` is a `Buffer`. */
export function borrow(buf: Uint8Array, start: number, end: number): Uint8Array {
  return new Uint8Array(buf.buffer, buf.byteOffset + start, end - start);
}

export function viewOf(buf: Uint8Array): DataView {
  return new DataView(buf.buffer, buf.byteOffset, buf.length);
}

/** Whether `bytes` stand in `buf` at `at`. The caller has checked that there is room for them. */
export function sameBytes(buf: Uint8Array, at: number, bytes: Uint8Array): boolean {
  for (let i = 0; i < bytes.length; i++) if (buf[at + i] !== bytes[i]) return false;
  return true;
}

export function concat(parts: readonly Uint8Array[]): Bytes {
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

export function toHex(buf: Uint8Array, start = 0, end = buf.length): string {
  let hex = '';
  for (let at = start; at < end; at++) hex += (buf[at] + 0x100).toString(16).slice(1);
  return hex;
}

/** The caller has checked that `hex` is pairs of hexadecimal digits. */
export function fromHex(hex: string): Uint8Array {
  const bytes = new Uint8Array(hex.length / 2);
  for (let i = 0; i < bytes.length; i++) bytes[i] = parseInt(hex.slice(2 * i, 2 * i + 2), 16);
  return bytes;
}
