import type { Builder, Cursor, Input, Limits, ReadOptions, SequenceOptions, Value } from '../../core';
import type { Bytes } from '../../core/bytes/bytes';
import { replaceIn } from '../../core/edit/replace';
import { settingsOf } from '../../core/options';
import { decodeDocument, rootKindOf, validateDocument } from '../../core/read/document';
import { RootKind } from '../../core/wire/source';
import { encodeDocument } from '../../core/write/builder';
import { BsonBuilder } from './builder';
import { BsonCursor } from './cursor';
import { FORMAT } from './wire';

export * from '../../core';

function open(input: Input, options: ReadOptions | undefined, rootKind: RootKind): BsonCursor {
  return new BsonCursor(settingsOf(options), rootKind).open(input);
}

/** A cursor on the first document of the input. */
export function cursor(input: Input, options?: ReadOptions): Cursor {
  return open(input, options, RootKind.Value);
}

/** A cursor before the first of zero or more documents, as `mongodump` writes them. Step with `next()`. */
export function sequence(input: Input, options?: ReadOptions): Cursor {
  return open(input, options, RootKind.Sequence);
}

/** Reads exactly one document. */
export function decode(input: Input, options?: ReadOptions): Value;
/** The same, as a `T` that you promise and nothing checks. */
export function decode<T>(input: Input, options?: ReadOptions): T;
export function decode(input: Input, options?: ReadOptions): Value {
  return decodeDocument(open(input, options, RootKind.Value));
}

/** Throws `DecodeError` unless the input is sound. */
export function validate(input: Input, options?: ReadOptions & SequenceOptions): void {
  validateDocument(open(input, options, rootKindOf(options)));
}

/** Writes a document piece by piece. The top value must be a map. */
export function builder(options?: Limits & SequenceOptions): Builder {
  return new BsonBuilder(settingsOf(options));
}

/** Writes an object or a `Map` as one document, exactly, or throws `EncodeError`. */
export function encode(value: unknown, options?: Limits): Bytes {
  return encodeDocument(value, (out) => new BsonBuilder(settingsOf(options), out));
}

/** A copy of the cursor's whole input, with the value under it replaced. The other bytes are not decoded. */
export function replace(cursor: Cursor, value: unknown, options?: Limits): Bytes {
  return replaceIn(FORMAT, builder, cursor, value, options);
}
