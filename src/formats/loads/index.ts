import type { Builder, Cursor, Input, Limits, ReadOptions, Value } from '../../core';
import { encodeDocument } from '../../core/write/builder';
import { decodeDocument, validateDocument } from '../../core/read/document';
import { settingsOf } from '../../core/options';
import { LoadsBuilder } from './builder';
import { LoadsCursor } from './cursor';

export * from '../../core';

function open(input: Input, options: ReadOptions | undefined): LoadsCursor {
  return new LoadsCursor(settingsOf(options)).open(input);
}

/** A cursor on the value that the input holds. */
export function cursor(input: Input, options?: ReadOptions): Cursor {
  return open(input, options);
}

/** Reads exactly one value. */
export function decode(input: Input, options?: ReadOptions): Value {
  return decodeDocument(open(input, options));
}

/** Throws `DecodeError` unless the input is sound. */
export function validate(input: Input, options?: ReadOptions): void {
  validateDocument(open(input, options));
}

export function builder(options?: Limits): Builder {
  return new LoadsBuilder(settingsOf(options));
}

/** Writes a value exactly, or throws `EncodeError`. */
export function encode(value: unknown, options?: Limits): Uint8Array {
  return encodeDocument(value, (out) => new LoadsBuilder(settingsOf(options), out));
}
