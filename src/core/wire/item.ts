import { Kind } from '../values/kind';

/** An `end` that is yet to be found, in a format without lengths. */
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
  /** Where the payload stops. While `end` is unknown, the nearest bound that is known. */
  bodyEnd = 0;
  end = 0;
  /** The place among its parent's children, counting keys and values. Formats with lengths need not keep it. */
  index = 0;
  /** The format's own note on the value, such as its wire type. */
  wire = 0;
  /** Where a container declares them: the number of its children, and the offsets of their types. */
  childCount = 0;
  keyType = 0;
  valueType = 0;
  /** Whether `down` is a child of this very value, so that a scan for the end can go on from there. */
  entered = false;
  readonly depth: number;
  readonly up: Item;
  down: Item | undefined = undefined;
  /** Where this item's key is put when it is read. */
  key: Item | undefined = undefined;

  /** With no parent, the item stands for the input as a whole, at depth -1. */
  constructor(up?: Item) {
    this.up = up ?? this;
    this.depth = up ? up.depth + 1 : -1;
  }

  /** Takes the position of another item, and keeps its own links. */
  copy(from: Item): void {
    this.kind = from.kind;
    this.entry = from.entry;
    this.start = from.start;
    this.body = from.body;
    this.bodyEnd = from.bodyEnd;
    this.end = from.end;
    this.index = from.index;
    this.wire = from.wire;
    this.childCount = from.childCount;
    this.keyType = from.keyType;
    this.valueType = from.valueType;
    this.entered = false;
  }
}
