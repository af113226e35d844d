import type { Builder, Cursor, Input, Limits, ReadOptions, SequenceOptions, Value } from '../../core';
import { encodeDocument } from '../../core/write/builder';
import { toBytes } from '../../core/bytes/bytes';
import { decodeDocument, rootKindOf, validateDocument } from '../../core/read/document';
import { settingsOf } from '../../core/options';
import { withOutput } from '../../core/bytes/output';
import { RootKind } from '../../core/read/reader';
import { BipfBuilder } from './builder';
import { BipfCursor } from './cursor';
import { Decoder, UNUSUAL } from './decode';
import { Encoder } from './encode';
import { DIALECT } from './wire';

export * from '../../core';

export interface DialectOptions {
  /** In tinySSB an int has as few bytes as it needs, up to 8, and any scalar may be a key. */
  dialect?: 'tinyssb';
}

/** The fast paths of `decode` and `encode` recurse. Deeper values take the general path, which does not. */
const QUICK_DEPTH = 200;

function open(
  input: Input,
  options: (ReadOptions & DialectOptions) | undefined,
  rootKind: RootKind,
): BipfCursor {
  return new BipfCursor(settingsOf(options, DIALECT), rootKind).open(input);
}

/** A cursor on the first value of the input. */
export function cursor(input: Input, options?: ReadOptions & DialectOptions): Cursor {
  return open(input, options, RootKind.Value);
}

/** A cursor before the first of zero or more values. Step with `next()`. */
export function sequence(input: Input, options?: ReadOptions & DialectOptions): Cursor {
  return open(input, options, RootKind.Sequence);
}

/** Reads exactly one value. */
export function decode(input: Input, options?: ReadOptions & DialectOptions): Value {
  const buf = toBytes(input);
  const { maxDepth, strict } = settingsOf(options, DIALECT);
  const decoder = new Decoder(buf, 0, buf.length);
  const value = strict ? UNUSUAL : decoder.read(Math.min(maxDepth, QUICK_DEPTH));
  if (value !== UNUSUAL && decoder.at === buf.length) return value as Value;
  return decodeDocument(open(buf, options, RootKind.Value));
}

/** Throws `DecodeError` unless the input is sound. */
export function validate(input: Input, options?: ReadOptions & DialectOptions & SequenceOptions): void {
  validateDocument(open(input, options, rootKindOf(options)));
}

export function builder(options?: Limits & DialectOptions & SequenceOptions): Builder {
  return new BipfBuilder(settingsOf(options, DIALECT));
}

/** Writes a value exactly, or throws `EncodeError`. */
export function encode(value: unknown, options?: Limits & DialectOptions): Uint8Array {
  const settings = settingsOf(options, DIALECT);
  const quick =
    settings.dialect === DIALECT
      ? undefined
      : withOutput((out) => new Encoder(out, Math.min(settings.maxDepth, QUICK_DEPTH)).write(value));
  return quick ?? encodeDocument(value, (out) => new BipfBuilder(settings, out));
}
