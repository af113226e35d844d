import type { Builder, Bytes, Cursor, Input, Limits, ReadOptions, SequenceOptions, Value } from '../../core';
import { replaceIn } from '../../core/edit/replace';
import { settingsOf } from '../../core/options';
import { decodeDocument, rootKindOf, validateDocument } from '../../core/read/document';
import { RootKind } from '../../core/wire/source';
import { encodeDocument } from '../../core/write/builder';
import { JsonBuilder } from './builder';
import { JsonCursor } from './cursor';
import { FORMAT } from './wire';

export * from '../../core';

function open(input: Input | string, options: ReadOptions | undefined, rootKind: RootKind): JsonCursor {
  return new JsonCursor(settingsOf(options), rootKind).open(input);
}

/** A cursor on the first value of UTF-8 bytes, or of a string, which is encoded once. */
export function cursor(input: Input | string, options?: ReadOptions): Cursor {
  return open(input, options, RootKind.Value);
}

/** A cursor before the first of zero or more values, such as JSON Lines. Step with `next()`. */
export function sequence(input: Input | string, options?: ReadOptions): Cursor {
  return open(input, options, RootKind.Sequence);
}

/** Reads exactly one value. An integer keeps every digit, and of duplicate keys the first wins. */
export function decode(input: Input | string, options?: ReadOptions): Value;
/** The same, as a `T` that you promise and nothing checks. */
export function decode<T>(input: Input | string, options?: ReadOptions): T;
export function decode(input: Input | string, options?: ReadOptions): Value {
  return decodeDocument(open(input, options, RootKind.Value));
}

/** Throws `DecodeError` unless the input is sound. */
export function validate(input: Input | string, options?: ReadOptions & SequenceOptions): void {
  validateDocument(open(input, options, rootKindOf(options)));
}

/** Writes a value piece by piece. With `sequence`, it writes JSON Lines. */
export function builder(options?: Limits & SequenceOptions): Builder {
  return new JsonBuilder(settingsOf(options));
}

/** Writes what `JSON.stringify` would, with `bigint`s. What JSON cannot hold is an `EncodeError`. */
export function encode(value: unknown, options?: Limits): Bytes {
  return encodeDocument(value, (out) => new JsonBuilder(settingsOf(options), out));
}

/** A copy of the cursor's whole input, with the value under it replaced. Every other byte stays. */
export function replace(cursor: Cursor, value: unknown, options?: Limits): Bytes {
  return replaceIn(FORMAT, builder, cursor, value, options);
}
