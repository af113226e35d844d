import { borrow } from '../../core/bytes/bytes';
import {
  type Integer,
  Order,
  int32At,
  integerSize,
  isWhole,
  readFloat64,
  readInteger,
  tryFloat,
  tryInteger,
} from '../../core/bytes/numbers';
import type { Settings } from '../../core/options';
import { SizedCursor } from '../../core/read/sized-cursor';
import type { EncodedKey, KeyHeader } from '../../core/search/encoded-key';
import type { KeySet } from '../../core/search/key-set';
import type { CompiledPath } from '../../core/search/path';
import { KIND_NAMES, Kind, isContainer } from '../../core/values/kind';
import { Atom, Extension, isUint32 } from '../../core/values/values';
import type { NumberBuffer } from '../../core/wire/contract';
import { type Header, FastOffset, newHeader } from '../../core/wire/header';
import type { Item } from '../../core/wire/item';
import type { RootKind } from '../../core/wire/source';
import { hopColumn } from './column';
import { hopAlong, keyHeader } from './hop';
import { hopRow } from './row';
import { hopOver, readCommonHeader, skip } from './scan';
import { DIALECT, FORMAT, Tag, Type, readHeader, tagWidth } from './wire';

const header = /* @__PURE__ */ newHeader();

export class BipfCursor extends SizedCursor {
  protected readonly stringTrailer = 0;

  constructor(settings: Settings, rootKind: RootKind) {
    super(FORMAT, settings, rootKind);
  }

  protected blank(): BipfCursor {
    return new BipfCursor(this.settings, this.rootKind);
  }

  readItem(parent: Item, at: number, _index: number, into: Item): boolean {
    const { buf } = this;
    const limit = parent.bodyEnd;
    if (at >= limit) return false;
    const tag = buf[at];
    let body = at + 1;
    let size = tag >> Tag.TypeBits;
    if (tag >= Tag.More) {
      const second = body < limit ? buf[body++] : 0;
      size = (size & 0xf) | (second << 4);
      if (second === 0 || second >= Tag.More) ({ body, size } = this.readLongHeader(parent, at));
    }
    const end = body + size;
    if (end > limit) throw this.overlong(parent, at, size);
    const type = tag & Tag.TypeMask;
    into.kind = type === Type.Atom ? atomKind(buf, body, end) : type;
    into.start = at;
    into.body = body;
    into.bodyEnd = into.end = end;
    return true;
  }

  private readLongHeader(parent: Item, at: number): Header {
    if (!readHeader(this.buf, at, parent.bodyEnd, header)) throw this.overrun(parent, at, 'a tag');
    if (header.padded) this.rejectPaddingIfStrict(at, 'a tag');
    return header;
  }

  protected skip(at: number, limit: number): number {
    return skip(this.buf, at, limit);
  }

  protected keySpan(size: number): number {
    return size + tagWidth(size * 8);
  }

  protected isPlainKey(at: number): boolean {
    return (this.buf[at] & Tag.TypeMask) === Type.String;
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

  override fillRow(map: Item, keys: KeySet, cells: Int32Array, row: NumberBuffer): boolean {
    const { view } = this;
    // If the map has no item below it yet, its depth has not been checked. A strict reader must also refuse padded
    // integers, which the loop does not look for.
    if (view === undefined || map.down === undefined || this.settings.strict) return false;
    return map.bodyEnd <= FastOffset.Most && hopRow(view, map, keys, cells, row);
  }

  protected override hopOver(view: DataView, at: number, limit: number): number {
    return hopOver(this.buf, view, at, limit);
  }

  protected override readCommonHeader(view: DataView, at: number, limit: number, into: Item): boolean {
    return readCommonHeader(view, at, limit, into);
  }

  override checkKey({ kind, start }: Item): void {
    const isPlain = this.settings.strict && this.settings.dialect !== DIALECT;
    const type = this.buf[start] & Tag.TypeMask;
    if (isPlain ? type === Type.String || type === Type.Atom : !isContainer(kind)) return;
    throw this.error(start, `a key cannot be of kind ${KIND_NAMES[kind as number]}`);
  }

  override readNumber(item: Item): number {
    const { view } = this;
    if (view !== undefined) {
      const { kind, body } = item;
      const size = (item.bodyEnd - body) | 0;
      if (kind === Kind.Int && size === 4 && this.settings.strict === false) return view.getInt32(body, true);
      if (kind === Kind.Float && size === 8) return view.getFloat64(body, true);
    }
    return super.readNumber(item);
  }

  readInt({ start, body, bodyEnd }: Item): Integer {
    const { strict, dialect } = this.settings;
    const size = bodyEnd - body;
    if (size === 4 && !strict) return int32At(this.buf, this.view, body);
    const isPlain = strict && dialect !== DIALECT;
    if (isPlain ? size !== 4 : size < 1 || size > 8) {
      throw this.error(start, `expected ${isPlain ? '4' : '1 to 8'} bytes of int, found ${size}`);
    }
    const value = readInteger(this.buf, body, bodyEnd, Order.Little, true);
    if (!isPlain && size > tinySize(value)) this.rejectPaddingIfStrict(start, 'an int');
    return value;
  }

  override readFloat(item: Item): number {
    if (item.bodyEnd - item.body !== 8) this.expectSize(item, 8);
    return readFloat64(this.buf, this.view, item.body, true);
  }

  override readBool(item: Item): boolean {
    return this.readAtom(item) === 1;
  }

  override readRich(item: Item): Atom | Extension {
    return item.kind === Kind.Atom ? new Atom(this.readAtom(item)) : this.readExtension(item);
  }

  private readAtom({ start, body, bodyEnd }: Item): number {
    if (bodyEnd - body > 4) {
      throw this.error(start, `expected at most 4 bytes of atom, found ${bodyEnd - body}`);
    }
    if (bodyEnd - body > 1 && this.buf[bodyEnd - 1] === 0) this.rejectPaddingIfStrict(start, 'an atom');
    return readInteger(this.buf, body, bodyEnd, Order.Little, false) as number;
  }

  private readExtension({ start, body, bodyEnd }: Item): Extension {
    const { buf } = this;
    for (let at = body, type = 0; at < bodyEnd && at < body + 8; at++) {
      type += (buf[at] & 0x7f) * 128 ** (at - body);
      if (buf[at] >= Tag.More || !Number.isSafeInteger(type)) continue;
      if (buf[at] === 0 && at > body) this.rejectPaddingIfStrict(start, 'an extension type');
      return new Extension(type, borrow(buf, at + 1, bodyEnd));
    }
    throw this.error(start, 'expected an extension to open with a type below 2^53');
  }

  overwrite({ kind, body, bodyEnd }: Item, value: unknown): boolean {
    const { buf } = this;
    const size = bodyEnd - body;
    if (kind === Kind.Float) return tryFloat(buf, body, size, value, Order.Little);
    if (kind === Kind.Int) {
      const isFixed = size === 4 && this.settings.dialect !== DIALECT;
      return (
        isWhole(value) &&
        (isFixed || tinySize(value) === size) &&
        tryInteger(buf, body, size, value, Order.Little, true)
      );
    }
    const isAtom = value instanceof Atom && isUint32(value.value) && value.value > 1;
    const atom = isAtom ? value.value : typeof value === 'boolean' ? +value : -1;
    return (
      kind !== Kind.Extension &&
      (integerSize(atom, false) || 1) === size &&
      tryInteger(buf, body, size, atom, Order.Little, false)
    );
  }
}

/** The size of an INT in the tinySSB dialect. */
export function tinySize(value: Integer): number {
  return integerSize(value, true) || 1;
}

function atomKind(buf: Uint8Array, body: number, end: number): Kind {
  if (body === end) return Kind.Null;
  if (buf[body] > 1 || end - body > 4) return Kind.Atom;
  while (++body < end) if (buf[body] !== 0) return Kind.Atom;
  return Kind.Bool;
}
