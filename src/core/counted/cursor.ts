// @per-format
import { ScanningCursor } from '../read/scanning-cursor';
import type { CompiledPath } from '../search/path';
import { type Step, keyAt } from '../search/step';
import { KIND_NAMES, Kind, isContainer } from '../values/kind';
import { type Header, type ReadHeader, FastOffset, Scan, newHeader } from '../wire/header';
import { End, type Item } from '../wire/item';
import { Scanner } from './scanner';
import { type CountedInput, skip } from './skip';
import { TableColumn, Mark } from './table';

const header = /* @__PURE__ */ newHeader();

/**
 * The cursor that MessagePack and CBOR share. Their containers declare a count of children and no length in bytes, so
 * the end of one is found by passing over its children.
 *
 * `Item.formatNote` holds a value's first byte, and `Item.childCount` may be `Mark.Indefinite`. The fast paths do not
 * check for headers that are longer than they need be, so a strict cursor leaves those headers to the general code.
 */
export abstract class CountedCursor extends ScanningCursor implements CountedInput {
  abstract readonly table: Uint8Array;
  abstract readonly readHeader: ReadHeader;
  abstract readonly shortText: number;
  abstract readonly shortTexts: number;
  /** The offset of each value of a sequence, and then the end of the last, if the stream's framing has found them. */
  bounds: readonly number[] | undefined = undefined;
  private scanner: Scanner | undefined = undefined;

  override attach(buf: Uint8Array): void {
    super.attach(buf);
    this.bounds = undefined;
  }

  readItem(parent: Item, at: number, index: number, into: Item): boolean {
    if (index >= parent.childCount && this.endsAt(parent, at, index)) return false;
    if (!this.readCommonHeader(at, into)) this.placeAny(at, into);
    into.index = index;
    return true;
  }

  /** Whether the parent ends at `at`. It is called once the declared count is used up, or if the parent has none. */
  private endsAt(parent: Item, at: number, index: number): boolean {
    if (parent.depth < 0) return at >= parent.bodyEnd;
    if (parent.childCount === Mark.Indefinite) {
      if (this.buf[at++] !== Mark.Break || (parent.kind === Kind.Map && index % 2 === 1)) return false;
    }
    parent.end = at;
    return true;
  }

  /** Reads a valid header of up to three bytes that the table fully describes. Returns false for any other. */
  private readCommonHeader(at: number, into: Item): boolean {
    const { buf, table } = this;
    if (at >= this.size) return false;
    const first = buf[at];
    const kind = table[TableColumn.Type + first];
    let body = at + 1;
    let end = at + table[first];
    if (end === at) {
      const width = table[TableColumn.Width + first];
      body += width;
      if (kind > Kind.Map || width > 2 || body > this.size || this.settings.strict === true) return false;
      let size = width === 0 ? table[TableColumn.Amount + first] : buf[at + 1];
      if (width === 2) size = (size << 8) | buf[at + 2];
      if (kind === Kind.Map) size <<= 1;
      end = body + size;
    }
    if (end > this.size) return false;
    if (kind === Kind.List || kind === Kind.Map) {
      into.childCount = end - body;
      end = End.Unknown;
    }
    into.formatNote = first;
    return this.place(into, kind, at, body, end);
  }

  /** Fills in the item for a value with any header. It throws if the header is damaged. */
  protected placeAny(at: number, into: Item): void {
    this.placeHeader(into, at, at, this.headerAt(at));
  }

  /**
   * Reads the header at `at`, and throws if the input is too short for the size that it declares. The next call
   * overwrites the result.
   */
  protected headerAt(at: number): Header {
    const { buf, root } = this;
    if (!this.readHeader(buf, at, this.size, header)) throw this.overrun(root, at, 'a value');
    const { type, body, size } = header;
    if (header.padded) this.rejectPaddingIfStrict(at, 'a header');
    if (type === Mark.Tag || body + size <= this.size) return header;
    if (!isContainer(type)) throw this.overlong(root, at, size);
    throw this.overrun(root, at, `a ${KIND_NAMES[type]} of ${type === Kind.Map ? size / 2 : size} entries`);
  }

  /** Fills in an item from its header, which lies at `head`. That is after `start` if the value has CBOR tags. */
  protected placeHeader(into: Item, start: number, head: number, { type, body, size }: Header): void {
    this.place(into, type, start, body, isContainer(type) || size < 0 ? End.Unknown : body + size);
    into.childCount = isContainer(type) || size < 0 ? size : 0;
    into.formatNote = this.buf[head];
  }

  /**
   * Finds the item's end without passing the same bytes twice. It adds up the children that are still unread at each
   * level that the cursor has entered, and passes them all in one `skip`.
   */
  override findEnd(item: Item): number {
    let inner = item;
    let owed = 0;
    for (; inner.end === End.Unknown && inner.entered && inner.childCount > 0; inner = inner.down!) {
      owed += inner.childCount - inner.down!.index - 1;
    }
    const isOpen = inner.end === End.Unknown;
    if (isOpen && inner.childCount < 0) return super.findEnd(item);
    const end = skip(this, isOpen ? inner.body : inner.end, isOpen ? owed + inner.childCount : owed);
    return end < 0 ? super.findEnd(item) : (item.end = end);
  }

  override advance(item: Item): boolean {
    const { up } = item;
    const index = (item.index + 1) | 0;
    if (up.kind !== Kind.List || index >= up.childCount) return this.advanceAny(item);
    const at = item.end === End.Unknown ? this.findEnd(item) : item.end;
    if (!this.readCommonHeader(at, item)) this.placeAny(at, item);
    item.entry = at;
    item.index = index;
    return true;
  }

  private advanceAny(item: Item): boolean {
    const { bounds } = this;
    const { index } = item;
    if (bounds !== undefined && item.depth === 0 && index >= 0 && bounds[index] === item.start) {
      item.end = bounds[index + 1];
    }
    return super.advance(item);
  }

  protected scanRest(container: Item, at: number, index: number): number {
    const { childCount, kind } = container;
    const scanner = (this.scanner ??= new Scanner(this.format, this.readHeader));
    if (childCount >= 0) scanner.start(at, childCount - index);
    else scanner.start(at, kind === Kind.Map ? index % 2 : 0, kind);
    if (scanner.run(this.buf, this.size, this.settings.maxDepth) && scanner.at <= this.size) {
      return scanner.at;
    }
    throw this.overrun(container, container.start, `a ${KIND_NAMES[container.kind as number]}`);
  }

  /** Takes the same steps as the general code, but in so few calls that the engine inlines them. */
  override followAll(from: Item, { steps }: CompiledPath): Item | undefined {
    let item: Item | undefined = from;
    for (let i = 0; i < steps.length && item !== undefined; i++) {
      const step = steps[i];
      const child: Item | undefined = item.down;
      if (item.kind !== Kind.Map || child === undefined || step.size < 0) item = this.follow(item, step);
      else item = this.findKey(item, step, child) ? child : undefined;
    }
    return item;
  }

  override findKey(map: Item, step: Step, into: Item): boolean {
    const count = map.childCount | 0;
    if (count < 0 || this.size > FastOffset.Most || this.settings.strict === true) {
      return super.findKey(map, step, into);
    }
    const { buf, table, shortText, shortTexts } = this;
    const limit = this.size | 0;
    const wanted = step.size | 0;
    let at = map.body | 0;
    let index = 0;
    for (; index < count && at < limit; index = (index + 2) | 0) {
      const size = (buf[at] - shortText) | 0;
      const valueAt = (at + 1 + size) | 0;
      let next: number = Scan.Unusual;
      if (size >>> 0 < shortTexts && valueAt < limit) {
        const first = buf[valueAt];
        next = (valueAt + table[first]) | 0;
        if (size === wanted && keyAt(buf, this.view, (at + 1) | 0, step)) {
          if (next > valueAt && next <= limit) {
            into.formatNote = first;
            this.place(into, table[TableColumn.Type + first], valueAt, (valueAt + 1) | 0, next);
          } else if (!this.readCommonHeader(valueAt, into)) break;
          into.entry = at;
          into.index = (index + 1) | 0;
          return true;
        }
        if (next === valueAt) next = skip(this, valueAt, 1) | 0;
      }
      if (next < 0 || next > limit) {
        // The general code takes this one entry.
        if (this.readEntry(map, at, index, into) && this.matches(into.key!, step)) return true;
        next = this.endOf(into) | 0;
      }
      at = next;
    }
    return this.findKeyFrom(map, at, index, step, into);
  }

  override afterKey({ childCount }: Item, at: number, index: number, step: Step): number {
    const { buf } = this;
    const end = at + 1 + step.size;
    if (index >= childCount || step.size >>> 0 >= this.shortTexts || end > this.size) return -1;
    return buf[at] === this.shortText + step.size && keyAt(buf, this.view, at + 1, step) ? end : -1;
  }

  override findElement(list: Item, index: number, into: Item): boolean {
    if (list.childCount >= 0 && index >= list.childCount) return false;
    const at = list.childCount < 0 || this.settings.strict ? -1 : skip(this, list.body, index);
    return at < 0 ? super.findElement(list, index, into) : this.readEntry(list, at, index, into);
  }

  override mayGrow(): boolean {
    return true;
  }

  override hasLength(): boolean {
    return false;
  }
}
