// From BSON to canonical Extended JSON, which keeps the type and the width of every value.
import { Ascii } from '../../core/bytes/ascii';
import { toHex, viewOf } from '../../core/bytes/bytes';
import { floatText } from '../../core/bytes/decimal';
import { decodeUtf8 } from '../../core/bytes/utf8';
import { type Visitor, walk } from '../../core/decode/walk';
import { locate } from '../../core/edit/locate';
import { EncodeError } from '../../core/errors';
import type { Settings } from '../../core/options';
import { Kind } from '../../core/values/kind';
import type { Item } from '../../core/wire/item';
import { RootKind } from '../../core/wire/source';
import { BsonCursor } from '../../formats/bson/cursor';
import { Size, Subtype, Type } from '../../formats/bson/wire';
import type { JsonOutput } from '../../json/output';
import { WRAPPERS } from './wrappers';

export class EjsonWriter implements Visitor {
  /** How many keys were written that a reader will take for the key of a wrapper. */
  changed = 0;
  private reader!: BsonCursor;

  constructor(
    private readonly out: JsonOutput,
    private readonly settings: Settings,
    private readonly isLossy: boolean,
  ) {}

  /** `document` has been checked. */
  write(document: Uint8Array): void {
    const outer = this.reader;
    this.reader = new BsonCursor(this.settings, RootKind.Value).reset(document);
    walk(this.reader, this.reader.root, this);
    this.reader = outer;
  }

  open(item: Item): void {
    this.separate(item, false);
    this.out.open(item.kind === Kind.Map ? Ascii.OpenBrace : Ascii.OpenBracket);
  }

  close(item: Item): void {
    this.out.close(item.kind === Kind.Map ? Ascii.CloseBrace : Ascii.CloseBracket);
  }

  scalar(item: Item, isKey: boolean): void {
    const { reader, out } = this;
    this.separate(item, isKey);
    if (isKey) this.checkKey(item);
    if (item.kind === Kind.String) out.quoted(reader.buf, item.body, item.bodyEnd, reader.view);
    else if (item.kind === Kind.Null || item.kind === Kind.Bool) {
      out.text(JSON.stringify(reader.decode(item)));
    } else this.writeWrapper(item);
  }

  private separate(item: Item, isKey: boolean): void {
    if (item.up.kind === Kind.Map && !isKey) this.out.colon();
    else if (item.depth > 0) this.out.next();
  }

  /** Extended JSON has no way to escape a key. */
  private checkKey(key: Item): void {
    const { reader } = this;
    const text = key.depth > 1 && reader.buf[key.body] === Ascii.Dollar ? reader.readText(key) : '';
    if (!WRAPPERS.has(text)) return;
    const reason = `a map with the key ${text} would be read back as another type`;
    if (!this.isLossy) throw new EncodeError('ejson', locate(reader, key.up), reason);
    this.changed++;
  }

  private writeWrapper(item: Item): void {
    const { reader, out } = this;
    const type: Type = item.formatNote;
    const payload = (): Uint8Array => reader.buf.subarray(item.body, item.bodyEnd);
    switch (type) {
      case Type.Int32:
        return out.text(`{"$numberInt":"${reader.readInt(item)}"}`);
      case Type.Int64:
        return out.text(`{"$numberLong":"${reader.readInt(item)}"}`);
      case Type.Double: {
        const value = reader.readFloat(item);
        return out.text(`{"$numberDouble":"${Number.isFinite(value) ? floatText(value) : value}"}`);
      }
      case Type.Datetime:
        return out.text(`{"$date":{"$numberLong":"${reader.readInt(item)}"}}`);
      case Type.ObjectId:
        return out.text(`{"$oid":"${reader.extensionText(item)}"}`);
      case Type.Decimal128:
        return out.text(`{"$numberDecimal":"${reader.extensionText(item)}"}`);
      case Type.Timestamp: {
        const view = viewOf(payload());
        return out.text(`{"$timestamp":{"t":${view.getUint32(4, true)},"i":${view.getUint32(0, true)}}}`);
      }
      case Type.Binary:
        // Only the payload of an extension starts with the subtype.
        return this.writeBinary(reader.buf.subarray(item.start + Size.Length, item.bodyEnd));
      case Type.Undefined:
        return out.text('{"$undefined":true}');
      case Type.MinKey:
      case Type.MaxKey:
        return out.text(type === Type.MinKey ? '{"$minKey":1}' : '{"$maxKey":1}');
      default:
        return this.writeWithText(type, payload());
    }
  }

  private writeBinary(payload: Uint8Array): void {
    const { out } = this;
    out.text('{"$binary":{"base64":');
    out.base64(payload.subarray(payload[0] === Subtype.Old ? 1 + Size.Length : 1));
    out.text(`,"subType":"${toHex(payload, 0, 1)}"}}`);
  }

  private writeWithText(type: Type, payload: Uint8Array): void {
    const { out } = this;
    const text = (before: string, bytes: Uint8Array): void => {
      out.text(before);
      out.quoted(bytes, 0, bytes.length);
    };
    if (type === Type.Code || type === Type.Symbol) {
      text(type === Type.Code ? '{"$code":' : '{"$symbol":', payload);
    } else if (type === Type.Regex) {
      const nul = payload.indexOf(0);
      const options = [...decodeUtf8(payload, nul + 1, payload.length - 1)!].sort().join('');
      text('{"$regularExpression":{"pattern":', payload.subarray(0, nul));
      text(',"options":', Buffer.from(options));
      out.text('}');
    } else {
      // Both of the types that are left start with a string.
      const end = Size.Length + viewOf(payload).getInt32(0, true);
      const [string, rest] = [payload.subarray(Size.Length, end - 1), payload.subarray(end)];
      if (type === Type.DbPointer) {
        text('{"$dbPointer":{"$ref":', string);
        out.text(`,"$id":{"$oid":"${toHex(rest)}"}}`);
      } else {
        text('{"$code":', string);
        out.text(',"$scope":');
        this.write(rest);
      }
    }
    out.text('}');
  }
}
