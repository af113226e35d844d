import { NO_BYTES } from '../bytes/bytes';
import type { BaseCursor } from './cursor';
import { Item } from './item';
import { RootKind } from './reader';

/** A copy of a cursor's position, level by level, by which it is put back after a callback has moved it. */
export class Trail {
  private readonly levels: Item[] = [];
  private buf = NO_BYTES;
  private rootKind = RootKind.Value;
  private resets = 0;

  /** Notes the cursor's input, and the levels above it. */
  begin({ buf, rootKind }: BaseCursor, item: Item): void {
    this.buf = buf;
    this.rootKind = rootKind;
    while (this.levels.length < item.depth) this.levels.push(new Item());
    let level = item.up;
    for (; level.depth >= 0; level = level.up) this.levels[level.depth].copy(level);
    this.resets = level.count;
  }

  /** Notes one level, whose ancestors are noted already. */
  note(item: Item): void {
    (this.levels[item.depth] ??= new Item()).copy(item);
  }

  /** Puts back an item and its ancestors, if they have changed. */
  restore(cursor: BaseCursor, item: Item): void {
    const { levels } = this;
    let level = item;
    while (level.depth >= 0 && level.start === levels[level.depth].start) level = level.up;
    // Packed booleans share their offsets.
    const isSame = level.depth < 0 && level.count === this.resets && item.index === levels[item.depth].index;
    if (!isSame) this.putBack(cursor, item);
  }

  private putBack(cursor: BaseCursor, item: Item): void {
    const input = cursor.root.up;
    if (input.count !== this.resets) {
      cursor.reset(this.buf).rootKind = this.rootKind;
      input.count = this.resets;
    }
    for (let level = item; level.depth >= 0; level = level.up) level.copy(this.levels[level.depth]);
  }

  /** Lets go of the input. */
  end(): void {
    this.buf = NO_BYTES;
  }
}
