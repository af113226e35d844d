// @per-format
import { NO_BYTES, borrow, viewOf } from '../bytes/bytes';
import { type DecodeCode, DecodeError, KindError } from '../errors';
import { AnyCursor } from './internals';
import { End, Item } from './item';
import { type Step, keyAt } from '../search/step';
import type { KeySet } from '../search/key-set';
import { KIND_NAMES, Kind } from '../values/kind';
import { type Integer, exactNumber } from '../bytes/numbers';
import { type Settings, tooDeep } from '../options';
import type { CompiledPath } from '../search/path';
import { decodeUtf8, findBadUtf8 } from '../bytes/utf8';
import type { Rich, Value } from '../values/values';

/** What lies at a cursor's top. */
export const enum RootKind {
  Value,
  Sequence,
  Key,
}

/** Numbers being collected: the first `length` of `values`. */
export interface Column {
  values: Float64Array;
  length: number;
}

const enum Size {
  /** A smaller input gets no DataView, which would cost more than reading a field from it. */
  WorthAView = 4096,
}

/**
 * The wire level of a cursor: it finds items and reads their payloads, and has no position of its own.
 * A format supplies `readItem` and its scalars. The rest is built on those, and is overridden only where
 * the format differs or a loop of its own is measurably faster.
 */
export abstract class Reader extends AnyCursor {
  buf = NO_BYTES;
  view: DataView | undefined = undefined;

  constructor(
    readonly format: string,
    public settings: Settings,
    public rootKind: RootKind,
  ) {
    super();
  }

  /**
   * Reads the header of the child number `index` of `parent`, and checks it against the parent's bounds.
   * `at` is the parent's `body`, or the `end` of the child before. Returns false at the parent's end.
   * Writes to `into` only when it returns true.
   */
  abstract readItem(parent: Item, at: number, index: number, into: Item): boolean;

  // Scalars, each called only on an item of its kind. They check what they read.
  abstract readInt(item: Item): Integer;
  readFloat?(item: Item): number;
  readBool?(item: Item): boolean;
  readRich?(item: Item): Rich;

  /** Overwrites a scalar if the value fits its bytes and wire type. Plain text and bytes do not come here. */
  abstract overwrite(item: Item, value: unknown): boolean;

  /** Finds the end of an item that `readItem` left open. */
  protected findEnd?(item: Item): number;
  /** Throws if the item may not be a key. */
  checkKey?(key: Item): void;
  /** Whether a list is also a run of bytes, from `body` to `bodyEnd`. */
  isByteList?(item: Item): boolean;
  /** Where bytes may stand for text: turns the keys back into bytes, in a map that cannot be an object. */
  restoreKeys?(map: Item, keysAndValues: Value[]): void;
  /**
   * A fast loop for `columns`. From the element at `at` on, it appends the number at `route` in each one. It
   * stops at the first that is out of the ordinary, or when the column is full, and returns that offset.
   */
  fillColumn?(list: Item, at: number, path: CompiledPath, column: Column): number;

  /**
   * A fast loop for `select`. It notes where a map has these keys, until it has them all or meets something out
   * of the ordinary. Returns the offset at which the general code must go on.
   */
  spotKeys(map: Item, _keys: KeySet): number {
    return map.body;
  }

  /** Reads from other bytes from now on. */
  attach(buf: Uint8Array): void {
    if (buf === this.buf) return;
    this.buf = buf;
    this.view = buf.length < Size.WorthAView ? undefined : viewOf(buf);
  }

  endOf(item: Item): number {
    return item.end === End.Unknown ? this.findEnd!(item) : item.end;
  }

  /** The item for the children of a container. It is made on the first visit, which is when depth is checked. */
  below(parent: Item): Item {
    return parent.down ?? this.deepen(parent);
  }

  private deepen(parent: Item): Item {
    this.checkDepth(parent.depth, parent.start);
    return (parent.down = new Item(parent));
  }

  /** Throws if there may be no container at this depth. */
  checkDepth(depth: number, at: number): void {
    const { maxDepth } = this.settings;
    if (depth >= maxDepth) throw this.error(at, tooDeep(maxDepth), 'limit');
  }

  /** Like `readItem`, but in a map it passes over a key and reads the value. */
  readEntry(parent: Item, at: number, index: number, into: Item): boolean {
    if (parent.kind === Kind.Map) return this.readPair(parent, at, index, into);
    if (!this.readItem(parent, at, index, into)) return false;
    into.entry = at;
    into.index = index;
    return true;
  }

  private readPair(map: Item, at: number, index: number, into: Item): boolean {
    const key = (into.key ??= new Item(map));
    if (!this.readItem(map, at, index, key)) return false;
    const valueAt = this.endOf(key);
    if (!this.readItem(map, valueAt, index + 1, into)) throw this.missingValue(map, valueAt);
    into.entry = at;
    into.index = index + 1;
    return true;
  }

  /** Moves an item on to the next element or entry of its parent. */
  advance(item: Item): boolean {
    return this.readEntry(item.up, this.endOf(item), item.index + 1, item);
  }

  /** The key of a map's value. */
  keyOf(value: Item): Item {
    if (value.up.kind !== Kind.Map) throw this.mismatch(value, 'a value in a map');
    const key = (value.key ??= new Item(value.up));
    this.readItem(value.up, value.entry, value.index - 1, key);
    this.checkKey?.(key);
    return key;
  }

  /** Reads the value of the first entry with this key. */
  findKey(map: Item, step: Step, into: Item): boolean {
    return this.findKeyFrom(map, map.body, 0, step, into);
  }

  protected findKeyFrom(map: Item, at: number, index: number, step: Step, into: Item): boolean {
    let found = this.readPair(map, at, index, into);
    while (found && !this.hasText(into.key!, step)) found = this.advance(into);
    return found;
  }

  /** Which of these keys an item is, or -1. */
  whichKey(key: Item, { steps }: KeySet): number {
    for (let i = 0; i < steps.length; i++) if (this.hasText(key, steps[i])) return i;
    return -1;
  }

  findElement(list: Item, index: number, into: Item): boolean {
    let found = this.readEntry(list, list.body, 0, into);
    for (let i = 0; found && i < index; i++) found = this.advance(into);
    return found;
  }

  /** The child that one step of a path leads to. */
  follow(parent: Item, step: Step): Item | undefined {
    const { kind } = parent;
    if (kind !== Kind.Map && (kind !== Kind.List || step.index < 0)) return undefined;
    const child = this.below(parent);
    const found =
      kind === Kind.Map ? this.findKey(parent, step, child) : this.findElement(parent, step.index, child);
    return found ? child : undefined;
  }

  /** The item that a whole path leads to. */
  followAll(from: Item, { steps }: CompiledPath): Item | undefined {
    let item: Item | undefined = from;
    for (let i = 0; i < steps.length && item !== undefined; i++) item = this.follow(item, steps[i]);
    return item;
  }

  /** An int or a float. Throws rather than round. */
  readNumber(item: Item): number {
    if (item.kind === Kind.Float) return this.readFloat!(item);
    if (item.kind !== Kind.Int) throw this.mismatch(item, 'int or float');
    const value = exactNumber(this.readInt(item));
    if (value === undefined) throw this.mismatch(item, 'a number that needs no bigint');
    return value;
  }

  /** Whether `string()` and keys work on the item. */
  isText(item: Item): boolean {
    return item.kind === Kind.String;
  }

  /** Makes `body` and `bodyEnd` final, checks the framing, and returns the buffer that they point into. */
  payloadOf(item: Item): Uint8Array {
    this.endOf(item);
    return this.buf;
  }

  hasText(item: Item, step: Step): boolean {
    if (!this.isText(item)) return false;
    const buf = this.payloadOf(item);
    return item.bodyEnd - item.body === step.size && keyAt(buf, undefined, item.body, step);
  }

  /** The item's text, or `undefined` if it has none. */
  tryText(item: Item): string | undefined {
    return this.isText(item) ? decodeUtf8(this.payloadOf(item), item.body, item.bodyEnd) : undefined;
  }

  readText(item: Item): string {
    const text = this.tryText(item);
    if (text !== undefined) return text;
    if (item.kind === Kind.String) this.checkText(item);
    else if (!this.isText(item) || findBadUtf8(this.buf, item.body, item.bodyEnd) >= 0) {
      throw this.mismatch(item, 'UTF-8 text');
    }
    throw this.error(item.start, 'the string is too long for this engine', 'limit');
  }

  checkText(item: Item): void {
    const bad = findBadUtf8(this.payloadOf(item), item.body, item.bodyEnd);
    if (bad >= 0) throw this.error(bad, 'a string is not UTF-8');
  }

  checkBytes(item: Item): void {
    this.payloadOf(item);
  }

  readBytes(item: Item): Uint8Array {
    return borrow(this.payloadOf(item), item.body, item.bodyEnd);
  }

  /** Overwrites a payload of text or bytes with as many new ones. */
  overwritePayload(item: Item, bytes: Uint8Array): boolean {
    this.buf.set(bytes, item.body);
    return true;
  }

  /** Whether more input could make the item longer. */
  protected mayGrow(item: Item): boolean {
    return item.depth < 0;
  }

  error(at: number, reason: string, code: DecodeCode = 'malformed'): DecodeError {
    return new DecodeError(this.format, code, at, reason);
  }

  /** The error for something that should lie within `parent` and does not. */
  overrun(parent: Item, at: number, what: string): DecodeError {
    return this.rootKind !== RootKind.Key && this.mayGrow(parent)
      ? this.error(at, `the input ends before ${what} does`, 'truncated')
      : this.error(at, `${what} runs past the end of its parent`);
  }

  /** The error for a declared size that does not fit `parent`. */
  protected overlong(parent: Item, at: number, size: number): DecodeError {
    return this.overrun(parent, at, `a value of ${size} bytes`);
  }

  /** The code for a payload that stops too soon. */
  protected codeIfShort(item: Item): DecodeCode {
    return this.rootKind !== RootKind.Key && item.end === this.buf.length && this.mayGrow(item)
      ? 'truncated'
      : 'malformed';
  }

  /** Throws if the reader is strict. */
  protected padded(at: number, what: string): void {
    if (this.settings.strict) throw this.error(at, `${what} has more bytes than it needs`);
  }

  /** Throws unless the payload has exactly this size. */
  expectSize(item: Item, size: number): void {
    const found = item.bodyEnd - item.body;
    if (found === size) return;
    const code = found < size ? this.codeIfShort(item) : 'malformed';
    throw this.error(
      item.start,
      `expected ${size} bytes of ${KIND_NAMES[item.kind as number]}, found ${found}`,
      code,
    );
  }

  missingValue(map: Item, at: number): DecodeError {
    return at === this.buf.length ? this.overrun(map, at, 'an entry') : this.error(at, 'a key has no value');
  }

  mismatch(item: Item, expected: string): KindError {
    const found = KIND_NAMES[item.kind as number] ?? 'no value yet';
    return new KindError(`${this.format}: expected ${expected}, found ${found} at offset ${item.start}`);
  }
}
