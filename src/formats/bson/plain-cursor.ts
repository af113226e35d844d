import { borrow, toHex } from '../../core/bytes/bytes';
import {
  type Integer,
  Order,
  int32At,
  readFloat64,
  readInteger,
  tryFloat,
  tryInteger,
} from '../../core/bytes/numbers';
import { decodeUtf8 } from '../../core/bytes/utf8';
import { DecodeError, showByte } from '../../core/errors';
import type { Settings } from '../../core/options';
import { BaseCursor } from '../../core/read/cursor';
import { Kind } from '../../core/values/kind';
import { NANOS_PER_MS, Timestamp, nanosOf } from '../../core/values/timestamp';
import { uuidBytes, uuidOf } from '../../core/values/uuid-bytes';
import { type Rich, Extension, Uuid } from '../../core/values/values';
import type { Item } from '../../core/wire/item';
import { RootKind } from '../../core/wire/source';
import { decimalText } from './decimal';
import { checkExtension } from './extensions';
import { afterNul, place, skip } from './scan';
import { FORMAT, Form, NAMES, SIZES, Size, Type } from './wire';
import { kindOfBinary, leastLength, tooShort, uncounted } from './wire';

/** What the bytes of BSON mean. `BsonCursor` adds the fast paths. */
export class PlainCursor extends BaseCursor {
  constructor(settings: Settings, rootKind: RootKind) {
    super(FORMAT, settings, rootKind);
  }

  protected blank(): PlainCursor {
    return new PlainCursor(this.settings, this.rootKind);
  }

  /**
   * A value's type lies before its key. So the `end` of a key is the start of its element, and its value is read
   * from there: nothing has to be remembered from one read to the next.
   */
  readItem(parent: Item, at: number, index: number, into: Item): boolean {
    const { buf } = this;
    const limit = parent.bodyEnd;
    if (at >= limit) return false;
    if (parent.depth < 0) return this.readValue(parent, Type.Document, at, at, into);
    const start = afterNul(buf, this.view, at + 1, limit);
    if (start < 0) throw this.overrun(parent, at, 'a key');
    if (parent.kind === Kind.List) {
      if (this.settings.strict) this.checkPosition(at + 1, start - 1, index);
    } else if ((index & 1) === 0) {
      into.kind = Kind.String;
      into.formatNote = Type.Key;
      into.start = into.body = at + 1;
      into.bodyEnd = start - 1;
      into.end = at;
      return true;
    }
    return this.readValue(parent, buf[at], at, start, into);
  }

  protected readValue(parent: Item, type: Type, entry: number, start: number, into: Item): true {
    const end = skip(this.buf, this.view, type, start, parent.bodyEnd);
    if (end < 0) throw this.damage(parent, type, entry, start);
    place(this.buf, type, start, end, into);
    return true;
  }

  /** Works out the error for a value that `skip` has refused. */
  private damage(parent: Item, type: Type, entry: number, start: number): DecodeError {
    const form = SIZES[type];
    const room = parent.bodyEnd - start;
    if (form === Form.Unknown) return this.error(entry, `expected a type, found ${showByte(type)}`);
    if (form >= 0) return this.overlong(parent, start, form);
    if (form === Form.Regex) return this.overrun(parent, start, 'a regex');
    if (room < Size.Length) return this.overrun(parent, start, 'a length');
    const length = int32At(this.buf, undefined, start);
    if (length < leastLength(form)) return this.error(start, tooShort(length, leastLength(form)));
    const size = length + uncounted(form);
    if (size > room) return this.overlong(parent, start, size);
    const last = start + size - 1;
    return this.error(last, `expected a NUL to end the value, found ${showByte(this.buf[last])}`);
  }

  private checkPosition(start: number, end: number, index: number): void {
    if (decodeUtf8(this.buf, start, end) === String(index)) return;
    throw this.error(start, `expected "${index}" as the key of an array's element, found another`);
  }

  /** The top of a key's cursor has no value after it, so its `end` can be the true one, after the key's NUL. */
  override keyCursor(): BaseCursor {
    const twin = super.keyCursor();
    twin.root.end = twin.root.bodyEnd + 1;
    return twin;
  }

  /** A value's bytes do not include its type, and bytes with no type are read as a document. So only a map stands alone. */
  override standsAlone(item: Item): boolean {
    return item.kind === Kind.Map;
  }

  readInt({ formatNote, body, bodyEnd }: Item): Integer {
    if (formatNote === Type.Int32) return int32At(this.buf, this.view, body);
    return readInteger(this.buf, body, bodyEnd, Order.Little, true);
  }

  override readFloat(item: Item): number {
    return readFloat64(this.buf, this.view, item.body, true);
  }

  override readBool({ body }: Item): boolean {
    const byte = this.buf[body];
    if (byte > 1) throw this.error(body, `expected 0 or 1 as a bool, found ${showByte(byte)}`);
    return byte === 1;
  }

  override readRich(item: Item): Rich {
    const { kind, formatNote, body, bodyEnd } = item;
    if (kind === Kind.Timestamp) return new Timestamp(BigInt(this.readInt(item)) * NANOS_PER_MS);
    if (kind === Kind.Uuid) {
      return uuidOf(this.buf, body, bodyEnd);
    }
    checkExtension(this, item);
    return new Extension(NAMES.get(formatNote)!, borrow(this.buf, body, bodyEnd));
  }

  override extensionText({ formatNote, body, bodyEnd }: Item): string | undefined {
    if (formatNote === Type.ObjectId) return toHex(this.buf, body, bodyEnd);
    return formatNote === Type.Decimal128 ? decimalText(this.buf, body) : undefined;
  }

  overwrite(item: Item, value: unknown): boolean {
    const { buf } = this;
    const { body } = item;
    const size = item.bodyEnd - body;
    switch (item.kind) {
      case Kind.Float:
        return tryFloat(buf, body, size, value, Order.Little);
      case Kind.Int:
        return tryInteger(buf, body, size, value, Order.Little, true);
      case Kind.Bool:
        return typeof value === 'boolean' && tryInteger(buf, body, size, +value, Order.Little, false);
      case Kind.Timestamp: {
        const nanos = typeof value === 'object' ? nanosOf(value) : undefined;
        if (nanos === undefined || nanos % NANOS_PER_MS !== 0n) return false;
        return tryInteger(buf, body, size, nanos / NANOS_PER_MS, Order.Little, true);
      }
      case Kind.Uuid:
        return value instanceof Uuid && this.overwritePayload(item, uuidBytes(value.value));
      default:
        return (
          value instanceof Extension && this.fits(item, value) && this.overwritePayload(item, value.bytes)
        );
    }
  }

  private fits({ formatNote, body, bodyEnd, depth }: Item, { type, bytes }: Extension): boolean {
    return (
      type === NAMES.get(formatNote) &&
      bytes.length === bodyEnd - body &&
      (formatNote !== Type.Binary || kindOfBinary(bytes[0], bytes.length - 1) === Kind.Extension) &&
      faultOf(formatNote, bytes, this.settings, depth) === undefined
    );
  }

  override overwritePayload(item: Item, bytes: Uint8Array): boolean {
    return !(item.formatNote === Type.Key && bytes.includes(0)) && super.overwritePayload(item, bytes);
  }
}

/** Checks the payload for an extension of this type at this depth. Returns what is wrong with it, or `undefined`. */
export function faultOf(
  type: Type,
  payload: Uint8Array,
  settings: Settings,
  depth: number,
): string | undefined {
  if (payload.length === SIZES[type]) return undefined;
  const probe = new PlainCursor({ ...settings, maxDepth: settings.maxDepth - depth }, RootKind.Key);
  probe.attach(payload);
  probe.root.formatNote = type;
  probe.root.bodyEnd = probe.root.end = payload.length;
  try {
    checkExtension(probe, probe.root);
    return undefined;
  } catch (error) {
    if (error instanceof DecodeError) return error.reason;
    throw error;
  }
}
