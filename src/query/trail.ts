import { NO_BYTES } from '../core/bytes';
import type { BaseCursor } from '../core/cursor';
import { Item } from '../core/item';
import { Top } from '../core/reader';

/** A copy of a cursor's position, level by level, by which it is put back after a callback has moved it. */
export class Trail {
  private readonly levels: Item[] = [];
  private buf = NO_BYTES;
  private top = Top.Value;

  /** Notes the cursor's input, and the levels above it. */
  begin({ buf, top, item }: BaseCursor): void {
    this.buf = buf;
    this.top = top;
    while (this.levels.length < item.depth) this.levels.push(new Item());
    for (let level = item.up; level.depth >= 0; level = level.up) this.note(level);
  }

  /** Notes one level, whose ancestors are noted already. */
  note(item: Item): void {
    (this.levels[item.depth] ??= new Item()).copy(item);
  }

  restore(cursor: BaseCursor, item: Item): void {
    const wasReset = cursor.buf !== this.buf || cursor.top !== this.top;
    if (wasReset) this.reopen(cursor);
    cursor.item = item;
    for (let level = item; level.depth >= 0; level = level.up) {
      const noted = this.levels[level.depth];
      if (wasReset || level.start !== noted.start || level.index !== noted.index || level.kind !== noted.kind)
        level.copy(noted);
    }
  }

  private reopen(cursor: BaseCursor): void {
    cursor.reset(this.buf);
    cursor.top = this.top;
  }

  /** Lets go of the input. */
  end(): void {
    this.buf = NO_BYTES;
  }
}
