import { NO_BYTES } from '../../core/bytes/bytes';
import { type Integer, Order, integerSize, isWhole, putInteger } from '../../core/bytes/numbers';
import { walk } from '../../core/decode/walk';
import type { Settings } from '../../core/options';
import { ScanningCursor } from '../../core/read/scanning-cursor';
import { Kind } from '../../core/values/kind';
import { readBigInteger } from '../../core/wire/big-integers';
import { newHeader } from '../../core/wire/header';
import { End, Item } from '../../core/wire/item';
import type { RootKind } from '../../core/wire/source';
import { Scanner, findZero } from './scan';
import { Control, FORMAT, Limit, Size, readHeader } from './wire';

/** What `Item.formatNote` holds. */
const enum Form {
  Sized,
  Unsized,
  /** A key string: `body` and `bodyEnd` point into the list of key strings. */
  Key,
}

/** The key strings of a stream. Number `i` lies in `buf` from `bounds[2 * i]` to `bounds[2 * i + 1]`. */
export interface KeyStrings {
  readonly buf: Uint8Array;
  readonly bounds: readonly number[];
}

export const NO_KEYS: KeyStrings = { buf: NO_BYTES, bounds: [] };

const header = /* @__PURE__ */ newHeader();
const scanner = /* @__PURE__ */ new Scanner();

export class SplCursor extends ScanningCursor {
  keys: KeyStrings;

  /** If key strings are `given`, the input does not start with a list of them. */
  constructor(
    settings: Settings,
    rootKind: RootKind,
    private readonly given?: KeyStrings,
  ) {
    super(FORMAT, settings, rootKind);
    this.keys = given ?? NO_KEYS;
  }

  protected blank(): SplCursor {
    const twin = new SplCursor(this.settings, this.rootKind, this.given);
    twin.keys = this.keys;
    return twin;
  }

  override readPreamble(): number {
    if (this.given) return 0;
    this.keys = NO_KEYS;
    return this.buf[0] === Control.List && this.buf[1] === Control.ListEnd ? 2 : this.readKeyStrings();
  }

  private readKeyStrings(): number {
    const input = this.root.up;
    const list = new Item(input);
    const text = new Item(list);
    const bounds: number[] = [];
    if (!this.readItem(input, 0, 0, list)) throw this.overrun(input, 0, 'the list of key strings');
    if (list.kind !== Kind.List) {
      throw this.error(0, 'expected the stream to open with a list of key strings');
    }
    for (let at = list.body; this.readItem(list, at, 0, text); at = text.end) {
      if (text.kind !== Kind.String) throw this.error(at, 'expected only strings in the list of key strings');
      if (bounds.length === 2 * Limit.Keys) throw this.error(at, 'there are over 112 key strings');
      this.checkText(text);
      bounds.push(text.body, text.bodyEnd);
    }
    this.keys = { buf: this.buf, bounds };
    return list.end;
  }

  readItem(parent: Item, at: number, _index: number, into: Item): boolean {
    const { buf } = this;
    const limit = parent.bodyEnd;
    if (parent.formatNote !== Form.Unsized) {
      if (at >= limit) return false;
    } else if (at < limit && buf[at] === Control.ListEnd) {
      parent.end = at + 1;
      return false;
    }
    if (!readHeader(buf, at, limit, header)) {
      throw this.overrun(parent, at, at < limit ? 'a length' : 'a list');
    }
    const { body, size, type, padded } = header;
    if (padded) this.rejectPaddingIfStrict(at, 'a length');
    if (type <= Control.LastKey) return this.placeKey(into, at, body, type - Control.FirstKey);
    const end = size === Size.None ? End.Unknown : body + size;
    if (end > limit) throw this.overlong(parent, at, size + 1);
    const hasTrailer = size !== Size.None && type <= Control.String;
    if (hasTrailer && buf[end - 1] !== (type === Control.List ? Control.ListEnd : 0)) {
      throw this.error(
        end - 1,
        `the ${type === Control.List ? 'list' : 'string'} does not end where its length says`,
      );
    }
    this.place(into, kindOf(type), at, body, end);
    into.formatNote = size === Size.None ? Form.Unsized : Form.Sized;
    if (hasTrailer) into.bodyEnd--;
    return true;
  }

  private placeKey(into: Item, start: number, end: number, number: number): true {
    const { bounds } = this.keys;
    if (2 * number >= bounds.length) throw this.error(start, `there is no key string number ${number}`);
    this.place(into, Kind.String, start, bounds[2 * number], end);
    into.bodyEnd = bounds[2 * number + 1];
    into.formatNote = Form.Key;
    return true;
  }

  override mayGrow(item: Item): boolean {
    while (item.formatNote === Form.Unsized) item = item.up;
    return item.depth < 0;
  }

  protected override scanScalar(item: Item): number {
    const zero = findZero(this.buf, item.body, item.bodyEnd);
    if (zero === item.bodyEnd) throw this.overrun(item, item.start, 'a string');
    item.bodyEnd = zero;
    return zero + 1;
  }

  protected scanRest(list: Item, at: number): number {
    if (scanner.start(at, 1).run(this.buf, list.bodyEnd, list.depth, this.settings.maxDepth)) {
      return scanner.at;
    }
    throw this.overrun(list, list.start, 'a list');
  }

  override payloadOf(item: Item): Uint8Array {
    if (item.formatNote === Form.Key) return this.keys.buf;
    if (item.formatNote === Form.Sized && item.kind === Kind.String) {
      const zero = findZero(this.buf, item.body, item.bodyEnd);
      if (zero < item.bodyEnd) throw this.error(zero, 'the string does not end where its length says');
    }
    return super.payloadOf(item);
  }

  override standsAlone(item: Item): boolean {
    let usesKeys = false;
    if (this.keys.bounds.length > 0) {
      walk(this, item, { scalar: ({ formatNote }) => void (usesKeys ||= formatNote === Form.Key) });
    }
    return !usesKeys;
  }

  readInt(item: Item): Integer {
    const { start, body, bodyEnd } = item;
    const isNegative = this.buf[body - 1] === Control.Negative;
    if (body < bodyEnd ? this.buf[bodyEnd - 1] === 0 : isNegative) {
      this.rejectPaddingIfStrict(start, 'an integer');
    }
    const magnitude = readBigInteger(this, item, Order.Little, false);
    return isNegative && magnitude !== 0 ? -magnitude : magnitude;
  }

  overwrite({ body, bodyEnd }: Item, value: unknown): boolean {
    if (!isWhole(value)) return false;
    const magnitude = value < 0 ? -value : value;
    if (integerSize(magnitude, false) !== bodyEnd - body) return false;
    this.buf[body - 1] = value < 0 ? Control.Negative : Control.Positive;
    putInteger(this.buf, body, bodyEnd - body, magnitude, Order.Little);
    return true;
  }

  override overwritePayload(item: Item, bytes: Uint8Array): boolean {
    if (item.formatNote === Form.Key || (item.kind === Kind.String && bytes.includes(0))) return false;
    return super.overwritePayload(item, bytes);
  }

  override hasLength(list: Item): boolean {
    return list.formatNote === Form.Sized;
  }
}

function kindOf(control: Control): Kind {
  if (control >= Control.Positive) return Kind.Int;
  return control === Control.List ? Kind.List : control === Control.String ? Kind.String : Kind.Bytes;
}
