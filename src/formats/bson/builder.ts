import { hasNul } from '../../core/bytes/ascii';
import { type Integer, Order, fitsInteger } from '../../core/bytes/numbers';
import type { Output } from '../../core/bytes/output';
import { checkItem } from '../../core/decode/check';
import { walk } from '../../core/decode/walk';
import type { Settings } from '../../core/options';
import { KIND_NAMES, Kind } from '../../core/values/kind';
import { NANOS_PER_MS } from '../../core/values/timestamp';
import { uuidBytes } from '../../core/values/uuid-bytes';
import type { Item } from '../../core/wire/item';
import type { Reader } from '../../core/wire/reader';
import { RootKind } from '../../core/wire/source';
import { BaseBuilder } from '../../core/write/builder';
import type { BuilderLevel } from '../../core/write/writer';
import { BsonCursor } from './cursor';
import { writeNpmInstance } from './npm-classes';
import { faultOf } from './plain-cursor';
import { FORMAT, Form, NAMES, SIZES, Size, Subtype, Type, typeNamed } from './wire';

/** In BSON a value's type comes before its key. So writing a key leaves one byte free, which the value fills in. */
export class BsonBuilder extends BaseBuilder {
  /** By depth: the offset of that byte in the element being written. */
  private readonly typeOffsets: number[] = [];
  /** The type of the last value that was written with no key before it, as an edit writes a replacement. */
  fragmentType = Type.Document;

  constructor(settings: Settings, out?: Output) {
    super(FORMAT, settings, out);
  }

  protected openRaw(encoded: Uint8Array, settings: Settings): BsonCursor {
    return new BsonCursor(settings, RootKind.Value).reset(encoded);
  }

  override allowsKey(kind: Kind): boolean {
    return kind === Kind.String;
  }

  protected override begin(kind: Kind): void {
    const { level } = this;
    super.begin(kind);
    if (level.depth === 0 && kind !== Kind.Map) {
      this.refuse(`expected a map as the top value, found ${KIND_NAMES[kind as number]}`);
    }
    if (level.kind === Kind.List) this.writeKey(String(level.count));
    if (kind === Kind.Map) this.writeType(Type.Document);
    else if (kind === Kind.List) this.writeType(Type.Array);
  }

  private writeKey(text: string, size?: number): void {
    this.typeOffsets[this.level.depth] = this.out.claim(1);
    this.out.text(text, size);
    this.out.byte(0);
  }

  private writeType(type: Type): void {
    const { kind, depth } = this.level;
    if (kind === Kind.None) this.fragmentType = type;
    else this.out.buf[this.typeOffsets[depth]] = type;
  }

  private checkLength(length: number): void {
    if (length > Size.Most) this.refuse(`expected a length below 2 GiB, found ${length} bytes`);
  }

  private writeLength(length: number): void {
    this.checkLength(length);
    const at = this.out.claim(Size.Length);
    this.out.view.setInt32(at, length, true);
  }

  protected override checkContainer(level: BuilderLevel): void {
    this.checkLength(this.out.size - level.before + Size.Least);
  }

  writeHeader(kind: Kind, size: number): void {
    this.writeLength(kind === Kind.String ? size + 1 : size + Size.Least);
  }

  override writeTrailer(): void {
    this.out.byte(0);
  }

  protected override writeString(text: string, size: number): void {
    if (this.expectsKey()) {
      this.check(!text.includes('\0'), 'a key with no NUL', text);
      return this.writeKey(text, size);
    }
    this.writeType(Type.String);
    super.writeString(text, size);
  }

  override copyText(source: Uint8Array, start: number, end: number, view: DataView | undefined): boolean {
    return !(this.expectsKey() && hasNul(source, start, end)) && super.copyText(source, start, end, view);
  }

  protected override writeUtf8(
    source: Uint8Array,
    start: number,
    end: number,
    view: DataView | undefined,
  ): void {
    if (this.expectsKey()) {
      this.typeOffsets[this.level.depth] = this.out.claim(1);
      this.appendUtf8(source, start, end, view);
      return this.out.byte(0);
    }
    this.writeType(Type.String);
    super.writeUtf8(source, start, end, view);
  }

  protected writeInt(value: Integer): void {
    const isShort = typeof value === 'number' && (value | 0) === value;
    if (!isShort && !fitsInteger(value, 8, true)) this.refuse('the integer does not fit 64 bits');
    this.writeType(isShort ? Type.Int32 : Type.Int64);
    this.out.integer(value, isShort ? 4 : 8, Order.Little);
  }

  protected override writeFloat(value: number): void {
    this.writeType(Type.Double);
    this.out.float64(value, Order.Little);
  }

  protected override writeNull(): void {
    this.writeType(Type.Null);
  }

  protected override writeBool(value: boolean): void {
    this.writeType(Type.Bool);
    this.out.byte(+value);
  }

  protected override writeTimestamp(nanos: bigint): void {
    const ms = nanos / NANOS_PER_MS;
    if (nanos % NANOS_PER_MS !== 0n) this.refuse('a datetime has no parts of a millisecond');
    if (!fitsInteger(ms, 8, true)) this.refuse('the time does not fit 64 bits of milliseconds');
    this.writeType(Type.Datetime);
    this.out.integer(ms, 8, Order.Little);
  }

  protected override writeBytes(bytes: Uint8Array, subtype = Subtype.Generic): void {
    this.writeType(Type.Binary);
    this.writeLength(bytes.length);
    this.out.byte(subtype);
    this.out.block(bytes);
  }

  protected override writeUuid(text: string): void {
    this.writeBytes(uuidBytes(text), Subtype.Uuid);
  }

  protected override writeExtension(name: number | string, bytes: Uint8Array): void {
    const type = typeNamed(name);
    if (type === undefined) {
      return this.check(false, `one of ${[...NAMES.values()].join(', ')} as the extension type`, name);
    }
    const fault = faultOf(type, bytes, this.settings, this.level.depth);
    if (fault !== undefined) this.refuse(fault);
    if (type === Type.Binary) return this.writeBytes(bytes.subarray(1), bytes[0]);
    const isText = SIZES[type] === Form.String;
    this.writeType(type);
    if (isText) this.writeHeader(Kind.String, bytes.length);
    else if (type === Type.CodeWithScope) this.writeLength(bytes.length + Size.Length);
    this.out.block(bytes);
    if (isText) this.writeTrailer();
  }

  writeInstance(value: unknown): boolean {
    return writeNpmInstance(this, value);
  }

  /** Writes an integer as an int64, even if it would fit 32 bits. */
  int64(value: bigint): void {
    this.begin(Kind.Int);
    this.writeInt(value);
    this.done(value);
  }

  /** Encodes the scope of a piece of code, within the depth that is left here. */
  encodeScope(scope: unknown): Uint8Array {
    const maxDepth = this.settings.maxDepth - this.level.depth;
    return new BsonBuilder({ ...this.settings, maxDepth, sequence: false }).value(scope).finish();
  }

  override copyExactly(reader: Reader, item: Item): boolean {
    if (reader.format !== FORMAT || item.formatNote === Type.Key || this.expectsKey()) return false;
    checkItem(reader, item);
    // The general code will say which value is too deep.
    if (!isShallow(reader, item, this.settings.maxDepth - this.level.depth)) return false;
    this.begin(item.kind);
    this.writeType(item.formatNote);
    this.out.block(reader.buf.subarray(item.start, item.end));
    this.done('(copy)');
    return true;
  }
}

/** Whether a value has at most this many levels of containers. */
function isShallow(reader: Reader, root: Item, levels: number): boolean {
  if (reader.settings.maxDepth - root.depth <= levels || root.end - root.start < levels * Size.Least) {
    return true;
  }
  let deepest = 0;
  walk(reader, root, {
    scalar: () => undefined,
    open: (item) => (deepest = Math.max(deepest, item.depth - root.depth + 1)),
  });
  return deepest <= levels;
}
