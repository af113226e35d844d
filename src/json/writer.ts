// From a cursor to JSON, with no objects in between.
import { Ascii } from '../core/bytes/ascii';
import { NO_BYTES, concat } from '../core/bytes/bytes';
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
import { exactText, writeFinite, writeInteger } from '../formats/json/numbers';
import { JsonOutput, Piece } from './output';
import { CBOR_TAG, MAP_TAG } from './tags';
import { isUndefined } from './undefined';

export { plainNumber } from '../formats/json/numbers';

/** How `toJson` and `writeJson` write what plain JSON cannot hold. */
export interface ToJsonOptions {
  /** Writes the tagged form, which keeps the kind of every value, such as `{"$bytes":"AQI="}`, which `fromJson` reads back. */
  typed?: boolean;
  /** In the plain form, writes NaN and the infinities as null, and any key as a string, where it would refuse. */
  lossy?: boolean;
}

/**
 * The value under the cursor, in any format, as JSON text. A time becomes an RFC 3339 string, and bytes become
 * base64. A number that comes from JSON keeps its digits, even if a float could not hold them.
 *
 * @throws `EncodeError` for what plain JSON cannot hold, such as NaN, unless `typed` or `lossy` is set.
 * @throws `DecodeError` if the input is damaged.
 * @example
 * toJson(cbor.cursor(cbor.encode({ id: 7 }))); // '{"id":7}'
 */
export function toJson(cursor: Cursor, options?: ToJsonOptions): string {
  let text = '';
  const append = (bytes: Uint8Array): void => {
    try {
      text += decodeUtf8(bytes, 0, bytes.length)!;
    } catch {
      throw new InsituError('the JSON is longer than the longest string of this engine: use writeJson');
    }
  };
  writeJson(cursor, append, options);
  return text;
}

/**
 * Like `toJson`, for text of any length. It calls `write` with one piece of UTF-8 after another.
 *
 * @example
 * writeJson(bipf.cursor(bytes), (piece) => process.stdout.write(piece));
 */
export function writeJson(cursor: Cursor, write: (bytes: Uint8Array) => void, options?: ToJsonOptions): void {
  if (typeof write !== 'function') throw misuse('a function that takes the pieces', write);
  checkOptions(options);
  const out = new JsonOutput(write);
  new JsonWriter(out, { typed: options?.typed, lossy: options?.lossy }).write(internalsOf(cursor));
  out.flush();
}

export interface WriterOptions extends ToJsonOptions {
  /** Spaces for each level, as for `JSON.stringify`. */
  indent?: number;
}

/** Writes the items of a walk as JSON. It meets every format's reader, which makes calls slow, so it makes few. */
export class JsonWriter implements Visitor {
  /** How many values were written as the nearest that JSON has. */
  changed = 0;
  private readonly isTyped: boolean;
  private readonly isLossy: boolean;
  private reader!: BaseCursor;
  private root!: Item;
  private input: Uint8Array = NO_BYTES;
  private view: DataView | undefined = undefined;
  /** Whether the innermost open container is written as an object, and the same for those around it. */
  private inObject = false;
  private readonly outer: boolean[] = [];
  /** The container that is being written as a key, if any. Its JSON is gathered to be quoted. */
  private quoting: { key: Item; outer: JsonOutput; pieces: Uint8Array[] } | undefined = undefined;

  constructor(
    private out: JsonOutput,
    { typed = false, lossy = false, indent = 0 }: WriterOptions = {},
  ) {
    this.isTyped = !!typed;
    this.isLossy = !!lossy;
    out.indent = indent;
  }

  write(reader: BaseCursor): void {
    this.reader = reader;
    this.input = reader.buf;
    this.view = reader.view;
    walk(reader, (this.root = reader.item), this);
  }

  open(item: Item, isKey: boolean): void {
    if (this.separate(item, isKey)) this.beginQuoting(item);
    if (this.isTyped) this.openTags(item);
    const isTagged = this.isTyped && item.kind === Kind.Map && this.needsTag(item);
    if (isTagged) this.openTyped(MAP_TAG);
    this.outer.push(this.inObject);
    this.inObject = item.kind === Kind.Map && !isTagged;
    this.out.open(this.inObject ? Ascii.OpenBrace : Ascii.OpenBracket);
  }

  close(item: Item): void {
    if (!this.inObject) this.out.close(Ascii.CloseBracket);
    if (item.kind === Kind.Map) this.out.close(Ascii.CloseBrace);
    this.inObject = this.outer.pop()!;
    if (this.isTyped) this.closeTags(item);
    this.endQuoting(item);
  }

  scalar(item: Item, isKey: boolean): void {
    const needsString = this.separate(item, isKey);
    if (this.isTyped) this.openTags(item);
    if (item.kind === Kind.String) this.string(item);
    else if (needsString) this.nonStringKey(item);
    else this.nonString(item);
    if (this.isTyped) this.closeTags(item);
  }

  /** Writes the comma or the colon before an item. Returns whether the item is a key that must be a string. */
  private separate(item: Item, isKey: boolean): boolean {
    if (item === this.root) return false;
    if (this.inObject && !isKey) this.out.colon();
    else this.out.next();
    return this.inObject && isKey;
  }

  /** A short string is checked only if it turns out not to be ASCII. */
  private string(item: Item): void {
    const { reader, out } = this;
    const payload = reader.payloadOf(item);
    const { body, bodyEnd } = item;
    if (bodyEnd - body > Piece.Text) return this.longString(item);
    const view = payload === this.input ? this.view : undefined;
    if (view !== undefined && bodyEnd + 4 <= payload.length && out.plain(view, body, bodyEnd)) return;
    out.byte(Ascii.Quote);
    if (out.escaped(payload, body, bodyEnd, view)) reader.checkText(item);
    out.byte(Ascii.Quote);
  }

  private longString(item: Item): void {
    this.reader.checkText(item);
    const payload = this.reader.payloadOf(item);
    if (payload === this.input) return this.out.quoted(payload, item.body, item.bodyEnd, this.view);
    // Unescaped text lies in a shared buffer, which the function that gets the pieces might overwrite by reading.
    this.out.quoted(payload.slice(item.body, item.bodyEnd), 0, item.bodyEnd - item.body);
  }

  /** Writes a key that is no string, as a string that holds its JSON. */
  private nonStringKey(key: Item): void {
    if (!this.isTextInBytes(key)) this.beginQuoting(key);
    this.nonString(key);
    this.endQuoting(key);
  }

  /** Whether an item is bytes that are printed as text. */
  private isTextInBytes(item: Item): boolean {
    const { reader } = this;
    return (
      !this.isTyped && reader.isText(item) && findBadUtf8(this.input, item.body, item.bodyEnd, this.view) < 0
    );
  }

  /** Writes any scalar but a string. */
  private nonString(item: Item): void {
    const { reader, out } = this;
    const { kind } = item;
    if (kind === Kind.Int) writeInteger(out, reader.readInt(item));
    else if (kind === Kind.Float) this.float(item, reader.readFloat(item));
    else if (kind === Kind.Null) out.text('null');
    else if (kind === Kind.Bool) out.text(reader.readBool(item) ? 'true' : 'false');
    else if (this.isTextInBytes(item)) out.quoted(reader.payloadOf(item), item.body, item.bodyEnd, this.view);
    else if (!this.isTyped && isUndefined(reader, item)) out.text('null');
    else this.rich(item, readScalar(reader, item, false) as Rich | Uint8Array);
  }

  /** Whether a key is no plain string, or the first one could be taken for a tag. */
  private needsTag(map: Item): boolean {
    const { reader } = this;
    const value = new Item(map);
    for (let more = reader.readEntry(map, map.body, 0, value); more; more = reader.advance(value)) {
      const key = value.key!;
      if (key.kind !== Kind.String || reader.isTagged(key)) return true;
      if (value.index === 1 && reader.tryText(key)?.startsWith('$')) return true;
    }
    return false;
  }

  /** Opens an object of the typed form, up to its value. */
  private openTyped(name: string): void {
    const { out } = this;
    out.open(Ascii.OpenBrace);
    out.next();
    out.text(`"${name}"`);
    out.colon();
  }

  private openTags(item: Item): void {
    const { reader, out } = this;
    if (!reader.isTagged(item)) return;
    for (const tag of reader.tagsOf(item)) {
      this.openTyped(CBOR_TAG);
      out.open(Ascii.OpenBracket);
      out.next();
      writeInteger(out, tag);
      out.next();
    }
  }

  private closeTags(item: Item): void {
    const { reader, out } = this;
    for (let count = reader.isTagged(item) ? reader.tagsOf(item).length : 0; count > 0; count--) {
      out.close(Ascii.CloseBracket);
      out.close(Ascii.CloseBrace);
    }
  }

  private float(item: Item, value: number): void {
    const { out } = this;
    // `fromJson` refuses a number such as 1e999, so the typed form has infinity for it.
    const text = this.isTyped && !Number.isFinite(value) ? undefined : exactText(this.reader, item, value);
    if (text !== undefined) out.text(text);
    else if (Number.isFinite(value)) writeFinite(out, value, this.isTyped);
    else if (this.isTyped) {
      this.openTyped('$float');
      out.text(`"${value}"`);
      out.close(Ascii.CloseBrace);
    } else {
      this.noteLoss(item, `JSON has no ${value}`);
      out.text('null');
    }
  }

  private rich(item: Item, value: Rich | Uint8Array): void {
    const { out } = this;
    if (this.isTyped) {
      this.openTyped(`$${isContainer(item.kind) ? 'bytes' : KIND_NAMES[item.kind as number]}`);
    }
    // An extension's text is ASCII that needs no escapes.
    const text = this.isTyped ? undefined : this.reader.extensionText(item);
    if (text !== undefined) out.text(`"${text}"`);
    else if (value instanceof Uint8Array) out.base64(value);
    else if (value instanceof Fd || value instanceof Atom) writeInteger(out, value.value);
    else if (value instanceof Extension) this.extension(value);
    else out.text(`"${value.toString()}"`);
    if (this.isTyped) out.close(Ascii.CloseBrace);
  }

  private extension({ type, bytes }: Extension): void {
    const { out } = this;
    out.open(Ascii.OpenBracket);
    out.next();
    if (typeof type === 'number') writeInteger(out, type);
    else {
      const name = encodeUtf8(type)!;
      out.quoted(name, 0, name.length);
    }
    out.next();
    out.base64(bytes);
    out.close(Ascii.CloseBracket);
  }

  private beginQuoting(key: Item): void {
    // Each level of keys within keys would double the escapes.
    if (this.quoting) this.refuse(key.up, 'a key within a key is no string, which only the typed form holds');
    this.noteLoss(key.up, `JSON has no keys of kind ${KIND_NAMES[key.kind as number]}`);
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

  /** Counts a value that JSON cannot hold as it is, or throws unless `lossy` is set. */
  private noteLoss(item: Item, reason: string): void {
    if (!this.isLossy) this.refuse(item, reason);
    this.changed++;
  }

  private refuse(item: Item, reason: string): never {
    throw new EncodeError('json', locate(this.reader, item).slice(this.root.depth), reason);
  }
}
