// Text files as people save them: UTF-8 with or without a byte-order mark, or UTF-16.
import { encodingOf } from './byte-order';
import { concat } from './bytes';
import { encodeUtf8 } from './utf8';
import { DecodeError } from '../errors';
import { type Transcode, fromUtf16 } from './utf16';

/**
 * Returns a function that turns each chunk of a text into UTF-8. Unless an encoding is given, it is detected from
 * `head`, the text's first bytes. A byte-order mark is kept.
 */
export function transcoder(
  head: Uint8Array,
  format: string,
  encoding: string = encodingOf(head),
): (piece: Uint8Array, isLast: boolean) => Uint8Array {
  if (encoding === 'utf-8') return (piece) => piece;
  const transcode = encoding.startsWith('utf-16') ? fromUtf16(encoding !== 'utf-16be') : fromLegacy(encoding);
  let offset = 0;
  return (piece, isLast) => {
    const utf8 = transcode(piece, isLast);
    if (utf8 === undefined) {
      const place = `offsets ${offset} to ${offset + piece.length}`;
      throw new DecodeError(format, 'malformed', offset, `the text is not sound ${encoding}`, place);
    }
    offset += piece.length;
    return utf8;
  };
}

/** Only the command names other encodings, and it runs where there is a `TextDecoder`. */
function fromLegacy(encoding: string): Transcode {
  const decoder = new TextDecoder(encoding, { fatal: true });
  return (piece, isLast) => {
    try {
      return encodeUtf8(decoder.decode(piece, { stream: !isLast }));
    } catch {
      return undefined;
    }
  };
}

/** How many bytes are transcoded at once. It is far below the length of the longest string. */
const PIECE = 1 << 24;

export function toUtf8(bytes: Uint8Array, format: string): Uint8Array {
  if (encodingOf(bytes) === 'utf-8') return bytes;
  const transcode = transcoder(bytes, format);
  const pieces: Uint8Array[] = [];
  for (let at = 0; at < bytes.length; at += PIECE) {
    pieces.push(transcode(bytes.subarray(at, at + PIECE), at + PIECE >= bytes.length));
  }
  return concat(pieces);
}
