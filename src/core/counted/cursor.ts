// @per-format
import { ScanningCursor } from '../read/scanning-cursor';
import { type Step, keyAt } from '../search/step';
import { KIND_NAMES, Kind, isContainer } from '../values/kind';
import { type Header, type ReadHeader, FastOffset, newHeader } from '../wire/header';
import { End, type Item } from '../wire/item';
import { Scanner } from './scanner';
import { type Grammar, skip } from './skip';
import { Column, Mark } from './table';

const header = /* @__PURE__ */ newHeader();
/** A scan calls no code of a user's, so all the cursors of a format share one scanner. */
let scanner: Scanner | undefined;

/**
 * A cursor for a format whose containers have counts and no lengths. `Item.wire` holds a value's first byte, and
 * `childCount` may be `Mark.Indefinite`. The fast paths do not look for padding, so a strict cursor takes none.
 */
export abstract class CountedCursor extends ScanningCursor implements Grammar {
  abstract readonly table: Uint8Array;
  abstract readonly readHeader: ReadHeader;

  readItem(parent: Item, at: number, index: number, into: Item): boolean {
    if (index >= parent.childCount && this.endsAt(parent, at, index)) return false;
    if (!this.placeUsual(at, into)) this.placeAny(at, into);
    into.index = index;
    return true;
  }

  /** Whether a parent that counts no further children, or none at all, ends here. */
  private endsAt(parent: Item, at: number, index: number): boolean {
    if (parent.depth < 0) return at >= parent.bodyEnd;
    if (parent.childCount === Mark.Indefinite) {
      if (this.buf[at++] !== Mark.Break || (parent.kind === Kind.Map && index % 2 === 1)) return false;
    }
    parent.end = at;
    return true;
  }

  /** Reads a sound header of up to three bytes that the table explains, or returns false. */
  private placeUsual(at: number, into: Item): boolean {
    const { buf, table } = this;
    if (at >= buf.length) return false;
    const first = buf[at];
    const kind = table[Column.Type + first];
    let body = at + 1;
    let end = at + table[first];
    if (end === at) {
      const width = table[Column.Width + first];
      body += width;
      if (kind > Kind.Map || width > 2 || body > buf.length || this.settings.strict) return false;
      let size = width === 0 ? table[Column.Amount + first] : buf[at + 1];
      if (width === 2) size = (size << 8) | buf[at + 2];
      if (kind === Kind.Map) size <<= 1;
      end = body + size;
    }
    if (end > buf.length) return false;
    if (kind === Kind.List || kind === Kind.Map) {
      into.childCount = end - body;
      end = End.Unknown;
    }
    into.wire = first;
    return this.place(into, kind, at, body, end);
  }

  /** Reads any value's header, or throws. */
  protected placeAny(at: number, into: Item): void {
    this.placeHeader(into, at, at, this.headerAt(at));
  }

  /** The header at `at`, if the input can back it. It is good until the next call. */
  protected headerAt(at: number): Header {
    const { buf, root } = this;
    if (!this.readHeader(buf, at, buf.length, header)) throw this.overrun(root, at, 'a value');
    const { type, body, size } = header;
    if (header.padded) this.padded(at, 'a header');
    if (type === Mark.Tag || body + size <= buf.length) return header;
    if (!isContainer(type)) throw this.overlong(root, at, size);
    throw this.overrun(root, at, `a ${KIND_NAMES[type]} of ${type === Kind.Map ? size / 2 : size} entries`);
  }

  /** Fills in an item whose own header, at `head`, has been read. */
  protected placeHeader(into: Item, start: number, head: number, { type, body, size }: Header): void {
    this.place(into, type, start, body, isContainer(type) || size < 0 ? End.Unknown : body + size);
    into.childCount = isContainer(type) ? size : 0;
    into.wire = this.buf[head];
  }

  protected scanRest(container: Item, at: number, index: number): number {
    const { childCount, kind } = container;
    if (childCount < 0) return this.scan(container, at, kind === Kind.Map ? index % 2 : 0, kind);
    const end = skip(this, this.buf, at, childCount - index);
    return end >= 0 ? end : this.scan(container, at, childCount - index);
  }

  private scan(container: Item, at: number, owed: number, within?: Kind): number {
    const { buf } = this;
    (scanner ??= new Scanner(this.format, this.readHeader)).start(at, owed, within);
    if (scanner.run(buf, buf.length, this.settings.maxDepth) && scanner.at <= buf.length) return scanner.at;
    throw this.overrun(container, container.start, `a ${KIND_NAMES[container.kind as number]}`);
  }

  override findKey(map: Item, step: Step, into: Item): boolean {
    const { buf, table } = this;
    const count = map.childCount | 0;
    if (count < 0 || buf.length > FastOffset.Most || this.settings.strict) {
      return super.findKey(map, step, into);
    }
    const limit = buf.length | 0;
    const span = (step.size + 1) | 0;
    let at = map.body | 0;
    let index = 0;
    for (; index < count && at < limit; index = (index + 2) | 0) {
      const first = buf[at];
      const keySpan = table[first];
      let next = (at + keySpan) | 0;
      if (keySpan === 0) {
        // Only the general code can tell the text of a key with a longer header.
        if (this.readEntry(map, at, index, into) && this.matches(into.key!, step)) return true;
        next = this.endOf(into) | 0;
      } else if (next >= limit) break;
      else if (
        keySpan === span &&
        table[Column.Type + first] === Kind.String &&
        keyAt(buf, this.view, (at + 1) | 0, step)
      ) {
        if (!this.placeUsual(next, into)) break;
        into.entry = at;
        into.index = (index + 1) | 0;
        return true;
      } else {
        const valueSpan = table[buf[next]];
        next = valueSpan !== 0 ? (next + valueSpan) | 0 : skip(this, buf, next, 1);
        if (next > limit) break;
        if (next < 0) next = this.readEntry(map, at, index, into) ? this.endOf(into) | 0 : limit;
      }
      at = next;
    }
    return this.findKeyFrom(map, at, index, step, into);
  }

  override findElement(list: Item, index: number, into: Item): boolean {
    if (list.childCount >= 0 && index >= list.childCount) return false;
    const at = list.childCount < 0 || this.settings.strict ? -1 : skip(this, this.buf, list.body, index);
    return at < 0 ? super.findElement(list, index, into) : this.readEntry(list, at, index, into);
  }

  override mayGrow(): boolean {
    return true;
  }

  override hasLength(): boolean {
    return false;
  }
}
