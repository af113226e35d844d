// The typed form of JSON: a value that JSON lacks is an object with one key, which starts with `$`.
import { Ascii, isDigit } from '../core/bytes/ascii';
import { fromBase64 } from '../core/bytes/base64';
import { DecodeError } from '../core/errors';
import { Duration } from '../core/values/duration';
import { Timestamp } from '../core/values/timestamp';
import type { Builder } from '../core/write/api';
import type { JsonScanner } from './scanner';

/** Its value is a list of keys and values in turn, for a map whose keys JSON cannot hold. */
export const MAP_TAG = '$map';

type ReadTagged = (scanner: JsonScanner, builder: Builder) => void;

/** By tag: reads what stands after the colon. */
export const TAGS = /* @__PURE__ */ new Map<string, ReadTagged>([
  ['$bytes', (scanner, builder) => builder.bytes(readBase64(scanner))],
  [
    '$float',
    (scanner, builder) => builder.float(readText(scanner, 'NaN, Infinity or -Infinity', toNonFinite)),
  ],
  [
    '$timestamp',
    (scanner, builder) =>
      builder.timestamp(readText(scanner, 'a time', (text) => Timestamp.parse(text).nanos)),
  ],
  [
    '$duration',
    (scanner, builder) =>
      builder.duration(readText(scanner, 'a duration', (text) => Duration.parse(text).nanos)),
  ],
  ['$uuid', (scanner, builder) => builder.uuid(scanner.string())],
  ['$fd', (scanner, builder) => builder.fd(readNumber(scanner))],
  ['$atom', (scanner, builder) => builder.atom(readNumber(scanner))],
  ['$extension', readExtension],
]);

function readText<T>(scanner: JsonScanner, expected: string, parse: (text: string) => T | undefined): T {
  scanner.peek();
  const { at } = scanner;
  const text = scanner.string();
  let value;
  try {
    value = parse(text);
  } catch (error) {
    throw error instanceof DecodeError ? scanner.error(error.reason, at) : error;
  }
  if (value === undefined) throw scanner.unexpected(expected, at);
  return value;
}

function toNonFinite(text: string): number | undefined {
  return /^(NaN|-?Infinity)$/.test(text) ? Number(text) : undefined;
}

function readBase64(scanner: JsonScanner): Uint8Array {
  return readText(scanner, 'base64', fromBase64);
}

function readNumber(scanner: JsonScanner): number {
  if (!isDigit(scanner.peek())) throw scanner.unexpected('a whole number');
  return Number(scanner.number());
}

function readExtension(scanner: JsonScanner, builder: Builder): void {
  scanner.expect(Ascii.OpenBracket);
  const first = scanner.peek();
  const type =
    first === Ascii.Quote
      ? scanner.string()
      : first === Ascii.Minus
        ? Number(scanner.number())
        : readNumber(scanner);
  scanner.expect(Ascii.Comma);
  builder.extension(type, readBase64(scanner));
  scanner.expect(Ascii.CloseBracket);
}
