import type { Builder, Cursor, Input, Limits, ReadOptions, Value } from '../../core';
import type { Bytes } from '../../core/bytes/bytes';
import type { Edit } from '../../core/edit/api';
import { editIn, replaceIn } from '../../core/edit/editor';
import { settingsOf } from '../../core/options';
import { decodeDocument, validateDocument } from '../../core/read/document';
import { encodeDocument } from '../../core/write/builder';
import { ArgdataBuilder } from './builder';
import { ArgdataCursor } from './cursor';
import { editRules } from './edit';

export * from '../../core';
export { remapFds } from './fds';

function open(input: Input, options: ReadOptions | undefined): ArgdataCursor {
  return new ArgdataCursor(settingsOf(options)).open(input);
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
  return new ArgdataBuilder(settingsOf(options));
}

/** Writes a value exactly, or throws `EncodeError`. */
export function encode(value: unknown, options?: Limits): Bytes {
  return encodeDocument(value, (out) => new ArgdataBuilder(settingsOf(options), out));
}

/**
 * Starts a list of edits to the cursor's input. Its `finish()` returns a copy with all of them.
 *
 * @example
 * const changed = argdata.edit(argdata.cursor(bytes)).set('name', 'Bo').remove('age').finish();
 * @throws `InsituError` if the cursor is one of another format.
 */
export function edit(cursor: Cursor, options?: Limits): Edit {
  return editIn(editRules, cursor, options);
}

/**
 * Returns a copy of the cursor's whole input in which the value under the cursor is replaced. The other bytes
 * are not decoded.
 *
 * @example
 * if (c.seek('name')) bytes = argdata.replace(c, 'Bo');
 * @throws `EncodeError` if the format cannot hold the value.
 */
export function replace(cursor: Cursor, value: unknown, options?: Limits): Bytes {
  return replaceIn(editRules, cursor, value, options);
}
