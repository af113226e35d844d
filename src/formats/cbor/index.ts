import type { Cursor, Input, Limits, ReadOptions, SequenceOptions, Value } from '../../core';
import type { Bytes } from '../../core/bytes/bytes';
import type { Edit } from '../../core/edit/api';
import { editIn, replaceIn } from '../../core/edit/editor';
import { settingsOf } from '../../core/options';
import { decodeDocument, rootKindOf, validateDocument } from '../../core/read/document';
import { RootKind } from '../../core/wire/source';
import { encodeDocument } from '../../core/write/builder';
import { type BatchesOf, type RecordsOf, readBatches, readRecords } from '../../core/stream/records';
import type { CborBuilder, CborCursor } from './api';
import { CborTreeBuilder } from './builder';
import { CborTreeCursor } from './cursor';
import { editRules } from './edit';
import { streams } from './stream';

export * from '../../core';
export type { CborBuilder, CborCursor } from './api';

function open(input: Input, options: ReadOptions | undefined, rootKind: RootKind): CborTreeCursor {
  return new CborTreeCursor(settingsOf(options), rootKind).open(input);
}

/**
 * Returns a cursor on the first value of the input.
 *
 * @example
 * const c = cbor.cursor(bytes);
 * if (c.seek('user.name')) console.log(c.string());
 * @throws `DecodeError` if the first header is damaged. The rest is checked as it is read.
 */
export function cursor(input: Input, options?: ReadOptions): CborCursor {
  return open(input, options, RootKind.Value);
}

/**
 * Returns a cursor before the first of zero or more values. Step with `next()`.
 *
 * @example
 * for (const c = cbor.sequence(bytes); c.next(); ) console.log(c.value());
 */
export function sequence(input: Input, options?: ReadOptions): CborCursor {
  return open(input, options, RootKind.Sequence);
}

/**
 * Reads exactly one value.
 *
 * @throws `DecodeError` if the input is damaged, or if more follows the value.
 */
export function decode(input: Input, options?: ReadOptions): Value;
/** Reads exactly one value, and gives it the type `T`. Nothing checks that it has that type. */
export function decode<T>(input: Input, options?: ReadOptions): T;
export function decode(input: Input, options?: ReadOptions): Value {
  return decodeDocument(open(input, options, RootKind.Value));
}

/**
 * Checks every byte of the input, and builds nothing.
 *
 * @throws `DecodeError` at the first fault, with its offset.
 */
export function validate(input: Input, options?: ReadOptions & SequenceOptions): void {
  validateDocument(open(input, options, rootKindOf(options)));
}

/**
 * Returns a builder, which writes a value piece by piece.
 *
 * @example
 * const bytes = cbor.builder().beginMap().key('id').int(7).end().finish();
 */
export function builder(options?: Limits & SequenceOptions): CborBuilder {
  return new CborTreeBuilder(settingsOf(options));
}

/**
 * Encodes a JavaScript value exactly.
 *
 * @example
 * const bytes = cbor.encode({ id: 7, tags: ['a', 'b'] });
 * @throws `EncodeError`, with the path of the value, if the format cannot hold it.
 */
export function encode(value: unknown, options?: Limits): Bytes {
  return encodeDocument(value, (out) => new CborTreeBuilder(settingsOf(options), out));
}

/**
 * Starts a list of edits to the cursor's input. Its `finish()` returns a copy with all of them.
 *
 * @example
 * const changed = cbor.edit(cbor.cursor(bytes)).set('name', 'Bo').remove('age').finish();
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
 * if (c.seek('name')) bytes = cbor.replace(c, 'Bo');
 * @throws `EncodeError` if the format cannot hold the value.
 */
export function replace(cursor: Cursor, value: unknown, options?: Limits): Bytes {
  return replaceIn(editRules, cursor, value, options);
}

/** `records` of `insitu` for this format alone, so that a bundle takes in no other format and no builder. */
export const records: RecordsOf<'cbor'> = (chunks, format, options) =>
  readRecords(streams, chunks, format, options);

/** `batches` of `insitu` for this format alone. */
export const batches: BatchesOf<'cbor'> = (chunks, format, options) =>
  readBatches(streams, chunks, format, options);
