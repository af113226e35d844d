// @per-format
import { type Input, borrow, toBytes } from '../bytes/bytes';
import { checkItem } from '../decode/check';
import { decodeItem } from '../decode/decoder';
import { equalsScalar, patchScalar } from '../decode/scalars';
import { InsituError } from '../errors';
import {
  type CompiledPath,
  type Key,
  type KeyLike,
  type Path,
  singlePath,
  toKeyPath,
  toStep,
} from '../search/path';
import type { Duration } from '../values/duration';
import { type KindName, KIND_NAMES, Kind, isContainer } from '../values/kind';
import type { Timestamp } from '../values/timestamp';
import type { Atom, Extension, Fd, Rich, Scalar, Uuid, Value } from '../values/values';
import { Item } from '../wire/item';
import { Reader } from '../wire/reader';
import { RootKind } from '../wire/source';
import type { Cursor } from './api';
import { Children } from './children';
import { type PathSink, PathWalk } from './path-walk';

const enum Count {
  /** A count wraps around here, so that it stays a small integer to the engine. */
  Mask = 0x3fffffff,
}

/** The public cursor, for every format. Its members are documented on `Cursor`. */
export abstract class BaseCursor extends Reader implements Cursor {
  readonly root = new Item(new Item());
  /** Where the cursor stands. */
  item = this.root;
  /** Changes whenever the cursor moves up or jumps. See `Movable`. */
  positionVersion = 0;
  /** How often it has been reset onto an input since it was opened. */
  resets = 0;

  /** A cursor of the same format and settings, on no input. */
  protected abstract blank(): BaseCursor;

  /** Checks that the input is still there, and returns the item that the cursor stands on. */
  protected here(): Item {
    this.checkInput();
    return this.item;
  }

  protected followFromHere(path: CompiledPath): Item | undefined {
    return this.followAll(this.here(), path);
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
    return this.endOf(this.here());
  }

  depth(): number {
    return this.item.depth;
  }

  get<T = Value>(path: string | Path | Key): T | undefined {
    const item = this.followFromHere(singlePath(path));
    return item === undefined ? undefined : (this.decode(item) as T);
  }

  /** What `value()` gives for an item. Numbers are read here, where the engine can inline it. */
  decode(item: Item): Value {
    if (item.kind === Kind.Float) return this.wrapInTags(item, this.readFloat(item));
    return item.kind === Kind.Int ? this.wrapInTags(item, this.readInt(item)) : decodeItem(this, item);
  }

  children(): IterableIterator<this> {
    return new Children(this);
  }

  /** Makes a walk for several paths. It is made here so that it runs on this format's own copy of the code. */
  pathWalk(sink: PathSink<BaseCursor>): PathWalk<BaseCursor> {
    return new PathWalk<BaseCursor>(this, sink);
  }

  enter(): boolean {
    const item = this.here();
    if (!isContainer(item.kind)) return false;
    const child = this.below(item);
    return this.readEntry(item, item.body, 0, child) && this.moveTo(child);
  }

  next(): boolean {
    const item = this.here();
    return (item.depth > 0 || this.rootKind === RootKind.Sequence) && this.advance(item);
  }

  leave(levels = 1): void {
    let { item } = this;
    let left = levels;
    for (; left > 0 && item.depth > 0; left--) item = item.up;
    if (left !== 0) this.cannotLeave(levels);
    this.item = item;
    this.notePositionChange();
  }

  private notePositionChange(): void {
    this.positionVersion = (this.positionVersion + 1) & Count.Mask;
  }

  private cannotLeave(levels: number): never {
    throw new InsituError(`cannot leave ${levels} levels at depth ${this.item.depth}`);
  }

  leaveTo(depth: number): void {
    this.leave(this.item.depth - depth);
  }

  find(key: KeyLike): boolean {
    const item = this.followFromHere(toKeyPath(key));
    return item !== undefined && this.moveTo(item);
  }

  at(index: number): boolean {
    const item = this.here();
    if (item.kind !== Kind.List || !Number.isInteger(index) || index < 0) return false;
    const child = this.below(item);
    return this.findElement(item, index, child) && this.moveTo(child);
  }

  seek(path: string | Path): boolean {
    const item = this.followFromHere(singlePath(path));
    return item !== undefined && this.moveTo(item);
  }

  moveTo(item: Item): true {
    this.item = item;
    return true;
  }

  /** Gives a new cursor its input. Unlike `reset`, it refuses `undefined`, and does not count in `resets`. */
  open(input: Input): this {
    this.reset(toBytes(input)).resets = 0;
    return this;
  }

  reset(input?: Input): this {
    const { root } = this;
    this.attach(toBytes(input === undefined ? this.buf : input));
    this.notePositionChange();
    if (input !== undefined) this.resets++;
    // If the header is bad, the cursor is left on no value, and not on the offsets of the last input.
    this.item = root;
    root.kind = Kind.None;
    root.start = root.end = 0;
    root.index = -1;
    root.up.bodyEnd = this.size;
    if (this.rootKind === RootKind.Key) this.rootKind = RootKind.Value;
    const at = this.readPreamble();
    if (this.rootKind === RootKind.Sequence) root.start = root.end = at;
    else if (!this.readEntry(root.up, at, 0, root)) throw this.overrun(root.up, at, 'a value');
    return this;
  }

  count(): number {
    const item = this.here();
    if (!isContainer(item.kind)) throw this.mismatch(item, 'list or map');
    const child = this.below(item);
    let count = 0;
    for (let more = this.readEntry(item, item.body, 0, child); more; more = this.advance(child)) count++;
    return count;
  }

  clone(): BaseCursor {
    const twin = this.sibling();
    twin.standOn(this.here());
    return twin;
  }

  /** Moves this cursor to where an item lies. The item may belong to another cursor on the same input. */
  standOn(place: Item): void {
    this.notePositionChange();
    let item = this.root;
    while (item.depth < place.depth) item = this.below(item);
    for (this.item = item; item.depth >= 0; item = item.up, place = place.up) item.copy(place);
  }

  private sibling(): BaseCursor {
    const twin = this.blank();
    twin.buf = this.buf;
    twin.view = this.view;
    twin.size = this.size;
    twin.root.up.bodyEnd = this.root.up.bodyEnd;
    return twin;
  }

  keyEquals(key: KeyLike): boolean {
    return this.matches(this.keyOf(this.here()), toStep(key));
  }

  keyString(): string {
    return this.readText(this.keyOf(this.here()));
  }

  keyCursor(): BaseCursor {
    const key = this.keyOf(this.here());
    const twin = this.sibling();
    twin.rootKind = RootKind.Key;
    twin.settings = { ...this.settings, maxDepth: this.settings.maxDepth - key.depth };
    twin.root.copy(key);
    return twin;
  }

  private expect(kind: Kind, name: string = KIND_NAMES[kind as number]): Item {
    const item = this.here();
    if (item.kind !== kind) throw this.mismatch(item, name);
    return item;
  }

  bool(): boolean {
    return this.readBool(this.expect(Kind.Bool));
  }

  number(): number {
    return this.readNumber(this.here());
  }

  bigint(): bigint {
    const value = this.item.kind === Kind.Float ? this.number() : NaN;
    return BigInt(Number.isInteger(value) ? value : this.readInt(this.expect(Kind.Int, 'a whole number')));
  }

  string(): string {
    return this.readText(this.here());
  }

  equals(value: Scalar | Key): boolean {
    return equalsScalar(this, this.here(), value);
  }

  bytes(): Uint8Array {
    const item = this.here();
    if (item.kind === Kind.Extension) return this.rich<Extension>(Kind.Extension).bytes;
    return this.readBytes(
      item.kind === Kind.String || this.isByteList(item) ? item : this.expect(Kind.Bytes),
    );
  }

  raw(): Uint8Array {
    const item = this.here();
    if (item.kind === Kind.None || !this.standsAlone(item)) {
      throw this.mismatch(item, 'a value that stands alone (use convert)');
    }
    return borrow(this.buf, item.start, this.endOf(item));
  }

  private rich<T extends Rich>(kind: Kind): T {
    return this.readRich(this.expect(kind)) as T;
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

  value<T = Value>(): T {
    return this.decode(this.here()) as T;
  }

  /** Throws what `value()` would, and builds nothing. */
  check(): void {
    const item = this.here();
    if (item.kind === Kind.None || !this.isSound(item)) checkItem(this, item);
  }

  patch(value: unknown): boolean {
    return patchScalar(this, this.here(), value);
  }
}
