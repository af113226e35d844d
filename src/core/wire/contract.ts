// What a tree format's cursor supplies. `Reader` implements both interfaces, and a format extends it.
import type { Integer } from '../bytes/numbers';
import type { KeySet } from '../search/key-set';
import type { CompiledPath } from '../search/path';
import type { Step } from '../search/step';
import type { Rich, Value } from '../values/values';
import type { Item } from './item';

/**
 * What the bytes mean. Every format writes the first three members and a read for each kind that it has. It
 * overrides the others only where it differs from the default that each one names.
 */
export interface WireFormat {
  /**
   * Reads the header of the child number `index` of `parent`, and checks it against the parent's bounds.
   * `at` is the parent's `body`, or the `end` of the child before. Returns false at the parent's end.
   * A key's `end` is only where its value is read from, which in BSON lies before the key.
   * Writes to `into` only when it returns true.
   */
  readItem(parent: Item, at: number, index: number, into: Item): boolean;
  /** Like every read of a scalar, this is called only on an item of its kind, and checks what it reads. */
  readInt(item: Item): Integer;
  /** Overwrites a scalar if the value fits its bytes and wire type. Plain text and bytes do not come here. */
  overwrite(item: Item, value: unknown): boolean;

  readFloat(item: Item): number;
  readBool(item: Item): boolean;
  /** A timestamp, a duration, a UUID, an fd, an atom or an extension. */
  readRich(item: Item): Rich;

  /** Reads what comes before the first value, and returns that value's offset. Default: 0. */
  readPreamble(): number;
  /** Finds the end of an item that `readItem` left at `End.Unknown`. Default: it leaves none so. */
  findEnd(item: Item): number;
  /** Throws unless the input ends with this item. Default: no byte may follow. */
  expectEnd(item: Item): void;
  /** Whether more input could make the item longer, so that a lack is `'truncated'`. Default: only the input. */
  mayGrow(item: Item): boolean;

  /** Throws if the item may not be a key. Default: any may. */
  checkKey(key: Item): void;
  /** Whether `string()` and keys of text work on the item. Default: on a string. */
  isText(item: Item): boolean;
  /** The text by which users know an extension, such as the digits of an object id. Default: no item has one. */
  extensionText(item: Item): string | undefined;
  /**
   * Makes `body` and `bodyEnd` final, and returns the buffer that they point into. Default: the input. Any
   * other may be overwritten by the next call.
   */
  payloadOf(item: Item): Uint8Array;
  /** Whether a list is also a run of bytes, from `body` to `bodyEnd`. Default: none is. */
  isByteList(item: Item): boolean;
  /** Where bytes may stand for text: turns the keys back into bytes, in a map that cannot be an object. */
  restoreKeys(map: Item, keysAndValues: Value[]): void;
  /** Whether the format overrides the next three. Default: no. */
  readonly hasTags: boolean;
  /** The decoded value with whatever the wire puts around it, as CBOR does its tags. Default: the value. */
  dress(item: Item, value: Value): Value;
  /** Whether `dress` puts anything around the item. A key that it does is no property name. Default: no. */
  isDressed(item: Item): boolean;
  /** The tags that `dress` puts around the item, outermost first. Default: none. */
  tagsOf(item: Item): Integer[];

  /** Whether the item says its own type, as one of a typed or packed container does not. Default: it does. */
  hasOwnType(item: Item): boolean;
  /** Whether the item's bytes mean the same anywhere else. Default: if it has its own type. */
  standsAlone(item: Item): boolean;
  /** Where the item starts, with any length that its parent holds for it. Default: at `start`. */
  framedStart(item: Item): number;
  /** Whether the container's header holds its length, which an edit inside it must mend. Default: it does. */
  hasLength(container: Item): boolean;
}

/** Numbers being collected: the first `length` of `values`. */
export interface Column {
  values: Float64Array;
  length: number;
}

export interface KeyVisitor<Target> {
  found(target: Target, value: Item): void;
}

/**
 * What a format may override for speed, where the benchmark shows a gain. `Reader` has the general code for
 * each, built on `WireFormat` alone. An override gives the same answer, on damaged input too: on anything out
 * of the ordinary it calls `super`, and leaves the error to that.
 */
export interface FastPaths {
  /** Moves an item on to the next element or entry of its parent. */
  advance(item: Item): boolean;
  /** Reads the value of the first entry with this key, which is text. */
  findKey(map: Item, step: Step, into: Item): boolean;
  /** The end of the key that would be read at `at`, if it is this text and is written the usual way. Else -1. */
  afterKey(map: Item, at: number, index: number, step: Step): number;
  findElement(list: Item, index: number, into: Item): boolean;
  /** The item that a whole path leads to. The items on the way are filled in. */
  followAll(from: Item, path: CompiledPath): Item | undefined;
  /** An int or a float. Throws rather than round. */
  readNumber(item: Item): number;
  /**
   * Reads the value of each key that it can claim into `into`, and calls the visitor, which may change that item
   * and those below it. It stops when none is missing, or at something out of the ordinary, and returns the offset
   * at which the general code must go on. The general code returns the map's `body`.
   */
  visitKeys<Target>(map: Item, keys: KeySet<Target>, into: Item, visitor: KeyVisitor<Target>): number;
  /**
   * From the element at `at` on, appends the number at `path` in each one. It stops at the first that is out of
   * the ordinary, or when the column is full, and returns that offset. The general code returns `at`.
   */
  fillColumn(list: Item, at: number, path: CompiledPath, column: Column): number;
  /**
   * Writes the number under each key to the cell that lies `cells[which]` past the column's length, unless it is
   * null. Returns false, as the general code does, unless it has found every key.
   */
  fillRow(map: Item, keys: KeySet, cells: Int32Array, row: Column): boolean;
  /**
   * Whether a quick pass proves that every byte of the item is sound. Before the first value of a sequence, the
   * item stands for all of its values. The general code returns false, and the caller then checks item by item.
   */
  isSound(item: Item): boolean;
}
