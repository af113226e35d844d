import type { Bytes, Cursor, Limits } from './core';
import type { Edit } from './core/edit/api';
import { internalsOf } from './core/read/internals';
import * as entries from './formats';

export * from './core';
export * from './formats';
export * from './query';
export * from './stream';
export * from './json';

/** How `edit` and `replace` write new values. */
export interface ReplaceOptions extends Limits {
  /** The dialect in which new values are written. By default it is that of the cursor. */
  dialect?: 'tinyssb' | 'mitmproxy';
}

type TreeFormat = Exclude<keyof typeof entries, 'tmframe'>;

/** The entry of the cursor's format. It refuses a dialect that is not its own. */
function entryOf(cursor: Cursor): { edit: typeof edit; replace: typeof replace } {
  return entries[internalsOf(cursor).format as TreeFormat] as ReturnType<typeof entryOf>;
}

/**
 * Starts a list of edits to the input of a cursor of any format. Its `finish()` returns a copy with all of them.
 * This takes every format into a bundle, which the `edit` of one format's entry does not.
 *
 * @example
 * const body = edit(c).set('model', 'small').remove('user').set('meta.via', 'gateway').finish();
 * const safe = edit(c).set(jsonPath('$..password'), '***').finish();
 */
export function edit(cursor: Cursor, options?: ReplaceOptions): Edit {
  return entryOf(cursor).edit(cursor, options);
}

/**
 * Returns a copy of the cursor's whole input in which the value under the cursor is replaced. The other bytes
 * are copied as blocks, and are not decoded.
 *
 * @example
 * if (c.seek('name')) bytes = replace(c, 'Bo');
 * @throws `EncodeError` if the format cannot hold the value.
 */
export function replace(cursor: Cursor, value: unknown, options?: ReplaceOptions): Bytes {
  return entryOf(cursor).replace(cursor, value, options);
}
