import type { Builder, Cursor, Input, Limits, ReadOptions, Value } from '../../core';
import type { Bytes } from '../../core/bytes/bytes';
import { replaceIn } from '../../core/edit/replace';
import { settingsOf } from '../../core/options';
import { decodeDocument, validateDocument } from '../../core/read/document';
import { encodeDocument } from '../../core/write/builder';
import { StructomBuilder } from './builder';
import { StructomCursor } from './cursor';
import { compile } from './parse';
import { print } from './stringify';
import { FORMAT } from './wire';

export * from '../../core';

function open(input: Input, options: ReadOptions | undefined): StructomCursor {
  return new StructomCursor(settingsOf(options)).open(input);
}

/** A cursor on the value that the input holds. */
export function cursor(input: Input, options?: ReadOptions): Cursor {
  return open(input, options);
}

/** Reads exactly one value. */
export function decode(input: Input, options?: ReadOptions): Value;
/** The same, as a `T` that you promise and nothing checks. */
export function decode<T>(input: Input, options?: ReadOptions): T;
export function decode(input: Input, options?: ReadOptions): Value {
  return decodeDocument(open(input, options));
}

/** Throws `DecodeError` unless the input is sound. */
export function validate(input: Input, options?: ReadOptions): void {
  validateDocument(open(input, options));
}

/** Writes a value piece by piece. */
export function builder(options?: Limits): Builder {
  return new StructomBuilder(settingsOf(options));
}

/** Writes a value exactly, or throws `EncodeError`. */
export function encode(value: unknown, options?: Limits): Bytes {
  return encodeDocument(value, (out) => new StructomBuilder(settingsOf(options), out));
}

/** A copy of the cursor's whole input, with the value under it replaced. The other bytes are not decoded. */
export function replace(cursor: Cursor, value: unknown, options?: Limits): Bytes {
  return replaceIn(FORMAT, builder, cursor, value, options);
}

/** Reads the notation: one value. */
export function parse(text: string, options?: Limits): Value {
  return decode(compile(text, settingsOf(options)), options);
}

/** Writes the notation, on one line. */
export function stringify(value: unknown, options?: Limits): string {
  const written = open(encode(value, options), options);
  return print(written, written.item);
}
