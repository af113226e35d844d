// From SPL's text form to calls on a builder.
import { fromHex } from '../../core/bytes/bytes';
import { TextScanner, withLineFeeds } from '../../core/bytes/text-scanner';
import { decodeUtf8 } from '../../core/bytes/utf8';
import type { Settings } from '../../core/options';
import type { Builder } from '../../core/write/api';
import { SplBuilder } from './builder';
import { FORMAT } from './wire';

const ESCAPES: Record<string, string> = { '"': '"', '\\': '\\', t: '\t', n: '\n', r: '\r' };

/** Parses the objects in a text, and returns them as a binary stream. */
export function compile(text: string, settings: Settings): Uint8Array {
  const scanner = new TextScanner(FORMAT, text, settings);
  const builder = new SplBuilder({ ...settings, sequence: true });
  scanner.run(() => {
    for (let depth = 0; ;) {
      scanner.match(/[ \t\r\n\f\v]*/y);
      scanner.mark = scanner.at;
      if (depth === 0 && scanner.atEnd()) return;
      if (scanner.take('(')) {
        scanner.checkDepth(depth++);
        builder.beginList();
      } else if (depth > 0 && scanner.take(')')) {
        depth--;
        builder.end();
      } else {
        readAtom(scanner, builder, depth);
        if (scanner.match(/(?=[\s()]|$)/y) === undefined) {
          throw scanner.unexpected('white space between objects');
        }
      }
    }
  });
  return builder.finish();
}

function readAtom(scanner: TextScanner, builder: Builder, depth: number): void {
  if (scanner.take('"')) builder.string(readString(scanner));
  else if (scanner.take('#')) builder.bytes(readBlob(scanner));
  else {
    const isNegative = scanner.take('-');
    const digits = scanner.match(/\d+/y);
    if (digits === undefined) {
      throw scanner.unexpected(isNegative ? 'digits' : `an object${depth > 0 ? ' or )' : ''}`);
    }
    builder.int(scanner.integer(digits, isNegative));
  }
}

function readBlob(scanner: TextScanner): Uint8Array {
  const size = scanner.match(/\d+/y);
  if (size === undefined) throw scanner.unexpected('the length of a blob');
  scanner.expect(':');
  const hex = scanner.match(/[\da-f]*/iy)!;
  if (hex.length < 2 * Number(size)) throw scanner.unexpected('as many bytes as the length of the blob says');
  if (hex.length > 2 * Number(size)) {
    throw scanner.error('the blob has more bytes than its length says', scanner.mark);
  }
  return fromHex(hex);
}

function readString(scanner: TextScanner): string {
  let text = '';
  for (;;) {
    text += withLineFeeds(scanner.match(/[^"\\]*/y)!);
    if (scanner.take('"')) return text;
    if (scanner.atEnd()) throw scanner.unexpected('"');
    text += readEscape(scanner);
  }
}

function readEscape(scanner: TextScanner): string {
  const start = scanner.at;
  // Adjacent \x escapes are the bytes of one piece of UTF-8.
  let hex = '';
  for (let byte; (byte = scanner.match(/\\x[\da-fA-F]{2}/y));) hex += byte.slice(2);
  if (hex) {
    const text = decodeUtf8(fromHex(hex), 0, hex.length / 2);
    if (text === undefined) throw scanner.error('the \\x escapes are not UTF-8', start);
    return text;
  }
  const escape = scanner.match(/\\(["\\tnr]|u[\da-fA-F]{4}|U[\da-fA-F]{8})/y);
  if (escape === undefined) throw scanner.unexpected('one of \\" \\\\ \\t \\n \\r \\xHH \\uHHHH \\UHHHHHHHH');
  if (escape.length === 2) return ESCAPES[escape[1]];
  return scanner.character(parseInt(escape.slice(2), 16), start);
}
