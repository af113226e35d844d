// The result of searching a container for one key at every depth, as JSONPath's `..name` does.
import type { CompiledPath } from '../search/path';
import type { Item } from './item';
import type { Reader } from './reader';

/** The numbers in one row of an outline. */
export const enum Cell {
  /** How far the container lies below the top one, which has level 0. */
  Level,
  Start,
  End,
  /** The row of the container around it. */
  Parent,
  /** The number of its entry or element in that container, counting from 0. */
  Place,
  /** The offset of that entry or element. It is -1 if the container must be found by a walk over its siblings. */
  Entry,
  /** The offset of the entry that has the wanted key, or -1. */
  Match,
  /** The number of cells in a row. */
  Count,
}

/** Past one of these limits a search gives up, so that its memory and the wait for its first match stay small. */
export const enum OutlineLimit {
  Levels = 64,
  Rows = 1 << 16,
  Bytes = 1 << 24,
  /** The keys of an open map that are remembered. It is a power of two. */
  Keys = 32,
}

/** One format's way to make an outline. */
export interface Outliner {
  /** Whether it can pass over damage that the general code would report. */
  readonly isLenient: boolean;
  /**
   * Fills in the outline of a list or a map, in one pass over its bytes. `key` is a path of one step, which is
   * text. The scan throws nothing and changes no item.
   * It returns false at anything out of the ordinary, such as a map that has the wanted key twice.
   */
  scan(reader: Reader, top: Item, key: CompiledPath, outline: Outline): boolean;
}

/**
 * A table of the containers that have the wanted key, or that lie around one that has it.
 *
 * A scan adds a row when a container opens, and takes it back when the container closes with nothing found. So
 * each container comes before those inside it, which is the order that JSONPath wants. For the key `k`,
 * `{"a": [{}, {"k": 1}], "b": {}, "k": 2}` leaves three rows: the top map, the list, and its second element.
 */
export class Outline {
  cells = new Int32Array(64 * Cell.Count);
  /** The number of cells in use. */
  length = 0;
  /** The innermost open container: its level, and its row as an index into `cells`. */
  level = -1;
  row = -1;
  /** The offset that the scan has reached, once it has stopped. */
  reached = 0;
  /** For each open map, an offset for each of its last keys. See `firstKeySlot`. */
  readonly keys = new Int32Array(OutlineLimit.Levels * OutlineLimit.Keys);
  private mostLevels = 0;

  /** Empties the table, and opens the top container. Returns false if that is too deep for the reader. */
  begin(reader: Reader, top: Item): boolean {
    this.length = 0;
    this.level = this.row = -1;
    this.reached = top.start | 0;
    this.mostLevels = Math.min(OutlineLimit.Levels, reader.settings.maxDepth - top.depth) | 0;
    return this.open(top.start | 0, 0);
  }

  /** Adds a row for a child of the innermost container. Returns false at a limit. */
  open(start: number, place: number): boolean {
    const row = this.length;
    if (this.level + 1 >= this.mostLevels || (row === this.cells.length && !this.grow())) return false;
    const { cells } = this;
    cells[row + Cell.Level] = ++this.level;
    cells[row + Cell.Start] = start;
    cells[row + Cell.Parent] = this.row;
    cells[row + Cell.Place] = place;
    cells[row + Cell.Entry] = cells[row + Cell.Match] = -1;
    this.row = row;
    this.length = row + Cell.Count;
    return true;
  }

  private grow(): boolean {
    if (this.length >= OutlineLimit.Rows * Cell.Count) return false;
    const cells = new Int32Array(2 * this.length);
    cells.set(this.cells);
    this.cells = cells;
    return true;
  }

  /** Notes the entry of the innermost map that has the wanted key. Returns false if there is one already. */
  match(entry: number): boolean {
    const cell = this.row + Cell.Match;
    if (this.cells[cell] >= 0) return false;
    this.cells[cell] = entry;
    return true;
  }

  /** Closes the innermost container, and returns whether its row stays. Its cells can be read until the next `open`. */
  close(): boolean {
    const { cells, row } = this;
    this.row = cells[row + Cell.Parent];
    this.level--;
    if (cells[row + Cell.Match] >= 0 || this.length > row + Cell.Count) return true;
    this.length = row;
    return false;
  }

  /**
   * The index in `keys` of the innermost map's first slot. Entry number `n` uses the slot `n % OutlineLimit.Keys` from
   * there.
   */
  firstKeySlot(): number {
    return this.level * OutlineLimit.Keys;
  }
}
