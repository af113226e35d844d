/**
 * What a length-prefixed format's `readHeader` fills in. That function reads one header at an offset and
 * never touches the payload, so cursors, streams and files can all use it.
 */
export interface Header {
  /** The offset of the payload. */
  body: number;
  /** The payload's length, as declared. Nothing has checked it yet. */
  size: number;
  /** The wire type, where the header has it. */
  type: number;
  /** Whether the header is longer than it need be. */
  padded: boolean;
}

/**
 * Reads the header at `at` into `into`. It returns false if the header is cut off at `limit`, and throws a
 * `DecodeError` if the header is invalid whatever bytes follow.
 */
export type ReadHeader = (buf: Uint8Array, at: number, limit: number, into: Header) => boolean;

export function newHeader(): Header {
  // Once a numeric field has held a size past 2^31, V8 stores all sizes there as floats, and those spread to every
  // offset of every cursor. V8 never does that to a field whose first value was not a number, so `size` starts as
  // `undefined`.
  const header = { body: 0, size: undefined as unknown as number, type: 0, padded: false };
  header.size = 0;
  return header;
}

/** What a format's fast loops return when they have no offset to give. */
export const enum Scan {
  /** The key is not in the map. */
  Missing = -1,
  /** The bytes are damaged or padded. The general code must read them, and will throw or carry on. */
  Unusual = -2,
}

/**
 * The hottest loops use 32-bit arithmetic, so they read no further than this offset. The general code reads the rest.
 */
export const enum FastOffset {
  Most = 0x7fff0000,
}
