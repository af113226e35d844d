import { classOf } from '../bytes/bytes';
import { quote } from '../errors';

/** Shows a JavaScript value for a message. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'number' || typeof value === 'boolean' || value == null) return String(value);
  return classOf(value);
}
