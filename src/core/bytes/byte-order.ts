// What the first bytes of a text say of its encoding.

/**
 * Detects the encoding from the byte-order mark. Without one, UTF-16 is recognized by the zero byte in its first
 * character, which is taken to be ASCII.
 */
export function encodingOf([a, b]: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0)) return 'utf-16le';
  return (a === 0xfe && b === 0xff) || (a === 0 && b > 0) ? 'utf-16be' : 'utf-8';
}

/** The offset after the byte-order mark of UTF-8 at `at`, if there is one. */
export function afterMark(buf: Uint8Array, at = 0): number {
  return at + 2 < buf.length && buf[at] === 0xef && buf[at + 1] === 0xbb && buf[at + 2] === 0xbf
    ? at + 3
    : at;
}
