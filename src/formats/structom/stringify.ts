// From a cursor to structom's notation.
import { anyFloatText } from '../../core/bytes/decimal';
import { fitsInteger } from '../../core/bytes/numbers';
import { quoted } from '../../core/bytes/text-scanner';
import { readScalar } from '../../core/decode/materialize';
import { walk } from '../../core/decode/walk';
import type { BaseCursor } from '../../core/read/cursor';
import { Duration } from '../../core/values/duration';
import { Kind } from '../../core/values/kind';
import { NANOS_PER_MS, Timestamp } from '../../core/values/timestamp';
import { Uuid } from '../../core/values/values';
import type { Item } from '../../core/wire/item';

/** The text of one value of a structom cursor, on one line. */
export function print(cursor: BaseCursor, root: Item): string {
  let text = '';
  const isKey = (item: Item): boolean => item !== root && item.up.kind === Kind.Map && item.index % 2 === 0;
  // A key that is no string stands in brackets.
  const before = (item: Item): string =>
    (item === root || item.index === 0 ? '' : item.up.kind === Kind.Map && !isKey(item) ? ': ' : ', ') +
    (isKey(item) && item.kind !== Kind.String ? '[' : '');
  const after = (item: Item): string => (isKey(item) && item.kind !== Kind.String ? ']' : '');
  walk(cursor, root, {
    scalar: (item) => void (text += before(item) + scalarText(cursor, item, isKey(item)) + after(item)),
    open: (item) => void (text += before(item) + (item.kind === Kind.List ? '[' : '{')),
    close: (item) => void (text += (item.kind === Kind.List ? ']' : '}') + after(item)),
  });
  return text;
}

function scalarText(cursor: BaseCursor, item: Item, isKey: boolean): string {
  const value = readScalar(cursor, item);
  if (typeof value === 'string') {
    return isKey && /^[A-Za-z_][\w-]*$/.test(value) ? value : quoted(value, (hex) => `\\u{${hex}}`);
  }
  if (typeof value === 'number') return item.kind === Kind.Float ? anyFloatText(value) : String(value);
  if (typeof value === 'bigint') return `${value}${fitsInteger(value, 8, value < 0n) ? '' : 'bint'}`;
  if (typeof value === 'boolean') return String(value);
  if (value instanceof Timestamp) {
    return `${value.nanos % NANOS_PER_MS === 0n ? 'inst' : 'instN'} "${value.toString()}"`;
  }
  if (value instanceof Duration) return `dur "${value.toString()}"`;
  if (value instanceof Uuid) return `uuid "${value.value}"`;
  return `arr<u8> [${cursor.readBytes(item).join(', ')}]`;
}
