import type { Cursor } from './api';
import type { BaseCursor } from './cursor';
import { InsituError } from './errors';

/** The one class that all tree cursors share once the build has given each format its own `BaseCursor`. */
export abstract class AnyCursor {}

export function isTreeCursor(value: unknown): value is BaseCursor {
  return value instanceof AnyCursor;
}

/** The inside of a cursor that a user has handed back. */
export function inside(cursor: Cursor): BaseCursor {
  if (isTreeCursor(cursor)) return cursor;
  throw new InsituError('expected a cursor, such as bipf.cursor(bytes)');
}
