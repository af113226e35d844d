import type { Builder, Cursor, Input, Limits, ReadOptions, Value } from '../../core';
import type { Bytes } from '../../core/bytes/bytes';
import { replaceIn } from '../../core/edit/replace';
import { settingsOf } from '../../core/options';
import { decodeDocument, validateDocument } from '../../core/read/document';
import { encodeDocument } from '../../core/write/builder';
import { LoadsBuilder } from './builder';
import { LoadsCursor } from './cursor';
import { FORMAT } from './wire';

export * from '../../core';

function open(input: Input, options: ReadOptions | undefined): LoadsCursor {
  return new LoadsCursor(settingsOf(options)).open(input);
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
  return new LoadsBuilder(settingsOf(options));
}

/** Writes a value exactly, or throws `EncodeError`. */
export function encode(value: unknown, options?: Limits): Bytes {
  return encodeDocument(value, (out) => new LoadsBuilder(settingsOf(options), out));
}

/** A copy of the cursor's whole input, with the value under it replaced. The other bytes are not decoded. */
export function replace(cursor: Cursor, value: unknown, options?: Limits): Bytes {
  return replaceIn(FORMAT, builder, cursor, value, options);
}
