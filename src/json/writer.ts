// From a cursor to JSON, with no objects in between.
import { Ascii } from '../core/bytes/ascii';
import { concat } from '../core/bytes/bytes';
import { floatText } from '../core/bytes/decimal';
import { decodeUtf8, encodeUtf8, findBadUtf8 } from '../core/bytes/utf8';
import { readScalar } from '../core/decode/materialize';
import { type Visitor, walk } from '../core/decode/walk';
import { locate } from '../core/edit/locate';
import { EncodeError, InsituError } from '../core/errors';
import { checkOptions } from '../core/options';
import type { Cursor } from '../core/read/api';
import type { BaseCursor } from '../core/read/cursor';
import { internalsOf } from '../core/read/internals';
import { misuse } from '../core/values/describe';
import { KIND_NAMES, Kind, isContainer } from '../core/values/kind';
import { type Rich, Atom, Extension, Fd } from '../core/values/values';
import { Item } from '../core/wire/item';
import { plainNumber } from '../formats/json/builder';
import { JsonOutput } from './output';
import { MAP_TAG } from './tags';

/** How `toJson` and `writeJson` write what plain JSON cannot hold. */
export interface ToJsonOptions {
  /** Writes the lossless tagged form, such as `{"$bytes":"AQI="}`, which `fromJson` reads back. */
  typed?: boolean;
  /** In the plain form, writes NaN and the infinities as null, and any key as a string, where it would refuse. */
  lossy?: boolean;
}

/** The value under the cursor as JSON. Times are RFC 3339, a tnetstring's text is text, and bytes are base64. */
export function toJson(cursor: Cursor, options?: ToJsonOptions): string {
  const pieces: Uint8Array[] = [];
  writeJson(cursor, (bytes) => pieces.push(bytes), options);
  const bytes = concat(pieces);
  const text = decodeUtf8(bytes, 0, bytes.length);
  if (text !== undefined) return text;
  throw new InsituError('the JSON is longer than the longest string of this engine: use writeJson');
}

/** Like `toJson` for text of any length, which `write` gets as pieces of UTF-8. */
export function writeJson(cursor: Cursor, write: (bytes: Uint8Array) => void, options?: ToJsonOptions): void {
  if (typeof write !== 'function') throw misuse('a function that takes the pieces', write);
  checkOptions(options);
  const out = new JsonOutput(write);
  new JsonWriter(out, options).write(internalsOf(cursor));
  out.flush();
}

export class JsonWriter implements Visitor {
  /** How many values were written as the nearest that JSON has. */
  changed = 0;
  private reader!: BaseCursor;
  private root!: Item;
  /** For each open container: whether it is a map written with `MAP_TAG`. */
  private readonly tagged: boolean[] = [];
  /** The container that is being written as a key, if any. Its JSON is gathered to be quoted. */
  private quoting: { key: Item; outer: JsonOutput; pieces: Uint8Array[] } | undefined;

  constructor(
    private out: JsonOutput,
    private readonly options: ToJsonOptions = {},
  ) {}

  write(reader: BaseCursor): void {
    this.reader = reader;
    walk(reader, (this.root = reader.item), this);
  }

  open(item: Item, isKey: boolean): void {
    if (this.separate(item, isKey)) this.beginQuoting(item);
    const isTagged = item.kind === Kind.Map && !!this.options.typed && this.needsTag(item);
    this.tagged.push(isTagged);
    this.out.text(isTagged ? `{"${MAP_TAG}":[` : item.kind === Kind.Map ? '{' : '[');
  }

  close(item: Item): void {
    this.out.text(this.tagged.pop() ? ']}' : item.kind === Kind.Map ? '}' : ']');
    this.endQuoting(item);
  }

  scalar(item: Item, isKey: boolean): void {
    const { reader } = this;
    const needsString = this.separate(item, isKey);
    if (this.isText(item)) return this.out.quoted(reader.payloadOf(item), item.body, item.bodyEnd);
    if (needsString) this.beginQuoting(item);
    const value = readScalar(reader, item, false);
    if (item.kind === Kind.Float) this.float(item, value as number);
    else if (typeof value !== 'object' || value === null) this.out.text(String(value));
    else if (this.options.typed) this.typed(item, value);
    else this.plain(value, reader.extensionText(item));
    this.endQuoting(item);
  }

  /** Writes what stands before an item. Returns whether that must be a string. */
  private separate(item: Item, isKey: boolean): boolean {
    if (item === this.root) return false;
    const inObject = item.up.kind === Kind.Map && !this.tagged[this.tagged.length - 1];
    this.out.flushIfFull();
    if (item.index > 0) this.out.byte(inObject && !isKey ? Ascii.Colon : Ascii.Comma);
    return inObject && isKey;
  }

  private isText(item: Item): boolean {
    const { reader } = this;
    if (item.kind === Kind.String) reader.checkText(item);
    else if (this.options.typed || !reader.isText(item)) return false;
    return item.kind === Kind.String || findBadUtf8(reader.buf, item.body, item.bodyEnd) < 0;
  }

  /** Whether a key is no string, or the first one could be taken for a tag. */
  private needsTag(map: Item): boolean {
    const { reader } = this;
    const value = new Item(map);
    for (let more = reader.readEntry(map, map.body, 0, value); more; more = reader.advance(value)) {
      const key = value.key!;
      if (key.kind !== Kind.String || (value.index === 1 && reader.tryText(key)?.startsWith('$'))) {
        return true;
      }
    }
    return false;
  }

  private float(item: Item, value: number): void {
    const { out, options } = this;
    if (Number.isFinite(value)) out.text(options.typed ? floatText(value) : plainNumber(value));
    else if (options.typed) out.text(`{"$float":"${value}"}`);
    else {
      this.lose(item, `JSON has no ${value}`);
      out.text('null');
    }
  }

  private typed(item: Item, value: Rich | Uint8Array): void {
    this.out.text(`{"$${isContainer(item.kind) ? 'bytes' : KIND_NAMES[item.kind as number]}":`);
    this.plain(value);
    this.out.text('}');
  }

  /** `text` is ASCII that needs no escapes. */
  private plain(value: Rich | Uint8Array, text?: string): void {
    const { out } = this;
    if (text !== undefined) out.text(`"${text}"`);
    else if (value instanceof Uint8Array) out.base64(value);
    else if (value instanceof Fd || value instanceof Atom) out.text(String(value.value));
    else if (value instanceof Extension) {
      const name = encodeUtf8(String(value.type))!;
      out.text('[');
      if (typeof value.type === 'number') out.block(name);
      else out.quoted(name, 0, name.length);
      out.text(',');
      out.base64(value.bytes);
      out.text(']');
    } else out.text(`"${value.toString()}"`);
  }

  private beginQuoting(key: Item): void {
    // Each level of keys within keys would double the escapes.
    if (this.quoting) this.refuse(key.up, 'a key within a key is no string, which only the typed form holds');
    this.lose(key.up, `JSON has no keys of kind ${KIND_NAMES[key.kind as number]}`);
    const pieces: Uint8Array[] = [];
    this.quoting = { key, outer: this.out, pieces };
    this.out = new JsonOutput((bytes) => pieces.push(bytes));
  }

  private endQuoting(item: Item): void {
    if (this.quoting?.key !== item) return;
    this.out.flush();
    const json = concat(this.quoting.pieces);
    this.out = this.quoting.outer;
    this.quoting = undefined;
    if (json[0] === Ascii.Quote) this.out.block(json);
    else this.out.quoted(json, 0, json.length);
  }

  private lose(item: Item, reason: string): void {
    if (!this.options.lossy) this.refuse(item, reason);
    this.changed++;
  }

  private refuse(item: Item, reason: string): never {
    throw new EncodeError('json', locate(this.reader, item).slice(this.root.depth), reason);
  }
}

export { plainNumber };
