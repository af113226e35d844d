import type { Bytes, Cursor, Limits } from './core';
import { internalsOf } from './core/read/internals';
import { findFormat } from './formats/list';

export * from './core';
export * from './formats';
export * from './query';
export * from './stream';
export * from './json';

/** How `replace` writes the new value. */
export interface ReplaceOptions extends Limits {
  /** The dialect in which the new value is written. By default, that of the cursor. */
  dialect?: 'tinyssb' | 'mitmproxy';
}

/**
 * A copy of the cursor's whole input, with the value under it replaced and every parent's length mended.
 * The other bytes are copied as blocks, and are not decoded.
 */
export function replace(cursor: Cursor, value: unknown, options?: ReplaceOptions): Bytes {
  return findFormat(internalsOf(cursor).format)!.tree!.entry.replace(cursor, value, options);
}
