import { InsituError } from '../core/errors';
import type { Cursor } from '../core/read/api';
import type { BaseCursor } from '../core/read/cursor';
import { internalsOf } from '../core/read/internals';
import { type Key, type KeyLike, toStep } from '../core/search/path';
import { Kind } from '../core/values/kind';
import type { Item } from '../core/wire/item';
import { RootKind } from '../core/wire/source';
import { OffsetTable } from './offset-table';

/**
 * The offsets of a container's children. `at` and `find` take any cursor on the same input, wherever it stands, and
 * put it on the child in O(1). If there is no such child they return `false`, and the cursor stays where it was.
 *
 * A buffer that is reused may no longer fit its index. So after `reset(input)` onto the same memory, on the indexed
 * cursor or on the one passed in, the next call reads the container again. It throws if the entries or their keys
 * have changed. A `reset()` with no input costs nothing.
 */
export interface Index {
  /** The number of elements or entries. */
  readonly length: number;
  /** Puts the cursor on the child with this number. */
  at(cursor: Cursor, index: number): boolean;
  /** Puts the cursor on the value of the first entry with this key. */
  find(cursor: Cursor, key: string | Key): boolean;
  /** Does the same for an integer key. */
  find(cursor: Cursor, key: number | bigint): boolean;
}

/**
 * Indexes a list, a map or a sequence in one pass. The index takes 4 bytes for an element, and 10 to 16 for an entry.
 *
 * @example
 * const c = json.cursor('{"a": 1, "b": 2}');
 * const byKey = index(c);
 * if (byKey.find(c, 'b')) c.number(); // 2
 *
 * @throws `KindError` if the cursor is on a scalar.
 */
export function index(cursor: Cursor): Index {
  return new OffsetIndex(internalsOf(cursor));
}

class OffsetIndex implements Index {
  readonly length: number;
  private table: OffsetTable;
  /**
   * Each cursor's count of `resets` when the bytes were last known to match the table. `sourceResets` is the same for
   * `source`.
   */
  private readonly resets = new WeakMap<BaseCursor, number>();
  private sourceResets: number;
  private isStale = false;

  constructor(private readonly source: BaseCursor) {
    this.table = new OffsetTable(source.clone());
    this.length = this.table.length;
    this.sourceResets = source.resets;
  }

  at(cursor: Cursor, index: number): boolean {
    const target = this.check(cursor);
    return this.table.hasElement(index) && this.table.move(target, index);
  }

  find(cursor: Cursor, key: KeyLike): boolean {
    const target = this.check(cursor);
    const number = this.table.numberOf(toStep(key));
    return number >= 0 && this.table.move(target, number);
  }

  private check(cursor: Cursor): BaseCursor {
    const target = internalsOf(cursor);
    const { source } = this;
    const { own } = this.table;
    if (!sharesInput(target, own) || target.format !== own.format) {
      throw new InsituError(`expected a ${own.format} cursor on the bytes that were indexed`);
    }
    const mayHaveChanged =
      this.isStale ||
      target.size < own.size ||
      (source.resets !== this.sourceResets && sharesInput(source, own)) ||
      (target !== source && target.resets > 0 && target.resets !== this.resets.get(target));
    if (mayHaveChanged) this.recheck(target);
    return target;
  }

  private recheck(target: BaseCursor): void {
    const table = this.readAgain(target);
    this.isStale = !table?.equals(this.table);
    if (this.isStale) {
      throw new InsituError(
        `${target.format}: the bytes have changed since they were indexed: make a new index`,
      );
    }
    // A value may have been changed in place, and the old table's cursor may have cached it. So the new table is used.
    this.table = table!;
    this.sourceResets = this.source.resets;
    this.resets.set(target, target.resets);
  }

  /** Indexes the container again. Returns `undefined` if no valid container of the same kind is at its place now. */
  private readAgain(target: BaseCursor): OffsetTable | undefined {
    const { own, seed } = this.table;
    try {
      // A cursor from `keyCursor` cannot be led to its container from the top of the input.
      if (own.rootKind === RootKind.Key) return new OffsetTable(own.clone(), seed);
      const fresh = target.clone();
      fresh.settings = own.settings;
      fresh.rootKind = own.rootKind;
      return retrace(fresh.reset(own.buf), own.item) ? new OffsetTable(fresh, seed) : undefined;
    } catch (error) {
      if (error instanceof InsituError) return undefined;
      throw error;
    }
  }
}

function sharesInput({ buf: a }: BaseCursor, { buf: b }: BaseCursor): boolean {
  return a === b || (a.buffer === b.buffer && a.byteOffset === b.byteOffset && a.length === b.length);
}

/**
 * Walks a cursor from the top down to the offset of `place`, and returns whether a value of the same kind starts
 * there.
 */
function retrace(cursor: BaseCursor, place: Item): boolean {
  if (place.kind === Kind.None) return true;
  const way: Item[] = [];
  for (let item = place; item.depth >= 0; item = item.up) way.push(item);
  return way.reverse().every(({ depth, start, kind }) => {
    let isThere = depth > 0 ? cursor.enter() : cursor.item.kind !== Kind.None || cursor.next();
    while (isThere && cursor.start() < start) isThere = cursor.next();
    return isThere && cursor.start() === start && cursor.item.kind === kind;
  });
}
