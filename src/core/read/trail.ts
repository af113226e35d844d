import { NO_BYTES } from '../bytes/bytes';
import { Item } from '../wire/item';
import { RootKind } from '../wire/source';

/** What a trail needs of a cursor. */
export interface Movable {
  readonly buf: Uint8Array;
  readonly root: Item;
  rootKind: RootKind;
  /**
   * A number that changes whenever the cursor moves up or jumps. Moves down and sideways leave the items above the
   * cursor alone, so while this number is the same, those items need no check.
   */
  readonly positionVersion: number;
  reset(input: Uint8Array): unknown;
}

/** A copy of a cursor's position, with an item for each level. It puts the cursor back after a user's code has moved it. */
export class Trail {
  private readonly levels: Item[] = [];
  private buf = NO_BYTES;
  private rootKind = RootKind.Value;
  private positionVersion = 0;

  /** Notes the cursor's input, an item and the levels above it. */
  begin(cursor: Movable, item: Item): void {
    this.buf = cursor.buf;
    this.rootKind = cursor.rootKind;
    this.positionVersion = cursor.positionVersion;
    while (this.levels.length <= item.depth) this.levels.push(new Item());
    for (let level = item; level.depth >= 0; level = level.up) this.levels[level.depth].copy(level);
  }

  /** Notes one level, whose ancestors are noted already. */
  note(item: Item): void {
    (this.levels[item.depth] ??= new Item()).copy(item);
  }

  /** Puts back an item and its ancestors, if they have changed. */
  restore(cursor: Movable, item: Item): void {
    if (!this.holds(cursor, item)) this.putBack(cursor, item);
    this.positionVersion = cursor.positionVersion;
  }

  /** Puts back only the ancestors of an item. The cursor must have stood on that item when the user's code began. */
  restoreAbove(cursor: Movable, item: Item): void {
    if (cursor.positionVersion !== this.positionVersion) this.restore(cursor, item.up);
  }

  private holds(cursor: Movable, item: Item): boolean {
    for (let level = item; level.depth >= 0; level = level.up) {
      // Packed booleans share their offsets, and so do a sequence's first value and the place before it.
      const { start, index, kind } = this.levels[level.depth];
      if (level.start !== start || level.index !== index || level.kind !== kind) return false;
    }
    return cursor.buf === this.buf && cursor.rootKind === this.rootKind;
  }

  private putBack(cursor: Movable, item: Item): void {
    if (cursor.buf !== this.buf) cursor.reset(this.buf);
    cursor.rootKind = this.rootKind;
    // The item below may now hold a child of another value, so its offset must not pass for a match.
    (item.depth < 0 ? cursor.root : (item.down ?? item)).start = -1;
    for (let level = item; level.depth >= 0; level = level.up) level.copy(this.levels[level.depth]);
  }

  /** Lets go of the input. */
  end(): void {
    this.buf = NO_BYTES;
  }
}
