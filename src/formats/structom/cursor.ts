import { type Integer, readFloat64, staged } from '../../core/bytes/numbers';
import { showByte } from '../../core/errors';
import type { Settings } from '../../core/options';
import { ScanningCursor } from '../../core/read/scanning-cursor';
import { type Step, keyAt } from '../../core/search/step';
import { Kind } from '../../core/values/kind';
import type { Rich } from '../../core/values/values';
import { End, Item } from '../../core/wire/item';
import { RootKind } from '../../core/wire/source';
import { isPaddedLeb, readLeb } from './leb128';
import { overwrite, readInt, readRich } from './scalars';
import { skip, skipLeb } from './scan';
import { FORMAT, Id, KINDS, Leb, WIDTHS } from './wire';

/** `Item.formatNote` holds the type id. */
export class StructomCursor extends ScanningCursor {
  /**
   * The first of the spare items that a scan for a container's end uses, so that it does not change the cursor's own.
   */
  private readonly scout = new Item(new Item());

  /** A bare input is a value alone, without the declaration path (a zero byte) that a file starts with. */
  constructor(
    settings: Settings,
    private readonly isBare = false,
  ) {
    super(FORMAT, settings, RootKind.Value);
  }

  protected blank(): StructomCursor {
    return new StructomCursor(this.settings, this.isBare);
  }

  override readPreamble(): number {
    if (this.isBare) return 0;
    if (this.buf.length === 0) throw this.overrun(this.root, 0, 'the declaration path');
    if (this.buf[0] !== 0) {
      throw this.error(0, 'a file that names a declaration is not supported', 'unsupported');
    }
    return 1;
  }

  readItem(parent: Item, at: number, index: number, into: Item): boolean {
    const { buf } = this;
    const isAny =
      index < parent.childCount &&
      parent.depth >= 0 &&
      buf[index & 1 ? parent.valueType : parent.keyType] === Id.Any;
    return (isAny && this.readUsual(at, index, into)) || this.readTyped(parent, at, index, into);
  }

  /**
   * A fast path for the forms that our builder writes most: a small map, a short string or a small integer, each as an
   * `any`. Returns false for any other.
   */
  private readUsual(at: number, index: number, into: Item): boolean {
    const { buf } = this;
    if (at + 4 >= buf.length) return false;
    const id = buf[at];
    const first = buf[at + 1];
    if (id === Id.Map) {
      const count = 2 * buf[at + 3];
      if (
        first !== Id.Any ||
        buf[at + 2] !== Id.Any ||
        count >= 2 * Leb.More ||
        at + 4 + count > buf.length
      ) {
        return false;
      }
      this.place(into, Kind.Map, at, at + 4, End.Unknown);
      into.childCount = count;
      into.keyType = at + 1;
      into.valueType = at + 2;
    } else if (first >= Leb.More) return false;
    else if (id === Id.Vint) this.place(into, Kind.Int, at, at + 1, at + 2);
    else if (id === Id.Str && at + 2 + first <= buf.length) {
      this.place(into, Kind.String, at, at + 2, at + 2 + first);
    } else return false;
    into.formatNote = id;
    into.index = index;
    return true;
  }

  override afterKey({ childCount, keyType }: Item, at: number, index: number, step: Step): number {
    const { buf } = this;
    const isAny = buf[keyType] === Id.Any;
    const text = at + (isAny ? 2 : 1);
    const end = text + step.size;
    if (index >= childCount || step.size >>> 0 >= Leb.More || end > buf.length) return -1;
    const isSized = buf[isAny ? at : keyType] === Id.Str && buf[text - 1] === step.size;
    return isSized && keyAt(buf, this.view, text, step) ? end : -1;
  }

  private readTyped(parent: Item, at: number, index: number, into: Item): boolean {
    const { buf } = this;
    let type = -1;
    if (parent.kind !== Kind.None) {
      if (index >= parent.childCount) {
        parent.end = at;
        return false;
      }
      type = index % 2 === 0 ? parent.keyType : parent.valueType;
    }
    let id = type < 0 ? Id.Any : buf[type];
    let body = at;
    while (id === Id.Any) {
      body = this.skipType((type = body));
      id = buf[type];
    }
    const kind = KINDS[id];
    if (kind === Kind.List || kind === Kind.Map) this.placeContainer(into, kind, at, body, type);
    else {
      let end = body + WIDTHS[id];
      if (end === body) end = this.skipLeb(body, id === Id.Vint);
      if (id >= Id.Bint && id <= Id.Str) end += this.readSize(body, (body = end));
      if (end > buf.length) throw this.overlong(parent, at, end - body);
      this.place(into, kind, at, body, end);
    }
    into.formatNote = id;
    into.index = index;
    return true;
  }

  private placeContainer(into: Item, kind: Kind, start: number, countAt: number, type: number): void {
    const { buf } = this;
    const keyType = type + 1;
    const valueType =
      kind === Kind.List ? keyType : buf[keyType] < Id.Arr ? keyType + 1 : this.skipType(keyType);
    const body = this.skipLeb(countAt, false);
    const entries = this.readSize(countAt, body);
    const count = kind === Kind.Map ? 2 * entries : entries;
    const keyWidth = WIDTHS[buf[keyType]];
    const valueWidth = WIDTHS[buf[valueType]];
    const isFixed = keyWidth > 0 && valueWidth > 0;
    // If the children have no fixed width, each still takes at least one byte.
    const leastEnd = body + (isFixed ? (count * (keyWidth + valueWidth)) / 2 : count);
    if (leastEnd > buf.length) throw this.overrun(into, start, `a container of ${entries} entries`);
    this.place(into, kind, start, body, isFixed ? leastEnd : End.Unknown);
    into.childCount = count;
    into.keyType = keyType;
    into.valueType = valueType;
  }

  /** Checks a whole type, and returns the offset after it. */
  private skipType(start: number): number {
    const { buf } = this;
    let at = start;
    for (let pending = 1; pending > 0; pending--) {
      if (at >= buf.length) throw this.overrun(this.root, at, 'a type');
      const id = buf[at++];
      if (id === Id.Arr || id === Id.Map) {
        pending += id === Id.Map ? 2 : 1;
        if (at - start > 2) this.checkDepth((at - start) / 2 - 1, start);
      } else if (KINDS[id] === Kind.None && id !== Id.Any) {
        if (id >= Id.Declared) throw this.error(at - 1, 'structs and enums are not supported', 'unsupported');
        throw this.error(at - 1, `expected a type id, found ${showByte(id)}`);
      }
    }
    return at;
  }

  private skipLeb(at: number, signed: boolean): number {
    const { buf } = this;
    if (at < buf.length && buf[at] < Leb.More) return at + 1;
    const end = skipLeb(buf, at, buf.length);
    if (end < 0 && at + Leb.MostBytes > buf.length) throw this.overrun(this.root, at, 'a number');
    if (end < 0) throw this.error(at, 'a variable-length integer has over 10 bytes');
    if (isPaddedLeb(buf, at, end, signed)) this.rejectPaddingIfStrict(at, 'a variable-length integer');
    return end;
  }

  /** A size above 2^53 is rounded, which does no harm, as no input is that large. */
  private readSize(start: number, end: number): number {
    return end - start === 1 ? this.buf[start] : Number(readLeb(this.buf, start, end, false));
  }

  override mayGrow(): boolean {
    return true;
  }

  protected scanRest(container: Item, at: number, index: number): number {
    const { buf } = this;
    let parent = container;
    let child = this.scout;
    for (let depth = container.depth; ;) {
      const keyId = buf[parent.keyType];
      const valueId = buf[parent.valueType];
      for (const { childCount } = parent; index < childCount; index++) {
        const next = skip(buf, at, buf.length, index & 1 ? valueId : keyId);
        if (next < 0) break;
        at = next;
      }
      if (index === parent.childCount) {
        if (parent === container) return at;
        child = parent;
        index = child.index + 1;
        parent = --depth === container.depth ? container : child.up;
      } else if (this.readItem(parent, at, index++, child) && child.end !== End.Unknown) at = child.end;
      else {
        this.checkDepth(++depth, at);
        at = child.body;
        index = 0;
        parent = child;
        child = child.down ??= new Item(child);
      }
    }
  }

  override findKey(map: Item, step: Step, into: Item): boolean {
    // A strict reader must refuse padded integers, and `skip` does not look for them.
    if (this.settings.strict) return super.findKey(map, step, into);
    const { buf } = this;
    const keyId = buf[map.keyType];
    const valueId = buf[map.valueType];
    const header = keyId === Id.Any ? 2 : 1;
    let at = map.body;
    let index = 0;
    while (index < map.childCount) {
      const valueAt = skip(buf, at, buf.length, keyId);
      if (valueAt < 0 || (keyId === Id.Any ? buf[at] : keyId) !== Id.Str) break;
      if (valueAt - at - header === step.size && keyAt(buf, this.view, at + header, step)) {
        this.readItem(map, valueAt, index + 1, into);
        into.entry = at;
        return true;
      }
      at = skip(buf, valueAt, buf.length, valueId);
      if (at < 0 && this.readItem(map, valueAt, index + 1, into)) at = this.endOf(into);
      index += 2;
    }
    return this.findKeyFrom(map, at, index, step, into);
  }

  override findElement(list: Item, index: number, into: Item): boolean {
    const width = WIDTHS[this.buf[list.valueType]];
    if (index >= list.childCount) return false;
    return width > 0
      ? this.readEntry(list, list.body + index * width, index, into)
      : super.findElement(list, index, into);
  }

  override isByteList(item: Item): boolean {
    return item.kind === Kind.List && this.buf[item.valueType] === Id.U8;
  }

  /** A cursor from `keyCursor` cannot see the key's parent, so such a key is taken to have no type of its own. */
  override hasOwnType({ up, index, depth }: Item): boolean {
    if (depth === 0) return this.rootKind !== RootKind.Key;
    return this.buf[index % 2 === 0 ? up.keyType : up.valueType] === Id.Any;
  }

  override hasLength(): boolean {
    return false;
  }

  readInt(item: Item): Integer {
    return readInt(this, item);
  }

  override readFloat({ formatNote, body }: Item): number {
    return formatNote === Id.F64
      ? readFloat64(this.buf, this.view, body, true)
      : staged(this.buf, body, 4).getFloat32(0, true);
  }

  override readBool({ body }: Item): boolean {
    if (this.buf[body] > 1) {
      throw this.error(body, `expected a bool to be 0x00 or 0x01, found ${showByte(this.buf[body])}`);
    }
    return this.buf[body] === 1;
  }

  override readRich(item: Item): Rich {
    return readRich(this, item);
  }

  overwrite(item: Item, value: unknown): boolean {
    return overwrite(this.buf, item, value);
  }
}
