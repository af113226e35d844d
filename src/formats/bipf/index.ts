import type { Builder, Cursor, Input, Limits, ReadOptions, SequenceOptions, Value } from '../../core';
import { type Bytes, toBytes } from '../../core/bytes/bytes';
import { withOutput } from '../../core/bytes/output';
import type { Edit } from '../../core/edit/api';
import { editIn, replaceIn } from '../../core/edit/editor';
import { settingsOf } from '../../core/options';
import { decodeDocument, rootKindOf, validateDocument } from '../../core/read/document';
import { RootKind } from '../../core/wire/source';
import { encodeDocument } from '../../core/write/builder';
import { type BatchesOf, type RecordsOf, readBatches, readRecords } from '../../core/stream/records';
import { BipfBuilder } from './builder';
import { BipfCursor } from './cursor';
import { Decoder, UNUSUAL } from './decode';
import { editRules } from './edit';
import { Encoder } from './encode';
import { streams } from './stream';
import { DIALECT } from './wire';

export * from '../../core';

/** Chooses a variant of the format. */
export interface DialectOptions {
  /** In tinySSB an int has as few bytes as it needs, up to 8, and any scalar may be a key. */
  dialect?: 'tinyssb';
}

/** The fast paths of `encode` and `decode` recurse. Deeper values take the general path, which does not. */
const QUICK_DEPTH = 200;

function open(
  input: Input,
  options: (ReadOptions & DialectOptions) | undefined,
  rootKind: RootKind,
): BipfCursor {
  return new BipfCursor(settingsOf(options, DIALECT), rootKind).open(input);
}

/**
 * Returns a cursor on the first value of the input.
 *
 * @example
 * const c = bipf.cursor(bytes);
 * if (c.seek('user.name')) console.log(c.string());
 * @throws `DecodeError` if the first header is damaged. The rest is checked as it is read.
 */
export function cursor(input: Input, options?: ReadOptions & DialectOptions): Cursor {
  return open(input, options, RootKind.Value);
}

/**
 * Returns a cursor before the first of zero or more values. Step with `next()`.
 *
 * @example
 * for (const c = bipf.sequence(bytes); c.next(); ) console.log(c.value());
 */
export function sequence(input: Input, options?: ReadOptions & DialectOptions): Cursor {
  return open(input, options, RootKind.Sequence);
}

/**
 * Reads exactly one value.
 *
 * @throws `DecodeError` if the input is damaged, or if more follows the value.
 */
export function decode(input: Input, options?: ReadOptions & DialectOptions): Value;
/** Reads exactly one value, and gives it the type `T`. Nothing checks that it has that type. */
export function decode<T>(input: Input, options?: ReadOptions & DialectOptions): T;
export function decode(input: Input, options?: ReadOptions & DialectOptions): Value {
  const buf = toBytes(input);
  const { maxDepth, strict } = settingsOf(options, DIALECT);
  const decoder = new Decoder(buf, 0, buf.length);
  const value = strict ? UNUSUAL : decoder.read(Math.min(maxDepth, QUICK_DEPTH));
  if (value !== UNUSUAL && decoder.at === buf.length) return value as Value;
  return decodeDocument(open(buf, options, RootKind.Value));
}

/**
 * Checks every byte of the input, and builds nothing.
 *
 * @throws `DecodeError` at the first fault, with its offset.
 */
export function validate(input: Input, options?: ReadOptions & DialectOptions & SequenceOptions): void {
  validateDocument(open(input, options, rootKindOf(options)));
}

/**
 * Returns a builder, which writes a value piece by piece.
 *
 * @example
 * const bytes = bipf.builder().beginMap().key('id').int(7).end().finish();
 */
export function builder(options?: Limits & DialectOptions & SequenceOptions): Builder {
  return new BipfBuilder(settingsOf(options, DIALECT));
}

/**
 * Encodes a JavaScript value exactly.
 *
 * @example
 * const bytes = bipf.encode({ id: 7, tags: ['a', 'b'] });
 * @throws `EncodeError`, with the path of the value, if the format cannot hold it.
 */
export function encode(value: unknown, options?: Limits & DialectOptions): Bytes {
  const settings = settingsOf(options, DIALECT);
  const quick =
    settings.dialect === DIALECT
      ? undefined
      : withOutput((out) => new Encoder(out, Math.min(settings.maxDepth, QUICK_DEPTH)).write(value));
  return quick ?? encodeDocument(value, (out) => new BipfBuilder(settings, out));
}

/**
 * Starts a list of edits to the cursor's input. Its `finish()` returns a copy with all of them.
 *
 * @example
 * const changed = bipf.edit(bipf.cursor(bytes)).set('name', 'Bo').remove('age').finish();
 * @throws `InsituError` if the cursor is one of another format.
 */
export function edit(cursor: Cursor, options?: Limits & DialectOptions): Edit {
  return editIn(editRules, cursor, options);
}

/**
 * Returns a copy of the cursor's whole input in which the value under the cursor is replaced. The other bytes
 * are not decoded.
 *
 * @example
 * if (c.seek('name')) bytes = bipf.replace(c, 'Bo');
 * @throws `EncodeError` if the format cannot hold the value.
 */
export function replace(cursor: Cursor, value: unknown, options?: Limits & DialectOptions): Bytes {
  return replaceIn(editRules, cursor, value, options);
}

/** `records` of `insitu` for this format alone, so that a bundle takes in no other format and no builder. */
export const records: RecordsOf<'bipf' | 'ssb-log'> = (chunks, format, options) =>
  readRecords(streams, chunks, format, options);

/** `batches` of `insitu` for this format alone. */
export const batches: BatchesOf<'bipf' | 'ssb-log'> = (chunks, format, options) =>
  readBatches(streams, chunks, format, options);
