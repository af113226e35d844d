import { Kind } from '../values/kind';

/** The value of `Item.end` while the end has not been found yet, in a format without lengths. */
export const enum End {
  Unknown = -1,
}

/**
 * Where one encoded value lies.
 *
 *     entry        start    body       bodyEnd      end
 *       |  its key   | header |   payload   | trailer |
 *
 * A cursor keeps one item for each level that it has been down to, and reuses it. A move fills in the
 * items below the current one and then switches to the last, so a failed move has nothing to undo, and
 * going back up is one load.
 */
export class Item {
  kind = Kind.None;
  /** Where the list element or the map entry begins, with any separator or length before it. */
  entry = 0;
  start = 0;
  body = 0;
  /** Where the payload stops. While `end` is unknown, this is the nearest bound that is known, such as the parent's. */
  bodyEnd = 0;
  end = 0;
  /**
   * The item's place among its parent's children. In a map, keys and values both count, so a value's index is odd.
   * A search in a format that has no counts may leave it at 1.
   */
  index = 0;
  /**
   * A number that the format notes when it reads the header, so that it need not work it out again.
   *
   * - MessagePack: the value's first byte.
   * - CBOR: the first byte after the value's tags.
   * - BSON: the type byte, which lies before the key. A key has `Type.Key`.
   * - structom: the type id.
   * - JSON: for a string, whether it has escapes. For a container, a guess at its bracket's number among the marks.
   * - SPL: whether the value has a length, has none, or is a reference to a key string.
   * - LOADS: the second character of the type, such as a width in bytes or a count of packed booleans.
   * - BIPF, argdata and tnetstrings do not use it.
   */
  formatNote = 0;
  /** The number of children, keys included, in a format whose containers declare it. */
  childCount = 0;
  /** The offsets of the types of a typed container's keys and values. CBOR keeps two offsets of its own here. */
  keyType = 0;
  valueType = 0;
  /**
   * Whether `down` holds a child of this value, and not one that is left over from an earlier value at this depth.
   * If so, a scan for the end can go on from that child.
   */
  entered = false;
  readonly depth: number;
  readonly up: Item;
  down: Item | undefined = undefined;
  /** The item that this value's key is read into. */
  key: Item | undefined = undefined;

  /** With no parent, the item stands for the input as a whole, at depth -1. */
  constructor(up?: Item) {
    this.up = up ?? this;
    this.depth = up ? up.depth + 1 : -1;
  }

  /** Copies the position of another item. This item keeps its own `up`, `down` and `key`. */
  copy(from: Item): void {
    this.kind = from.kind;
    this.entry = from.entry;
    this.start = from.start;
    this.body = from.body;
    this.bodyEnd = from.bodyEnd;
    this.end = from.end;
    this.index = from.index;
    this.formatNote = from.formatNote;
    this.childCount = from.childCount;
    this.keyType = from.keyType;
    this.valueType = from.valueType;
    this.entered = false;
  }
}
