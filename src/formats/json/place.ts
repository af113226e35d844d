// Showing a place in a text, for an error.
import { Ascii } from '../../core/bytes/ascii';
import { afterMark } from '../../core/bytes/byte-order';
import { decodeUtf8, findBadUtf8 } from '../../core/bytes/utf8';

/** What stands at `at`, up to the end of its line. */
export function excerptAt(buf: Uint8Array, at: number): string {
  const most = Math.min(at + 12, buf.length);
  const bad = findBadUtf8(buf, at, most);
  // A character that only the excerpt cuts is left out.
  const isDamaged = bad >= 0 && findBadUtf8(buf, bad, Math.min(bad + 4, buf.length)) === bad;
  const text = decodeUtf8(buf, at, bad < 0 ? most : bad)! + (isDamaged ? '\ufffd' : '');
  return text.replace(/(?<=[^])[\r\n][^]*/, '');
}

/** The text starts on `line`. Columns count characters. */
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
