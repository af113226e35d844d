// From UTF-16 to UTF-8 without the platform's coders, which some platforms lack.
import { NO_BYTES, concat } from './bytes';
import { putPoint } from './utf8';

const enum Surrogate {
  Mask = 0xfc00,
  High = 0xd800,
  Low = 0xdc00,
  /** The first code point that takes a pair. */
  Base = 0x10000,
}

/** Turns the next piece of a text into UTF-8, or gives `undefined` if the text is not sound. */
export type Transcode = (piece: Uint8Array, isLast: boolean) => Uint8Array | undefined;

export function fromUtf16(isLittleEndian: boolean): Transcode {
  const high = +isLittleEndian;
  /** The start of a character that the last piece cut through. */
  let rest = NO_BYTES;
  return (piece, isLast) => {
    const buf = rest.length > 0 ? concat([rest, piece]) : piece;
    const unitAt = (at: number): number => (buf[at + high] << 8) | buf[at + 1 - high];
    const out = new Uint8Array(3 * (buf.length >>> 1));
    let size = 0;
    let at = 0;
    for (; at + 2 <= buf.length; at += 2) {
      let point = unitAt(at);
      if ((point & Surrogate.Mask) === Surrogate.Low) return undefined;
      if ((point & Surrogate.Mask) === Surrogate.High) {
        if (at + 4 > buf.length) break;
        const low = unitAt((at += 2));
        if ((low & Surrogate.Mask) !== Surrogate.Low) return undefined;
        point = Surrogate.Base + ((point - Surrogate.High) << 10) + (low - Surrogate.Low);
      }
      size = putPoint(out, size, point);
    }
    // A copy, since the caller may reuse its piece.
    rest = Uint8Array.from(buf.subarray(at));
    return isLast && rest.length > 0 ? undefined : out.slice(0, size);
  };
}
