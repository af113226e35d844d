import { EncodeError } from '../../core/errors';
import type { BaseCursor } from '../../core/read/cursor';
import { Kind, isContainer } from '../../core/values/kind';
import { readFinite } from '../../json/faults';
import { isJson } from '../input/json-text';

/** The fields of a map by their keys, or of a list by their numbers from 1. `read` gets the cursor on each. */
export function fieldsIn<T>(
  record: BaseCursor,
  format: string,
  read: (cursor: BaseCursor, name: string) => T,
): Map<string, T> {
  const { kind } = record.item;
  if (!isContainer(kind)) {
    throw new EncodeError(format, [], `expected a record of fields, found ${record.kind()}`);
  }
  const fields = new Map<string, T>();
  const cursor = record.clone();
  for (let more = cursor.enter(), i = 1; more; more = cursor.next(), i++) {
    const name = kind === Kind.Map ? cursor.keyString() : String(i);
    if (cursor.item.kind === Kind.Float && isJson(cursor)) readFinite(cursor, cursor.item);
    if (!fields.has(name)) fields.set(name, read(cursor, name));
  }
  return fields;
}
