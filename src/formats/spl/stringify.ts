// From a cursor to SPL's text form.
import { toHex } from '../../core/bytes/bytes';
import { quoted } from '../../core/bytes/text-scanner';
import { walk } from '../../core/decode/walk';
import type { BaseCursor } from '../../core/read/cursor';
import { Kind } from '../../core/values/kind';
import type { Item } from '../../core/wire/item';

/** The text of one object of an SPL cursor. */
export function print(cursor: BaseCursor, root: Item): string {
  let text = '';
  const spaceBefore = (item: Item): string => (item !== root && item.index > 0 ? ' ' : '');
  walk(cursor, root, {
    scalar: (item) => void (text += spaceBefore(item) + scalarText(cursor, item)),
    open: (item) => void (text += `${spaceBefore(item)}(`),
    close: () => void (text += ')'),
  });
  return text;
}

function scalarText(cursor: BaseCursor, item: Item): string {
  if (item.kind === Kind.Int) return String(cursor.readInt(item));
  if (item.kind === Kind.String) return quoted(cursor.readText(item), (hex) => `\\u${hex.padStart(4, '0')}`);
  const bytes = cursor.readBytes(item);
  return `#${bytes.length}:${toHex(bytes)}`;
}
