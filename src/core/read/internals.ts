import type { Cursor } from './api';
import type { BaseBuilder } from '../write/builder';
import type { BaseCursor } from './cursor';
import { InsituError } from '../errors';

// The build gives each format its own copy of the base classes. These two roots are all that they then share.
export abstract class AnyCursor {}
export abstract class AnyBuilder {}

export function isTreeCursor(value: unknown): value is BaseCursor {
  return value instanceof AnyCursor;
}

/** The inside of a cursor that a user has handed back. */
export function internalsOf(cursor: Cursor): BaseCursor {
  if (isTreeCursor(cursor)) return cursor;
  throw new InsituError('expected a cursor, such as bipf.cursor(bytes)');
}

export function isOurBuilder(value: unknown): value is BaseBuilder {
  return value instanceof AnyBuilder;
}

/** Runs calls that write one value to any builder. One of ours keeps nothing of it if they throw. */
export function atomically(builder: object, write: () => void): void {
  if (isOurBuilder(builder)) builder.atomically(write);
  else write();
}
