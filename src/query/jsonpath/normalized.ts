// Normalized paths: section 2.7 of RFC 9535, and our additions for keys that JSON does not have.
import { toHex } from '../../core/bytes/bytes';
import { readScalar } from '../../core/decode/materialize';
import { KIND_NAMES, Kind } from '../../core/values/kind';
import type { Atom, Fd } from '../../core/values/values';
import type { Item } from '../../core/wire/item';
import type { Reader } from '../../core/wire/reader';

const ESCAPED = /['\\\0-\x1f\ud800-\udfff]/gu; // eslint-disable-line no-control-regex

/** The steps from an ancestor down to a node, with no `$`. */
export function stepsBetween(reader: Reader, ancestor: Item, node: Item): string {
  let steps = '';
  for (let item = node; item.depth > ancestor.depth; item = item.up) {
    steps = `[${item.up.kind === Kind.Map ? keyLabel(reader, reader.keyOf(item)) : item.index}]${steps}`;
  }
  return steps;
}

export function quoteName(name: string): string {
  // JSON has the same short escapes, and the same lower-case digits in the others.
  return `'${name.replace(ESCAPED, (c) => (c === "'" ? "\\'" : JSON.stringify(c).slice(1, -1)))}'`;
}

/** What stands between the brackets for a key: `'name'`, `1`, or for any other kind such as `<bool true>`. */
export function keyLabel(reader: Reader, key: Item): string {
  const name = key.kind === Kind.String ? reader.readText(key) : reader.tryText(key);
  if (name !== undefined) return quoteName(name);
  if (key.kind === Kind.Int) return String(reader.readInt(key));
  return key.kind === Kind.Null ? '<null>' : `<${KIND_NAMES[key.kind as number]} ${keyText(reader, key)}>`;
}

function keyText(reader: Reader, key: Item): string {
  switch (key.kind) {
    case Kind.Bytes:
      return toHex(reader.readBytes(key));
    case Kind.Atom:
    case Kind.Fd:
      return String((reader.readRich(key) as Atom | Fd).value);
    case Kind.List:
    case Kind.Map:
    case Kind.Extension:
      return toHex(reader.buf, key.start, reader.endOf(key));
    default:
      return (readScalar(reader, key) as { toString(): string }).toString();
  }
}
