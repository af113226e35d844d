// JSON (RFC 8259), in UTF-8. Nothing has a length, so a skip looks up an index of the text: see structure.ts.
//
//     {"id":7,"tags":["a","b\n"]}      the text
//     {    :        :[        "]}      its marks: brackets, colons, and the ends of strings that have escapes
//     |              +---------+|
//     +-------------------------+      an opening bracket's link to its partner
import { Ascii } from '../../core/bytes/ascii';

export const FORMAT = 'json';

export const enum Token {
  /** What a read past the input gives. */
  End = -1,
  /** A closing bracket is this much above its opening one. */
  ToCloser = 2,
  /** The bytes that start a comment in JSON's dialects. */
  Slash = 0x2f,
  Hash = 0x23,
}

export function isLineBreak(byte: number): boolean {
  return byte === Ascii.LineFeed || byte === Ascii.Return;
}

export function isSpace(byte: number): boolean {
  return byte === Ascii.Space || byte === Ascii.LineFeed || byte === Ascii.Return || byte === Ascii.Tab;
}
