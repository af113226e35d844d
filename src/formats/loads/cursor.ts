import { BASE64_URL } from '../../core/bytes/base64';
import { type Integer, Order, readInteger, tryFloat, tryInteger } from '../../core/bytes/numbers';
import { decodeUtf8 } from '../../core/bytes/utf8';
import { quote, showByte } from '../../core/errors';
import type { Settings } from '../../core/options';
import { ScanningCursor } from '../../core/read/scanning-cursor';
import { type Step, keyAt } from '../../core/search/step';
import { KIND_NAMES, Kind } from '../../core/values/kind';
import { NANOS_PER_MS, NANOS_PER_SECOND, Timestamp, nanosOf } from '../../core/values/timestamp';
import { Extension } from '../../core/values/values';
import { Scan } from '../../core/wire/header';
import { type Item, End } from '../../core/wire/item';
import { RootKind } from '../../core/wire/source';
import { findClose, findMark, scanKey } from './scan';
import { overwriteWord, readBinary, readWord, shortWord, tryTime, word } from './typed';
import { FORMAT, Form, Mark, Sigil, Time, formOf, kindOf } from './wire';

export class LoadsCursor extends ScanningCursor {
  constructor(settings: Settings) {
    super(FORMAT, settings, RootKind.Value);
  }

  protected blank(): LoadsCursor {
    return new LoadsCursor(this.settings);
  }

  readItem(parent: Item, at: number, index: number, into: Item): boolean {
    const { buf } = this;
    if (parent.depth >= 0) {
      if (parent.formatNote !== Form.Plain) return this.readPackedBool(parent, index, into);
      if (at < buf.length && buf[at] === Mark.End) {
        parent.end = at + 1;
        return false;
      }
      if (index > 0) this.expectSeparator(at++);
      if (at >= buf.length) throw this.overrun(parent, at, 'a container');
    }
    const first = at < buf.length ? buf[at] : 0;
    if (first === Mark.Binary) return this.readBinaryHeader(at, into);
    if (first === Mark.Null) this.place(into, Kind.Null, at, at + 1, at + 1);
    else if (first === Mark.Map) this.place(into, Kind.Map, at, at + 1, End.Unknown);
    else if (first === Mark.List) this.place(into, Kind.List, at, at + 1, End.Unknown);
    else if (first < Mark.Lowest || (first >= Mark.End && parent.depth >= 0)) {
      this.place(into, Kind.String, at, at, End.Unknown);
    } else throw this.error(at, `expected a value, found ${showByte(first)}`);
    into.formatNote = Form.Plain;
    return true;
  }

  /** Throws unless a child may end here. */
  private expectSeparator(at: number): void {
    if (at >= this.buf.length) throw this.overrun(this.root, at, 'a container');
    if (this.buf[at] < Mark.End) {
      throw this.error(at, `expected 0xff or 0xfe after a value, found ${showByte(this.buf[at])}`);
    }
  }

  private readBinaryHeader(at: number, into: Item): true {
    const { buf } = this;
    if (at + 1 === buf.length && into.depth > 0) throw this.overrun(into.up, at, 'a binary value');
    const sigil = at + 1 < buf.length ? buf[at + 1] : 0;
    const kind = kindOf(sigil);
    if (kind === Kind.Bytes || kind === Kind.Extension) {
      this.place(into, kind, at, at + 1, End.Unknown);
      into.formatNote = Form.Plain;
      return true;
    }
    if (at + 2 >= buf.length) throw this.overrun(into.up, at, 'a type');
    const form = formOf(sigil, buf[at + 2]);
    if (form === Form.Unknown) {
      throw this.error(at + 1, `there is no type ${quote(String.fromCharCode(sigil, buf[at + 2]))}`);
    }
    const isPacked = kind === Kind.Bool && form > 1 && form <= Form.MostPacked;
    this.place(
      into,
      isPacked ? Kind.List : kind,
      at,
      at + 3,
      isPacked ? this.endOfDigit(at + 3, into) : End.Unknown,
    );
    into.formatNote = form;
    return true;
  }

  /** The payload at `at` must be a single digit. This returns the offset after it. */
  private endOfDigit(at: number, item: Item): number {
    if (at >= this.buf.length) throw this.overrun(item, at, 'a boolean');
    const byte = this.buf[at];
    if (BASE64_URL.values[byte] < 0 && byte >= 0x20) {
      throw this.error(at, `expected a base64url digit, found ${showByte(byte)}`);
    }
    if (item.depth > 0) this.expectSeparator(at + 1);
    return at + 1;
  }

  /**
   * Reads one boolean of a packed list, `!2` to `!6`. They all share one byte, so each gets the offsets of the whole
   * list.
   */
  private readPackedBool(list: Item, index: number, into: Item): boolean {
    if (index >= list.formatNote) return false;
    const byte = this.buf[list.body];
    const bit = byte < 0x20 ? byte >> (list.formatNote - 1 - index) : BASE64_URL.values[byte] >> index;
    this.place(into, Kind.Bool, list.start, list.end, list.end);
    into.formatNote = bit & 1 ? Form.True : Form.False;
    return true;
  }

  override mayGrow(): boolean {
    return true;
  }

  protected override scanScalar(item: Item): number {
    const end = findMark(this.buf, this.view, item.body, this.buf.length);
    if (item.depth > 0) this.expectSeparator(end);
    return (item.bodyEnd = end);
  }

  protected scanRest(container: Item, at: number): number {
    const { buf } = this;
    const close = findClose(buf, this.view, at, buf.length, this.settings.maxDepth - container.depth);
    if (close === buf.length) throw this.overrun(container, container.start, 'a container');
    if (buf[close] !== Mark.End) this.checkDepth(Infinity, close);
    return close + 1;
  }

  override findKey(map: Item, step: Step, into: Item): boolean {
    const at = scanKey(
      this.buf,
      this.view,
      map.body,
      this.buf.length,
      step,
      this.settings.maxDepth - into.depth,
    );
    if (at < 0) return at === Scan.Unusual && super.findKey(map, step, into);
    const isFirst = at - step.size === map.body;
    this.readItem(map, at, 1, into);
    // The exact index is not known. It only has to tell whether a separator comes before the entry.
    into.entry = isFirst ? map.body : at - step.size - 1;
    into.index = isFirst ? 1 : 3;
    return true;
  }

  override afterKey(_map: Item, at: number, index: number, step: Step): number {
    const { buf } = this;
    const start = index > 0 ? at + 1 : at;
    const end = start + step.size;
    if (step.size < 0 || end >= buf.length || buf[end] !== Mark.Separator) return -1;
    return (index === 0 || buf[at] === Mark.Separator) && keyAt(buf, this.view, start, step) ? end : -1;
  }

  override checkKey({ kind, start }: Item): void {
    if (kind !== Kind.String) {
      throw this.error(start, `a key cannot be of kind ${KIND_NAMES[kind as number]}`);
    }
  }

  override hasOwnType(item: Item): boolean {
    return item.depth === 0 || item.up.formatNote === Form.Plain;
  }

  override hasLength(): boolean {
    return false;
  }

  readInt(item: Item): Integer {
    const width = item.formatNote & Form.Width;
    const short =
      width > 4 || this.settings.strict ? -1 : shortWord(this.buf, item.body, this.endOf(item), width);
    if (short >= 0) {
      return item.formatNote < Form.Unsigned ? (short << (32 - 8 * width)) >> (32 - 8 * width) : short;
    }
    readWord(this, item, width);
    return readInteger(word, 0, width, Order.Big, item.formatNote < Form.Unsigned);
  }

  override readFloat(item: Item): number {
    const view = readWord(this, item, item.formatNote);
    return item.formatNote === 8 ? view.getFloat64(0) : view.getFloat32(0);
  }

  override readBool(item: Item): boolean {
    const { body, formatNote } = item;
    const isDigit = formatNote === 1;
    if (this.endOf(item) !== (isDigit ? this.endOfDigit(body, item) : body)) {
      throw this.error(body, 'a boolean has more digits than its type');
    }
    return isDigit ? !'\0A0fF'.includes(String.fromCharCode(this.buf[body])) : formatNote === Form.True;
  }

  override readBytes(item: Item): Uint8Array {
    return item.kind === Kind.Bytes ? readBinary(this, item.body, this.endOf(item)) : super.readBytes(item);
  }

  override checkBytes(item: Item): void {
    this.readBytes(item);
  }

  override readRich(item: Item): Timestamp | Extension {
    if (item.kind === Kind.Extension) return this.readNamed(item);
    const view = readWord(this, item, item.formatNote);
    if (item.formatNote === Time.Seconds) return new Timestamp(BigInt(view.getInt32(0)) * NANOS_PER_SECOND);
    if (item.formatNote === Time.Milliseconds) return new Timestamp(view.getBigInt64(0) * NANOS_PER_MS);
    const fraction = BigInt(view.getUint32(8));
    if (fraction >= NANOS_PER_SECOND) {
      throw this.error(item.start, 'the fraction of a time is a second or more');
    }
    return new Timestamp(view.getBigInt64(0) * NANOS_PER_SECOND + fraction);
  }

  private readNamed(item: Item): Extension {
    const end = this.endOf(item);
    const close = item.body + this.buf.subarray(item.body, end).indexOf(Sigil.NameEnd);
    if (close < item.body) throw this.error(item.body, 'the name of a type has no )', this.codeIfShort(item));
    const name = decodeUtf8(this.buf, item.body + 1, close);
    if (name === undefined) throw this.error(item.body, 'the name of a type is not UTF-8');
    return new Extension(name, readBinary(this, close + 1, end));
  }

  overwrite(item: Item, value: unknown): boolean {
    const { kind, formatNote } = item;
    if (kind === Kind.Bool) return typeof value === 'boolean' && this.overwriteBool(item, value);
    const width = formatNote & Form.Width;
    const nanos = kind === Kind.Timestamp && typeof value === 'object' ? nanosOf(value) : undefined;
    const fits =
      (kind === Kind.Int && tryInteger(word, 0, width, value, Order.Big, formatNote < Form.Unsigned)) ||
      (kind === Kind.Float && tryFloat(word, 0, width, value, Order.Big)) ||
      (nanos !== undefined && tryTime(nanos, width));
    return fits && overwriteWord(this.buf, item, width);
  }

  private overwriteBool(item: Item, value: boolean): boolean {
    if (!this.hasOwnType(item)) return value === this.readBool(item);
    // In `!1t` and in `!t` alike, the last byte is a letter that holds the value.
    const letter = value ? Form.True : Form.False;
    this.buf[item.end - 1] = letter;
    if (item.formatNote !== 1) item.formatNote = letter;
    return true;
  }

  override overwritePayload(item: Item, bytes: Uint8Array): boolean {
    if (item.kind === Kind.String) return super.overwritePayload(item, bytes);
    BASE64_URL.put(this.buf, item.body, bytes);
    return true;
  }
}
