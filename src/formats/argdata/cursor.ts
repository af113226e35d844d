import {
  type Integer,
  Order,
  integerSize,
  isWhole,
  readFloat64,
  readInteger,
  septets,
  tryFloat,
  tryInteger,
} from '../../core/bytes/numbers';
import { showByte } from '../../core/errors';
import type { Settings } from '../../core/options';
import { SizedCursor } from '../../core/read/sized-cursor';
import type { EncodedKey, KeyHeader } from '../../core/search/encoded-key';
import type { CompiledPath } from '../../core/search/path';
import { Kind } from '../../core/values/kind';
import { Timestamp, nanosOf } from '../../core/values/timestamp';
import { Fd } from '../../core/values/values';
import { readBigInteger } from '../../core/wire/big-integers';
import type { NumberBuffer } from '../../core/wire/contract';
import { type Header, newHeader } from '../../core/wire/header';
import type { Item } from '../../core/wire/item';
import { RootKind } from '../../core/wire/source';
import { hopAlong, hopColumn, intBefore, keyHeader } from './hop';
import { readCommonHeader, skip, smallInt } from './scan';
import { FORMAT, Length, Tag, isTag, kindOf, readHeader } from './wire';

const header = /* @__PURE__ */ newHeader();

export class ArgdataCursor extends SizedCursor {
  protected readonly stringTrailer = 1;

  constructor(settings: Settings) {
    super(FORMAT, settings, RootKind.Value);
  }

  protected blank(): ArgdataCursor {
    return new ArgdataCursor(this.settings);
  }

  readItem(parent: Item, at: number, _index: number, into: Item): boolean {
    const { buf } = this;
    const limit = parent.bodyEnd;
    let start = at;
    let end = limit;
    if (parent.depth >= 0) {
      if (at >= limit) return false;
      let size = buf[start++] - Length.Last;
      if (size < 0) ({ body: start, size } = this.readLongHeader(parent, at));
      end = start + size;
      if (end > limit) throw this.overlong(parent, at, size);
    }
    const kind = start === end ? Kind.Null : this.kindAt(start);
    into.kind = kind;
    into.start = start;
    into.body = start === end ? end : start + 1;
    into.bodyEnd = kind === Kind.String ? end - 1 : end;
    into.end = end;
    return true;
  }

  private readLongHeader(parent: Item, at: number): Header {
    if (!readHeader(this.buf, at, parent.bodyEnd, header)) throw this.overrun(parent, at, 'a length');
    return header;
  }

  private kindAt(at: number): Kind {
    const tag = this.buf[at];
    if (isTag(tag)) return kindOf(tag);
    throw this.error(at, `expected a tag from 0x01 to 0x09, found ${showByte(tag)}`);
  }

  /** The top value has no length, so more input makes it longer. */
  override mayGrow(item: Item): boolean {
    return item.depth <= 0;
  }

  override framedStart({ depth, start, end }: Item): number {
    return depth > 0 ? start - septets(end - start) : start;
  }

  protected skip(at: number, limit: number): number {
    return skip(this.buf, at, limit);
  }

  protected keySpan(size: number): number {
    return size + 2 + septets(size + 2);
  }

  protected isPlainKey(at: number, end: number): boolean {
    // A longer length than one byte is left to the general code.
    return this.buf[at] >= Length.Last && this.buf[at + 1] === Tag.String && this.buf[end - 1] === 0;
  }

  protected override canPassKey(at: number, end: number): boolean {
    return this.buf[end - 1] === 0 || (this.buf[at] >= Length.Last && this.buf[at + 1] !== Tag.String);
  }

  protected keyHeader(): KeyHeader {
    return keyHeader;
  }

  protected hopAlong(view: DataView, from: Item, path: CompiledPath): Item | undefined | null {
    return hopAlong(this, view, from, path);
  }

  protected override hopColumn(
    view: DataView,
    list: Item,
    at: number,
    wanted: EncodedKey,
    column: NumberBuffer,
  ): number {
    return hopColumn(this, view, list, at, wanted, column);
  }

  protected override readCommonHeader(view: DataView, at: number, limit: number, into: Item): boolean {
    return readCommonHeader(view, at, limit, into);
  }

  override readNumber(item: Item): number {
    const { view } = this;
    if (view !== undefined) {
      const { kind, body, bodyEnd } = item;
      if (kind === Kind.Float && bodyEnd - body === 8) return view.getFloat64(body);
      if (kind === Kind.Int && bodyEnd - body <= 4 && bodyEnd >= 4 && this.settings.strict === false) {
        return intBefore(view, bodyEnd, bodyEnd - body);
      }
    }
    return super.readNumber(item);
  }

  override payloadOf(item: Item): Uint8Array {
    if (item.kind !== Kind.String || (item.bodyEnd >= item.body && this.buf[item.bodyEnd] === 0)) {
      return this.buf;
    }
    throw this.error(item.start, 'a string does not end with a zero byte', this.codeIfShort(item));
  }

  readInt(item: Item): Integer {
    const size = item.bodyEnd - item.body;
    if (size <= 4 && !this.settings.strict) return smallInt(this.buf, item.body, item.bodyEnd);
    const value = readBigInteger(this, item, Order.Big, true);
    if (this.settings.strict && size > integerSize(value, true)) {
      this.rejectPaddingIfStrict(item.start, 'an integer');
    }
    return value;
  }

  override readFloat(item: Item): number {
    if (item.bodyEnd - item.body !== 8) this.expectSize(item, 8);
    return readFloat64(this.buf, this.view, item.body, false);
  }

  override readBool({ start, body, bodyEnd }: Item): boolean {
    if (body === bodyEnd || (bodyEnd - body === 1 && this.buf[body] === 1)) return body < bodyEnd;
    throw this.error(start, 'expected a bool to have no bytes, or the one byte 0x01');
  }

  override readRich(item: Item): Timestamp | Fd {
    if (item.kind === Kind.Timestamp) return new Timestamp(BigInt(this.readInt(item)));
    this.expectSize(item, 4);
    return new Fd(readInteger(this.buf, item.body, item.bodyEnd, Order.Big, false) as number);
  }

  overwrite({ kind, body, bodyEnd }: Item, value: unknown): boolean {
    const size = bodyEnd - body;
    if (kind === Kind.Float) return tryFloat(this.buf, body, size, value, Order.Big);
    if (kind === Kind.Bool) return value === size > 0;
    if (kind === Kind.Fd) {
      return value instanceof Fd && tryInteger(this.buf, body, size, value.value, Order.Big, false);
    }
    const integer = kind === Kind.Int ? value : typeof value === 'object' && nanosOf(value);
    return (
      isWhole(integer) &&
      integerSize(integer, true) === size &&
      tryInteger(this.buf, body, size, integer, Order.Big, true)
    );
  }
}
