// @per-format
import { borrow } from '../bytes/bytes';
import { type Integer, exactNumber } from '../bytes/numbers';
import { decodeUtf8, findBadUtf8 } from '../bytes/utf8';
import type { KeySet } from '../search/key-set';
import type { CompiledPath } from '../search/path';
import { type Step, keyAt } from '../search/step';
import { Kind } from '../values/kind';
import type { Rich, Value } from '../values/values';
import type { NumberBuffer, FastPaths, KeyVisitor, WireFormat } from './contract';
import { End, Item } from './item';
import { Source } from './source';

/**
 * The general code, which finds items and reads their payloads, and has no position of its own. The members of
 * `WireFormat` and `FastPaths` are documented there.
 */
export abstract class Reader extends Source implements WireFormat, FastPaths {
  // What a format supplies, and the defaults.

  abstract readItem(parent: Item, at: number, index: number, into: Item): boolean;
  abstract readInt(item: Item): Integer;
  abstract overwrite(item: Item, value: unknown): boolean;

  readFloat(item: Item): number {
    throw this.mismatch(item, 'float');
  }

  readBool(item: Item): boolean {
    throw this.mismatch(item, 'bool');
  }

  readRich(item: Item): Rich {
    throw this.mismatch(item, 'a value class');
  }

  readPreamble(): number {
    return 0;
  }

  findEnd(item: Item): number {
    return item.end;
  }

  expectEnd(item: Item): void {
    const end = this.endOf(item);
    const extra = this.size - end;
    if (extra > 0) throw this.error(end, `expected the end of the input, found ${extra} more byte(s)`);
  }

  mayGrow(item: Item): boolean {
    return item.depth < 0;
  }

  checkKey(_key: Item): void {}

  isText(item: Item): boolean {
    return item.kind === Kind.String;
  }

  extensionText(_item: Item): string | undefined {
    return undefined;
  }

  payloadOf(item: Item): Uint8Array {
    this.endOf(item);
    return this.buf;
  }

  isByteList(_item: Item): boolean {
    return false;
  }

  restoreKeys(_map: Item, _keysAndValues: Value[]): void {}

  get hasTags(): boolean {
    return false;
  }

  wrapInTags(_item: Item, value: Value): Value {
    return value;
  }

  isTagged(_item: Item): boolean {
    return false;
  }

  tagsOf(_item: Item): Integer[] {
    return [];
  }

  hasOwnType(_item: Item): boolean {
    return true;
  }

  standsAlone(item: Item): boolean {
    return this.hasOwnType(item);
  }

  framedStart(item: Item): number {
    return item.start;
  }

  hasLength(_container: Item): boolean {
    return true;
  }

  // Moving from item to item.

  endOf(item: Item): number {
    return item.end === End.Unknown ? this.findEnd(item) : item.end;
  }

  /** The item that a container's children are read into. It is made on the first visit, and `maxDepth` is checked then. */
  below(parent: Item): Item {
    return parent.down ?? this.deepen(parent);
  }

  private deepen(parent: Item): Item {
    this.checkDepth(parent.depth, parent.start);
    return (parent.down = new Item(parent));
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

  advance(item: Item): boolean {
    return this.readEntry(item.up, this.endOf(item), item.index + 1, item);
  }

  /** The key of a map's value. */
  keyOf(value: Item): Item {
    if (value.up.kind !== Kind.Map) throw this.mismatch(value, 'a value in a map');
    const key = (value.key ??= new Item(value.up));
    this.readItem(value.up, value.entry, value.index - 1, key);
    this.checkKey(key);
    return key;
  }

  findKey(map: Item, step: Step, into: Item): boolean {
    return this.findKeyFrom(map, map.body, 0, step, into);
  }

  /** Like `findKey`, from the entry at `at`, whose key is the child number `index`. */
  findKeyFrom(map: Item, at: number, index: number, step: Step, into: Item): boolean {
    let found = this.readPair(map, at, index, into);
    while (found && !this.matches(into.key!, step)) found = this.advance(into);
    return found;
  }

  afterKey(_map: Item, _at: number, _index: number, _step: Step): number {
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
      kind === Kind.List
        ? this.findElement(parent, step.index, child)
        : step.size < 0
          ? this.findKeyFrom(parent, parent.body, 0, step, child)
          : this.findKey(parent, step, child);
    return found ? child : undefined;
  }

  followAll(from: Item, { steps }: CompiledPath): Item | undefined {
    let item: Item | undefined = from;
    for (let i = 0; i < steps.length && item !== undefined; i++) item = this.follow(item, steps[i]);
    return item;
  }

  visitKeys<Target>(map: Item, _keys: KeySet<Target>, _into: Item, _visitor: KeyVisitor<Target>): number {
    return map.body;
  }

  fillColumn(_list: Item, at: number, _path: CompiledPath, _column: NumberBuffer): number {
    return at;
  }

  fillRow(_map: Item, _keys: KeySet, _cells: Int32Array, _row: NumberBuffer): boolean {
    return false;
  }

  isSound(_item: Item): boolean {
    return false;
  }

  // Payloads.

  /** Whether an item equals the key that a step looks for, which is a text or an integer. */
  matches(item: Item, step: Step): boolean {
    if (!this.isText(item)) {
      return step.integer !== undefined && item.kind === Kind.Int && this.readInt(item) === step.integer;
    }
    return isPayload(this.payloadOf(item), item, step);
  }

  /** The number of the key in the set that an item matches, or -1. */
  whichKey(key: Item, { steps, isText }: KeySet): number {
    // Where both sides are text, the key's bytes are found once, and not once for each step.
    const buf = isText && steps.length > 0 && key.kind === Kind.String ? this.payloadOf(key) : undefined;
    for (let i = 0; i < steps.length; i++) {
      if (buf === undefined ? this.matches(key, steps[i]) : isPayload(buf, key, steps[i])) return i;
    }
    return -1;
  }

  readNumber(item: Item): number {
    if (item.kind === Kind.Float) return this.readFloat(item);
    if (item.kind !== Kind.Int) throw this.mismatch(item, 'int or float');
    const value = exactNumber(this.readInt(item));
    if (value === undefined) throw this.mismatch(item, 'a number that needs no bigint');
    return value;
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
    const buf = this.payloadOf(item);
    const bad = findBadUtf8(buf, item.body, item.bodyEnd, buf === this.buf ? this.view : undefined);
    if (bad >= 0) throw this.error(bad, 'a string is not UTF-8');
  }

  checkBytes(item: Item): void {
    this.payloadOf(item);
  }

  readBytes(item: Item): Uint8Array {
    return borrow(this.payloadOf(item), item.body, item.bodyEnd);
  }

  /** Overwrites a payload of text or bytes with new bytes of the same length, and returns whether it could. */
  overwritePayload(item: Item, bytes: Uint8Array): boolean {
    this.buf.set(bytes, item.body);
    return true;
  }
}

/** Whether the item's payload, which lies in `buf`, is the text of the step. */
function isPayload(buf: Uint8Array, { body, bodyEnd }: Item, step: Step): boolean {
  return bodyEnd - body === step.size && keyAt(buf, undefined, body, step);
}
