import { classOf } from '../bytes/bytes';
import { InsituError, quote } from '../errors';

/** Shows a JavaScript value for a message. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'number' || typeof value === 'boolean' || value == null) return String(value);
  return classOf(value);
}

/** Returns `String(value)`, or the empty string for a value with no `toString` method, such as `null`. */
export function textOf(value: unknown): string {
  return typeof (value as object | undefined)?.toString === 'function' ? String(value) : '';
}

/** The error for an argument that a public function cannot take. */
export function misuse(expected: string, found: unknown): InsituError {
  return new InsituError(`expected ${expected}, found ${describe(found)}`);
}

/**
 * If the value is an instance of one of the classes of npm `bson`, the name of that class, such as `'ObjectId'`.
 * The name is taken from the prototype, so a map that merely has the key `_bsontype` is still a map.
 */
export function npmBsonClassOf(value: object): string | undefined {
  return (Object.getPrototypeOf(value) as { _bsontype?: string } | null)?._bsontype;
}
