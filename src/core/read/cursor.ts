// @per-format
import type { Cursor } from './api';
import { type Input, borrow, toBytes } from '../bytes/bytes';
import type { Duration } from '../values/duration';
import { InsituError } from '../errors';
import { Item } from './item';
import { type Key, toStep } from '../search/step';
import { KIND_NAMES, Kind, type KindName, isContainer } from '../values/kind';
import { materialize } from './materialize';
import { type Path, singlePath, toCompiledKey } from '../search/path';
import { Reader, RootKind } from './reader';
import { equalsScalar, patchScalar } from './scalars';
import type { Timestamp } from '../values/timestamp';
import type { Atom, Extension, Fd, Rich, Scalar, Uuid, Value } from '../values/values';

/** The public cursor, for every format. Its members are documented on `Cursor`. */
export abstract class BaseCursor extends Reader implements Cursor {
  readonly root = new Item(new Item());
  /** Where the cursor stands. */
  item = this.root;

  /** A cursor of the same format and settings, on no input. */
  protected abstract blank(): BaseCursor;
  /** Reads whatever comes before the first value, and returns that value's offset. */
  protected readPreamble?(): number;

  /** Whether the item says its own type. An item of a typed or packed container does not. */
  hasOwnType(_item: Item): boolean {
    return true;
  }

  /** Whether the item's bytes mean the same anywhere else. */
  standsAlone(item: Item): boolean {
    return this.hasOwnType(item);
  }

  /** Where the item starts, with any length that its parent holds for it. */
  framedStart(item: Item): number {
    return item.start;
  }

  /** Whether the container's header holds its length, which an edit inside it must mend. */
  hasLength(_container: Item): boolean {
    return true;
  }

  kind(): KindName {
    const { item } = this;
    if (item.kind === Kind.None) throw this.mismatch(item, 'a value');
    return KIND_NAMES[item.kind];
  }

  start(): number {
    return this.item.start;
  }

  end(): number {
    return this.endOf(this.item);
  }

  depth(): number {
    return this.item.depth;
  }

  enter(): boolean {
    const { item } = this;
    if (!isContainer(item.kind)) return false;
    const child = this.below(item);
    return this.readEntry(item, item.body, 0, child) && this.moveTo(child);
  }

  next(): boolean {
    const { item } = this;
    return (item.depth > 0 || this.rootKind === RootKind.Sequence) && this.advance(item);
  }

  leave(levels = 1): void {
    let { item } = this;
    let left = levels;
    for (; left > 0 && item.depth > 0; left--) item = item.up;
    if (left !== 0) this.cannotLeave(levels);
    this.item = item;
  }

  private cannotLeave(levels: number): never {
    throw new InsituError(`cannot leave ${levels} levels at depth ${this.item.depth}`);
  }

  leaveTo(depth: number): void {
    this.leave(this.item.depth - depth);
  }

  find(key: string | Key): boolean {
    return this.seek(toCompiledKey(key));
  }

  at(index: number): boolean {
    const { item } = this;
    if (item.kind !== Kind.List || !Number.isInteger(index) || index < 0) return false;
    const child = this.below(item);
    return this.findElement(item, index, child) && this.moveTo(child);
  }

  seek(path: string | Path): boolean {
    const item = this.followAll(this.item, singlePath(path));
    return item !== undefined && this.moveTo(item);
  }

  /** Stands on an entry that `spotKeys` has found. */
  standOnEntry?(map: Item, entry: number, valueAt: number, into: Item): void;

  moveTo(item: Item): true {
    this.item = item;
    return true;
  }

  /** The first `reset`, at which the input may not be left out. */
  open(input: Input): this {
    return this.reset(toBytes(input));
  }

  reset(input?: Input): this {
    const { root } = this;
    if (input !== undefined) this.attach(toBytes(input));
    // If the header is bad, the cursor is left on no value, and not on the offsets of the last input.
    this.item = root;
    root.kind = Kind.None;
    root.start = root.end = 0;
    root.up.bodyEnd = this.buf.length;
    root.up.count++;
    if (this.rootKind === RootKind.Key) this.rootKind = RootKind.Value;
    const at = this.readPreamble?.() ?? 0;
    if (this.rootKind === RootKind.Sequence) root.start = root.end = at;
    else if (!this.readItem(root.up, at, 0, root)) throw this.overrun(root.up, at, 'a value');
    return this;
  }

  count(): number {
    const { item } = this;
    if (!isContainer(item.kind)) throw this.mismatch(item, 'list or map');
    const child = this.below(item);
    let count = 0;
    for (let more = this.readEntry(item, item.body, 0, child); more; more = this.advance(child)) count++;
    return count;
  }

  clone(): BaseCursor {
    const twin = this.sibling();
    twin.standOn(this.item);
    return twin;
  }

  /** Takes the place of an item of another cursor on the same input. */
  standOn(place: Item): void {
    let item = this.root;
    while (item.depth < place.depth) item = this.below(item);
    for (this.item = item; item.depth >= 0; item = item.up, place = place.up) item.copy(place);
  }

  private sibling(): BaseCursor {
    const twin = this.blank();
    twin.buf = this.buf;
    twin.view = this.view;
    twin.root.up.bodyEnd = this.buf.length;
    return twin;
  }

  keyEquals(key: string | Key): boolean {
    return this.hasText(this.keyOf(this.item), toStep(key));
  }

  keyString(): string {
    return this.readText(this.keyOf(this.item));
  }

  keyCursor(): BaseCursor {
    const key = this.keyOf(this.item);
    const twin = this.sibling();
    twin.rootKind = RootKind.Key;
    twin.settings = { ...this.settings, maxDepth: this.settings.maxDepth - key.depth };
    twin.root.copy(key);
    return twin;
  }

  private expect(kind: Kind, name: string = KIND_NAMES[kind as number]): Item {
    if (this.item.kind !== kind) throw this.mismatch(this.item, name);
    return this.item;
  }

  bool(): boolean {
    const item = this.expect(Kind.Bool);
    return this.readBool!(item);
  }

  number(): number {
    return this.readNumber(this.item);
  }

  bigint(): bigint {
    const value = this.item.kind === Kind.Float ? this.number() : NaN;
    return BigInt(Number.isInteger(value) ? value : this.readInt(this.expect(Kind.Int, 'a whole number')));
  }

  string(): string {
    return this.readText(this.item);
  }

  equals(value: Scalar | Key): boolean {
    return equalsScalar(this, this.item, value);
  }

  bytes(): Uint8Array {
    const { item } = this;
    if (item.kind === Kind.Extension) return this.rich<Extension>(Kind.Extension).bytes;
    return this.readBytes(
      item.kind === Kind.String || this.isByteList?.(item) ? item : this.expect(Kind.Bytes),
    );
  }

  raw(): Uint8Array {
    const { item } = this;
    if (item.kind === Kind.None || !this.standsAlone(item)) {
      throw this.mismatch(item, 'a value that stands alone (use convert)');
    }
    return borrow(this.buf, item.start, this.endOf(item));
  }

  private rich<T extends Rich>(kind: Kind): T {
    const item = this.expect(kind);
    return this.readRich!(item) as T;
  }

  timestamp(): bigint {
    return this.rich<Timestamp>(Kind.Timestamp).nanos;
  }

  duration(): bigint {
    return this.rich<Duration>(Kind.Duration).nanos;
  }

  uuid(): string {
    return this.rich<Uuid>(Kind.Uuid).value;
  }

  fd(): number {
    return this.rich<Fd>(Kind.Fd).value;
  }

  atom(): number {
    return this.rich<Atom>(Kind.Atom).value;
  }

  extensionType(): number | string {
    return this.rich<Extension>(Kind.Extension).type;
  }

  value(): Value {
    return materialize(this, this.item);
  }

  patch(value: unknown): boolean {
    return patchScalar(this, this.item, value);
  }
}
