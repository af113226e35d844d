import { Ascii } from '../core/bytes/ascii';
import { BASE64, digitCount } from '../core/bytes/base64';
import { Output } from '../core/bytes/output';

/** How many bytes are gathered before they are handed on. It is a multiple of 3, as base64 needs. */
const PIECE = 3 << 14;

const SHORT_ESCAPES: Record<number, string | undefined> = {
  9: '\\t',
  10: '\\n',
  13: '\\r',
  0x22: '\\"',
  0x5c: '\\\\',
};

/** The tokens of JSON as UTF-8, handed on in pieces, so that no text is limited by the engine's longest string. */
export class JsonOutput extends Output {
  /** The bytes that `write` is given are its own. */
  constructor(private readonly write: (bytes: Uint8Array) => void) {
    super();
  }

  flush(): void {
    if (this.length > 0) this.write(this.finish());
    this.truncate(0);
  }

  flushIfFull(): void {
    if (this.length >= PIECE) this.flush();
  }

  /** Quotes checked UTF-8. What could steer a terminal or reorder a line is escaped. */
  quoted(buf: Uint8Array, at: number, end: number): void {
    this.byte(Ascii.Quote);
    while (at < end) {
      const byte = buf[at];
      const point =
        byte < 0x7f
          ? byte < Ascii.Space || byte === Ascii.Quote || byte === Ascii.Backslash
            ? byte
            : -1
          : hiddenAt(buf, at);
      if (point < 0) this.byte(byte);
      else this.text(SHORT_ESCAPES[point] ?? `\\u${point.toString(16).padStart(4, '0')}`);
      at += point < 0x80 ? 1 : point < 0x800 ? 2 : 3;
      this.flushIfFull();
    }
    this.byte(Ascii.Quote);
  }

  base64(bytes: Uint8Array): void {
    this.byte(Ascii.Quote);
    for (let start = 0; start < bytes.length; start += PIECE) {
      const piece = bytes.subarray(start, start + PIECE);
      const at = this.claim(digitCount(piece.length));
      BASE64.put(this.buf, at, piece);
      this.flushIfFull();
    }
    this.text(`${'='.repeat((3 - (bytes.length % 3)) % 3)}"`);
  }
}

/** The code point at `at` if it is DEL, a C1 control, a line separator or a bidirectional control; else -1. */
function hiddenAt(buf: Uint8Array, at: number): number {
  if (buf[at] === 0x7f) return 0x7f;
  if (buf[at] === 0xc2) return buf[at + 1] < 0xa0 ? buf[at + 1] : -1;
  if (buf[at] !== 0xe2) return -1;
  const point = 0x2000 | ((buf[at + 1] & 0x3f) << 6) | (buf[at + 2] & 0x3f);
  return (point >= 0x2028 && point <= 0x202e) || (point >= 0x2066 && point <= 0x2069) ? point : -1;
}
