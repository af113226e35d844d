// What a tree format's cursor supplies. `Reader` implements both interfaces, and a format extends it.
import type { Integer } from '../bytes/numbers';
import type { KeySet } from '../search/key-set';
import type { CompiledPath } from '../search/path';
import type { Step } from '../search/step';
import type { Rich, Value } from '../values/values';
import type { Item } from './item';

/**
 * What a format's bytes mean. Every format writes the first three members, and a read for each kind that it has.
 * The other members have a default in `Reader`, and a format overrides one only where it differs.
 */
export interface WireFormat {
  /**
   * Reads the header of the child number `index` of `parent` into `into`, and checks it against the parent's bounds.
   * `at` is the parent's `body` for the first child, and else the `end` of the child before. At the parent's end it
   * returns false, and leaves `into` as it was.
   *
   * The `end` of a key only says where its value is read from. In BSON that lies before the key.
   */
  readItem(parent: Item, at: number, index: number, into: Item): boolean;
  /** Reads an integer. Like every read of a scalar, it is called only on an item of its kind, and checks the payload. */
  readInt(item: Item): Integer;
  /**
   * Overwrites a scalar if the value fits its bytes and its wire type, and returns whether it did. Strings and bytes
   * go to `overwritePayload` instead.
   */
  overwrite(item: Item, value: unknown): boolean;

  readFloat(item: Item): number;
  readBool(item: Item): boolean;
  /** Reads a timestamp, a duration, a UUID, an fd, an atom or an extension. */
  readRich(item: Item): Rich;

  /** Reads what comes before the first value, such as a byte order mark, and returns that value's offset. Default: 0. */
  readPreamble(): number;
  /** Finds the end of an item that `readItem` left at `End.Unknown`. A format with lengths leaves none so. */
  findEnd(item: Item): number;
  /** Throws unless the input ends with this item. By default no byte may follow it. */
  expectEnd(item: Item): void;
  /**
   * Whether more input could make the item longer. If so, bytes that are missing at its end are `'truncated'`, and
   * else `'malformed'`. By default this holds only for the input as a whole.
   */
  mayGrow(item: Item): boolean;

  /** Throws if the item may not be a key. By default any value may be one. */
  checkKey(key: Item): void;
  /** Whether `string()` reads the item, and a key of text can match it. By default this holds for strings alone. */
  isText(item: Item): boolean;
  /** The text by which users know an extension, such as the digits of an object id. By default no item has one. */
  extensionText(item: Item): string | undefined;
  /**
   * Makes the item's `body` and `bodyEnd` final, and returns the buffer that they point into. By default that is the
   * input. A payload that had to be unescaped or joined lies in another buffer, which the next call may overwrite.
   */
  payloadOf(item: Item): Uint8Array;
  /** Whether a list can also be read as the bytes from `body` to `bodyEnd`, as structom's `arr<u8>` can. */
  isByteList(item: Item): boolean;
  /**
   * In a format whose bytes may stand for text, keys are first decoded as strings. If the map then has to become a
   * `Map`, this turns them back into bytes.
   */
  restoreKeys(map: Item, keysAndValues: Value[]): void;
  /** Whether the format has tags, as CBOR does, and so overrides the next three members. */
  readonly hasTags: boolean;
  /** Wraps a decoded value in a `Tagged` for each of the item's tags. With no tags it returns the value itself. */
  wrapInTags(item: Item, value: Value): Value;
  /** Whether the item has any tags that `wrapInTags` would wrap it in. A key that has some is no property name. */
  isTagged(item: Item): boolean;
  /** The tags that `wrapInTags` wraps the item in, outermost first. */
  tagsOf(item: Item): Integer[];

  /** Whether the item's own bytes say its type. They do not in a typed or packed container. Default: true. */
  hasOwnType(item: Item): boolean;
  /** Whether the item's bytes would mean the same if they were copied elsewhere. Default: `hasOwnType`. */
  standsAlone(item: Item): boolean;
  /** Where the item starts, including any length that its parent writes before it. Default: its `start`. */
  framedStart(item: Item): number;
  /** Whether the container's header holds its length, which an edit inside it must then mend. Default: true. */
  hasLength(container: Item): boolean;
}

/** The numbers that `columns` has collected so far. They are the first `length` of `values`. */
export interface NumberBuffer {
  values: Float64Array;
  length: number;
}

/** What `visitKeys` calls with the value of each wanted key, and with the target that the key set has for it. */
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
  /** If the key at `at` is this text, written the usual way, returns its end. Else it returns -1. */
  afterKey(map: Item, at: number, index: number, step: Step): number;
  findElement(list: Item, index: number, into: Item): boolean;
  /** Returns the item that a whole path leads to, and fills in the items on the way. */
  followAll(from: Item, path: CompiledPath): Item | undefined;
  /** Reads an int or a float. It throws for an integer that a float would round. */
  readNumber(item: Item): number;
  /**
   * Looks for several keys in one pass over a map. For each key that `keys.claim` accepts, it reads the value into
   * `into` and calls the visitor, which may change that item and those below it. It stops when no key is missing, or
   * at something out of the ordinary, and returns the offset at which the caller must go on. The general code does
   * nothing, and returns the map's `body`.
   */
  visitKeys<Target>(map: Item, keys: KeySet<Target>, into: Item, visitor: KeyVisitor<Target>): number;
  /**
   * From the element at `at` on, appends the number at `path` in each one. It stops at the first that is out of
   * the ordinary, or when the column is full, and returns that offset. The general code returns `at`.
   */
  fillColumn(list: Item, at: number, path: CompiledPath, column: NumberBuffer): number;
  /**
   * Writes the number under the key number `n` to `row.values[row.length + cells[n]]`, unless it is null. It returns
   * true only if it has found every key. The general code does nothing, and returns false.
   */
  fillRow(map: Item, keys: KeySet, cells: Int32Array, row: NumberBuffer): boolean;
  /**
   * Whether a quick pass proves that every byte of the item is sound. Before the first value of a sequence, the
   * item stands for all of its values. The general code returns false, and the caller then checks item by item.
   */
  isSound(item: Item): boolean;
}
