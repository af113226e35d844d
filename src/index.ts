import type { Cursor, Limits } from './core';
import type { BaseBuilder } from './core/write/builder';
import { internalsOf } from './core/read/internals';
import * as formats from './formats';
import { replaceValue } from './query/replace';

export * from './core';
export * from './formats';
export * from './query';
export * from './stream';
export * from './json';

export interface ReplaceOptions extends Limits {
  /** The dialect in which the new value is written. By default, that of the cursor. */
  dialect?: 'tinyssb' | 'mitmproxy';
}

/**
 * A copy of the cursor's whole input, with the value under it replaced and every parent's length mended.
 * The other bytes are copied as blocks, and are not decoded.
 */
export function replace(cursor: Cursor, value: unknown, options?: ReplaceOptions): Uint8Array {
  const reader = internalsOf(cursor);
  const { maxDepth, maxDigits, dialect } = { ...reader.settings, ...options };
  const builder = formats[reader.format as 'bipf'].builder({ maxDepth, maxDigits, dialect } as Limits);
  return replaceValue(reader, value, builder as BaseBuilder);
}
