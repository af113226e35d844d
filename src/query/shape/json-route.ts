// Reads a shape from JSON in one pass. The kernel checks every byte and writes the wanted values to its tape, and
// this builds the result from the tape. On anything that does not fit it gives up, and the general code says why.
import { readDecimal } from '../../core/bytes/float';
import { kernelLoader } from '../../core/bytes/kernel';
import { DecodeError } from '../../core/errors';
import type { BaseCursor } from '../../core/read/cursor';
import { Kind } from '../../core/values/kind';
import { addProperty } from '../../core/values/properties';
import { Item } from '../../core/wire/item';
import { Address, Entry, EntryAt, Limit } from '../../formats/json/check/layout';
import { code } from '../../formats/json/check/pick.as.wasm';
import { PickedText } from '../../formats/json/check/picked-text';
import { type CheckExports, Outcome, Windows } from '../../formats/json/check/windows';
import { dateOfText } from './dates';
import { type Field, type MapShape, type ShapeNode, UNKNOWN } from './node';
import type { NumberColumn } from './number-column';
import { Word, readWords } from './words';

/** Places on the tape are indexes of 32-bit words. */
const enum Tape {
  Start = Address.Tape / 4,
  EntrySize = EntryAt.Size / 4,
  ValueStart = EntryAt.Start / 4,
  Payload = EntryAt.Payload / 4,
  /** The bits of a head that hold its `Entry`. The ordinal of a field lies above them. */
  EntryBits = 8,
  EntryMask = 0xff,
}

/** The builder recurses once for each level of the input that it picks from. */
const MOST_DEPTH = 256;
/** `numberRows` has one bit of a small integer for each column. */
const MOST_NUMBER_COLUMNS = 30;

const loadRoute = /* @__PURE__ */ kernelLoader(
  code,
  (exports: CheckExports, memory) => new JsonRoute(new Windows(exports, memory), memory),
);

/**
 * Reads the list or the map under the cursor, or a sequence that has not moved, by the plan that `planOf` made of
 * the node. Returns `undefined` if it gives up.
 */
export function readByKernel(reader: BaseCursor, node: ShapeNode, plan: Uint8Array): unknown {
  return loadRoute()?.read(reader, node, plan);
}

/** Every method that builds a value returns `undefined` to give up. */
class JsonRoute {
  private readonly words: Int32Array;
  private readonly floats: Float64Array;
  private readonly texts: PickedText;
  /** The plan that is in the kernel's memory. */
  private plan: Uint8Array | undefined = undefined;
  /** Set only during a read, so that no input is kept alive. */
  private reader: BaseCursor | undefined = undefined;
  /** The entry to be read next. */
  private next = 0;
  /** Holds a scalar that the general code reads. */
  private readonly scalar = new Item(new Item(new Item()));

  constructor(
    private readonly windows: Windows,
    memory: ArrayBuffer,
  ) {
    this.words = new Int32Array(memory);
    this.floats = new Float64Array(memory);
    this.texts = new PickedText(memory);
  }

  read(reader: BaseCursor, node: ShapeNode, plan: Uint8Array): unknown {
    const { windows } = this;
    const { item } = reader;
    if (plan !== this.plan) windows.memory.set((this.plan = plan), Address.Plan);
    windows.open(reader, item, MOST_DEPTH);
    this.reader = reader;
    try {
      if (!this.nextWindow()) return undefined;
      if (item.kind === Kind.None) return this.container(Entry.List, node);
      const value = this.value(this.take(), node);
      if (value === undefined || this.take() !== Entry.Close) return undefined;
      // The next move need not scan the same bytes again.
      item.end = windows.accepted;
      return value;
    } catch (error) {
      // The general code was given a string that the kernel had not yet checked to its end.
      if (error instanceof DecodeError) return undefined;
      throw error;
    } finally {
      this.reader = undefined;
    }
  }

  private nextWindow(): boolean {
    this.next = Tape.Start;
    this.texts.forget();
    return this.windows.step(this.reader!) !== Outcome.Stuck;
  }

  /** Steps to the next entry, and returns its head. That is `EndOfWindow` only if the kernel is stuck. */
  private take(): number {
    const head = this.words[this.next];
    if (head === Entry.EndOfWindow) return this.takeFromNextWindow();
    this.next += Tape.EntrySize;
    return head;
  }

  private takeFromNextWindow(): number {
    while (this.nextWindow()) if (this.words[Tape.Start] !== Entry.EndOfWindow) return this.take();
    return Entry.EndOfWindow;
  }

  /** Builds the value of the entry that was taken last. */
  private value(head: number, node: ShapeNode): unknown {
    const entry: Entry = head & Tape.EntryMask;
    const payload = (this.next - Tape.EntrySize + Tape.Payload) | 0;
    const { words } = this;
    switch (entry) {
      case Entry.SmallInt:
        return this.fitted(words[payload], Kind.Int, node);
      case Entry.AsciiText:
        return this.fitted(this.texts.ascii(words[payload], words[payload + 1]), Kind.String, node);
      case Entry.Map:
      case Entry.List:
        return this.container(entry, node);
      default:
        return this.rarerScalar(entry, payload, node);
    }
  }

  /** It is apart from `value` so that the engine can inline that. */
  private rarerScalar(entry: Entry, payload: number, node: ShapeNode): unknown {
    const { words } = this;
    switch (entry) {
      case Entry.Null:
        return this.fitted(null, Kind.Null, node);
      case Entry.False:
      case Entry.True:
        return this.fitted(entry === Entry.True, Kind.Bool, node);
      case Entry.Float:
        return this.fitted(this.floats[payload >> 1], Kind.Float, node);
      case Entry.LongFloat: {
        const { buf, view } = this.reader!;
        const shift = this.windows.start - Address.Window;
        return this.fitted(
          readDecimal(buf, words[payload] + shift, words[payload + 1] + shift, view),
          Kind.Float,
          node,
        );
      }
      case Entry.Utf16Text:
        return this.fitted(this.texts.utf16(words[payload], words[payload + 1]), Kind.String, node);
      default:
        return entry === Entry.Unread ? this.byGeneralCode(node) : undefined;
    }
  }

  private fitted(value: unknown, kind: Kind, node: ShapeNode): unknown {
    return (node.readyKinds >> kind) & 1 ? value : this.converted(value, node);
  }

  /** Fits a scalar to words that may change it. The two usual cases need no second look at the input. */
  private converted(value: unknown, node: ShapeNode): unknown {
    const first = node.words[0];
    if (first === Word.Int && Number.isSafeInteger(value)) return value;
    const date = first === Word.Date && typeof value === 'string' ? dateOfText(value) : undefined;
    return date ?? this.byGeneralCode(node);
  }

  private byGeneralCode({ words }: ShapeNode): unknown {
    const { scalar } = this;
    const reader = this.reader!;
    const address = this.words[this.next - Tape.EntrySize + Tape.ValueStart];
    const start = this.windows.start + address - Address.Window;
    // Any value reads as the first element of a list that opens just before it.
    scalar.up.kind = Kind.List;
    scalar.up.body = start;
    reader.readItem(scalar.up, start, 0, scalar);
    return readWords(reader, scalar, words);
  }

  private container(entry: Entry, { element, map, readyKinds }: ShapeNode): unknown {
    if (entry === Entry.Map && map !== undefined) {
      return map.rest === undefined ? this.record(map) : this.dictionary(map, map.rest);
    }
    if (entry === Entry.List && element !== undefined) return this.list(element);
    // Only `'unknown'` takes a container as it stands, and it takes both kinds.
    if ((readyKinds & (1 << Kind.Map)) === 0) return undefined;
    return entry === Entry.List ? this.list(UNKNOWN) : this.dictionary(undefined, UNKNOWN);
  }

  private list(element: ShapeNode): unknown[] | undefined {
    const values: unknown[] = [];
    for (let head = this.take(); head !== Entry.Close; head = this.take()) {
      const value = this.value(head, element);
      if (value === undefined) return undefined;
      values.push(value);
      if (element.map?.numberColumns !== undefined) {
        this.numberRows(element.map.fields, element.map.numberColumns);
      }
    }
    return values;
  }

  /**
   * The fast path for columns of numbers. It moves whole records from the tape to the columns, and stops before the
   * first one that is out of the ordinary or that the window cuts.
   */
  private numberRows(fields: readonly Field[], columns: readonly NumberColumn[]): void {
    const { words, floats } = this;
    const width = columns.length;
    if (width > MOST_NUMBER_COLUMNS) return;
    // Every record takes more than four bytes of the window.
    for (const column of columns) column.makeRoom(Limit.Window / 4);
    let row = columns[0].count;
    for (let at = this.next; words[at] === Entry.Map; this.next = at += Tape.EntrySize, row++) {
      let missing = (1 << width) - 1;
      for (let i = 0; i < width; i++) {
        const head = words[(at += Tape.EntrySize)];
        const entry = head & Tape.EntryMask;
        const which = (head >> Tape.EntryBits) - 1;
        if (entry === Entry.SmallInt) columns[which].cells[row] = words[at + Tape.Payload];
        else if (entry === Entry.Float && (fields[which].node.readyKinds & (1 << Kind.Float)) !== 0) {
          columns[which].cells[row] = floats[(at + Tape.Payload) >> 1];
        } else break;
        missing &= ~(1 << which);
      }
      if (missing !== 0 || words[(at += Tape.EntrySize)] !== Entry.Close) break;
    }
    for (const column of columns) column.count = row;
  }

  private record(shape: MapShape): unknown {
    const { fields } = shape;
    let head = this.take();
    for (; head > Tape.EntryMask; head = this.take()) {
      const field = fields[(head >> Tape.EntryBits) - 1];
      if (field.value !== undefined) break;
      const isNull = field.isOptional && (head & Tape.EntryMask) === Entry.Null;
      if ((field.value = isNull ? null : this.value(head, field.node)) === undefined) break;
    }
    const result = head === Entry.Close ? shape.finish() : undefined;
    if (result === undefined) shape.clear();
    return result;
  }

  /** Builds a map of which every key is wanted. A key that is no named field has an entry of its own. */
  private dictionary(shape: MapShape | undefined, rest: ShapeNode): unknown {
    const result: Record<string, unknown> = {};
    for (let head = this.take(); head !== Entry.Close; head = this.take()) {
      const field = head > Tape.EntryMask ? shape!.fields[(head >> Tape.EntryBits) - 1] : undefined;
      const name = field?.name ?? (this.value(head, UNKNOWN) as string | undefined);
      if (name === undefined || Object.hasOwn(result, name)) return undefined;
      const isNull = field?.isOptional && (head & Tape.EntryMask) === Entry.Null;
      const value = isNull ? null : this.value(field ? head : this.take(), field?.node ?? rest);
      if (value === undefined) return undefined;
      addProperty(result, name, value);
    }
    const isWhole = shape?.fields.every(({ name, isOptional }) => isOptional || Object.hasOwn(result, name));
    return isWhole === false ? undefined : result;
  }
}
