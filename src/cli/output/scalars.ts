import { readScalar } from '../../core/decode/materialize';
import type { BaseCursor } from '../../core/read/cursor';
import { Extension } from '../../core/values/values';
import type { Item } from '../../core/wire/item';
import { plainNumber } from '../../json/writer';
import { counted, showHex } from './terminal';

const enum Shown {
  Bytes = 16,
  Text = 60,
}

/** A short text for any value that is no list or map. */
export function showScalar(cursor: BaseCursor, item: Item): string {
  const value = readScalar(cursor, item, true);
  if (typeof value === 'number') return plainNumber(value);
  if (typeof value === 'string') {
    return JSON.stringify(value.slice(0, Shown.Text)) + (value.length > Shown.Text ? '...' : '');
  }
  if (value instanceof Uint8Array) return someBytes(value);
  if (value instanceof Extension) {
    return `(${String(value.type).slice(0, Shown.Text)}) ${cursor.extensionText(item) ?? someBytes(value.bytes)}`;
  }
  const text = String(typeof value === 'object' && value !== null && 'value' in value ? value.value : value);
  return text.length > Shown.Text ? `${text.slice(0, Shown.Text)}...` : text;
}

function someBytes(bytes: Uint8Array): string {
  return `<${showHex(bytes.subarray(0, Shown.Bytes))}${bytes.length > Shown.Bytes ? ` ... ${counted(bytes.length, 'byte')}` : ''}>`;
}
