import type { Builder, Cursor, Input, Limits, ReadOptions, SequenceOptions, Value } from '../../core';
import type { Bytes } from '../../core/bytes/bytes';
import type { Edit } from '../../core/edit/api';
import { editIn, replaceIn } from '../../core/edit/editor';
import { InsituError } from '../../core/errors';
import { settingsOf } from '../../core/options';
import { decodeDocument, rootKindOf, validateDocument } from '../../core/read/document';
import { RootKind } from '../../core/wire/source';
import { encodeDocument } from '../../core/write/builder';
import { type BatchesOf, type RecordsOf, readBatches, readRecords } from '../../core/stream/records';
import { type LayoutOptions, SplBuilder } from './builder';
import { SplCursor } from './cursor';
import { editRules } from './edit';
import { compile } from './parse';
import { print } from './stringify';
import { streams } from './stream';

export * from '../../core';
export type { LayoutOptions } from './builder';
export { chooseKeys } from './keys';

function open(input: Input, options: ReadOptions | undefined, rootKind: RootKind): SplCursor {
  return new SplCursor(settingsOf(options), rootKind).open(input);
}

/**
 * Returns a cursor on the first object after the key strings.
 *
 * @example
 * const c = spl.cursor(bytes);
 * if (c.seek('[0][1]')) console.log(c.string());
 * @throws `DecodeError` if the first header is damaged. The rest is checked as it is read.
 */
export function cursor(input: Input, options?: ReadOptions): Cursor {
  return open(input, options, RootKind.Value);
}

/**
 * Returns a cursor before the first of zero or more objects. Step with `next()`.
 *
 * @example
 * for (const c = spl.sequence(bytes); c.next(); ) console.log(c.value());
 */
export function sequence(input: Input, options?: ReadOptions): Cursor {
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
 * const bytes = spl.builder().beginList().string('id').int(7).end().finish();
 */
export function builder(options?: Limits & LayoutOptions & SequenceOptions): Builder {
  return new SplBuilder(settingsOf(options), options);
}

/**
 * Encodes a JavaScript value exactly.
 *
 * @example
 * const bytes = spl.encode(['id', 7]);
 * @throws `EncodeError`, with the path of the value, if the format cannot hold it.
 */
export function encode(value: unknown, options?: Limits & LayoutOptions): Bytes {
  return encodeDocument(value, (out) => new SplBuilder(settingsOf(options), options, out));
}

/**
 * Starts a list of edits to the cursor's input. Its `finish()` returns a copy with all of them.
 *
 * @example
 * const changed = spl.edit(spl.cursor(bytes)).set('[0]', 'Bo').remove('[2]').finish();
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
 * if (c.seek('[0]')) bytes = spl.replace(c, 'Bo');
 * @throws `EncodeError` if the format cannot hold the value.
 */
export function replace(cursor: Cursor, value: unknown, options?: Limits): Bytes {
  return replaceIn(editRules, cursor, value, options);
}

/**
 * Reads the text form: zero or more objects.
 *
 * @throws `DecodeError`, with the line and column, if the text is not valid.
 */
export function parse(text: string, options?: Limits): Value[] {
  const objects = open(compile(text, settingsOf(options)), options, RootKind.Sequence);
  const values: Value[] = [];
  while (objects.next()) values.push(objects.value());
  return values;
}

/**
 * Writes the text form, one object a line.
 *
 * @throws `EncodeError` if the format cannot hold a value.
 */
export function stringify(values: readonly unknown[], options?: Limits): string {
  if (!Array.isArray(values)) throw new InsituError('spl: expected an array of the objects to write');
  // The array is written as one more list, so that the path in an error starts with the object's index.
  const limits = { ...options, maxDepth: settingsOf(options).maxDepth + 1 };
  const objects = open(encode(values, limits), limits, RootKind.Value);
  const lines: string[] = [];
  for (let more = objects.enter(); more; more = objects.next()) lines.push(print(objects, objects.item));
  return lines.join('\n');
}

/** `records` of `insitu` for this format alone, so that a bundle takes in no other format and no builder. */
export const records: RecordsOf<'spl'> = (chunks, format, options) =>
  readRecords(streams, chunks, format, options);

/** `batches` of `insitu` for this format alone. */
export const batches: BatchesOf<'spl'> = (chunks, format, options) =>
  readBatches(streams, chunks, format, options);
