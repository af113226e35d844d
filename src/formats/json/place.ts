// How an error shows a place in the text, and what stands there.
import { Ascii } from '../../core/bytes/ascii';
import { afterMark } from '../../core/bytes/byte-order';
import { decodeUtf8, findBadUtf8 } from '../../core/bytes/utf8';

/** What an error expects where a string has a control character. */
export const REST_OF_STRING = '" or an escape';

/** Up to 12 bytes of the text from `at` on, and no more than the rest of the line. */
export function excerptAt(buf: Uint8Array, at: number): string {
  const most = Math.min(at + 12, buf.length);
  const bad = findBadUtf8(buf, at, most);
  // A character that only the excerpt cuts is left out.
  const isDamaged = bad >= 0 && findBadUtf8(buf, bad, Math.min(bad + 4, buf.length)) === bad;
  const text = decodeUtf8(buf, at, bad < 0 ? most : bad)! + (isDamaged ? '\ufffd' : '');
  return text.replace(/(?<=[^])[\r\n][^]*/, '');
}

/** A remark that names a common mistake, to put after "expected ..., found ...". It is empty for any other. */
export function hintFor(expected: string, found: string): string {
  if (expected === REST_OF_STRING) return /^[\r\n]/.test(found) ? ' (a line break inside a string)' : '';
  if (/^[/#]/.test(found)) return ' (JSON has no comments)';
  if (/^nan\b/i.test(found)) return ' (JSON has no NaN)';
  return /^inf(inity)?\b/i.test(found) ? ' (JSON has no Infinity)' : '';
}

/** Such as "line 2, column 7", in a text whose first line has the number `line`. Columns count characters. */
export function lineAndColumn(buf: Uint8Array, at: number, line: number): string {
  let column = 1;
  for (let i = afterMark(buf); i < at; i++) {
    const byte = buf[i];
    if (byte === Ascii.LineFeed || (byte === Ascii.Return && buf[i + 1] !== Ascii.LineFeed)) {
      line++;
      column = 1;
    } else if ((byte & 0xc0) !== 0x80) column++;
  }
  return `line ${line}, column ${column}`;
}
