import { encodeUtf8 } from '../core/bytes/utf8';
import { DecodeError } from '../core/errors';

/** Below this length, finding the exact size first costs less than a buffer that is too large. */
const LONG = 1024;

/** The UTF-8 of a document that was given as a string. */
export function encodeText(json: string): Uint8Array {
  const isLong = json.length >= LONG && typeof TextEncoder !== 'undefined';
  const bytes =
    isLong && (json as { isWellFormed?(): boolean }).isWellFormed?.() ? encodeLong(json) : encodeUtf8(json);
  if (bytes) return bytes;
  throw new DecodeError('json', 'malformed', json.search(/\p{Cs}/u), 'the text has a lone surrogate');
}

/** It makes one pass, into room for the worst case. Memory that is never written costs next to nothing. */
function encodeLong(json: string): Uint8Array {
  const room = new Uint8Array(3 * json.length);
  return room.subarray(0, new TextEncoder().encodeInto(json, room).written);
}
