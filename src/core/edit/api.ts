import type { Bytes, Input } from '../bytes/bytes';
import type { Cursor } from '../read/api';
import type { Key, Path } from '../search/path';

/** A query that `jsonPath` has compiled. As a target, it stands for all of its matches. */
export interface EditQuery {
  paths(cursor: Cursor): string[];
}

/** Where an edit applies: a path, the text of a path, a key, or every match of a JSONPath query. */
export type EditTarget = string | Path | Key | EditQuery;

/**
 * A list of edits to one input, which `finish` applies in one pass. The input itself is never changed.
 *
 * Targets start at the cursor that `edit` was given, and refer to the input as it was, so removing `[0]` does
 * not shift `[1]`. Of two edits at one target, the later wins. An edit inside a value that is replaced or
 * removed is dropped.
 */
export interface Edit {
  /**
   * Replaces the value at the target with what a function returns. The function gets a cursor on the old value,
   * so the target must exist.
   *
   * @example
   * edit(c).set('max_tokens', (old) => Math.min(old.number(), 4096));
   */
  set(target: EditTarget, update: (old: Cursor) => unknown): this;
  /**
   * Replaces the value at the target. The new value is anything that `encode` takes, or a cursor of any format.
   * Keys of a path that are missing are added at the end of their map, with any maps on the way.
   *
   * @example
   * edit(c).set('model', 'small').set('meta.via', 'gateway');
   */
  set(target: EditTarget, value: unknown): this;

  /**
   * Takes an entry out of its map, or an element out of its list. A target that is not there is no error.
   *
   * @example
   * edit(c).remove('user').remove('messages[0]');
   */
  remove(target: EditTarget): this;

  /** Adds what a function returns at the end of a list. The function gets a cursor on the list as it was. */
  append(target: EditTarget, compute: (list: Cursor) => unknown): this;
  /**
   * Adds an element at the end of a list. If keys of the path are missing, they are added, with a new list.
   *
   * @example
   * edit(c).append('messages', { role: 'user', content: 'Be brief.' });
   */
  append(target: EditTarget, value: unknown): this;

  /**
   * Returns a copy of the whole input with all the edits.
   *
   * @throws `KindError` if the path of a `set` or an `append` leads through a value of the wrong kind, or past
   * the end of a list.
   * @throws `DecodeError` if a duplicate key could hide a target, or if bytes on the way to a target are damaged.
   * @throws `EncodeError` if the format cannot hold a new value.
   */
  finish(): Bytes;
  /**
   * Writes what `finish` would return into a buffer of yours, and returns the number of bytes.
   *
   * @throws `InsituError` if they do not fit, or would overwrite the input. The buffer is then left as it was.
   */
  finishInto(target: Input, offset?: number): number;
}
