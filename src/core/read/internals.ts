import { misuse } from '../values/describe';
import { AnyCursor } from '../wire/any-cursor';
import type { Cursor } from './api';
import type { BaseCursor } from './cursor';

export function isTreeCursor(value: unknown): value is BaseCursor {
  return value instanceof AnyCursor;
}

/** Checks that a user has passed a cursor whose input is still there, and gives access to its internal members. */
export function internalsOf(cursor: Cursor): BaseCursor {
  if (!isTreeCursor(cursor)) throw misuse('a cursor, such as bipf.cursor(bytes)', cursor);
  cursor.checkInput();
  return cursor;
}
