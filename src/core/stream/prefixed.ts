// @per-format
import type { Settings } from '../options';
import type { BaseCursor } from '../read/cursor';
import type { CompiledPath } from '../search/path';
import type { NumberBuffer } from '../wire/contract';
import type { Item } from '../wire/item';
import { RootKind } from '../wire/source';

type CursorClass = new (settings: Settings, rootKind: RootKind) => BaseCursor;

/** The size of the record whose prefix is at `at`. */
type SizeAt = (buf: Uint8Array, at: number) => number;

/** Makes `sequence` cursors for whole frames, each of which is a length in `prefix` bytes and then a value. */
export function prefixedSequence(
  Base: CursorClass,
  prefix: number,
  sizeAt: SizeAt,
): (settings: Settings) => BaseCursor {
  // The type says only that `Base` is a class of cursors, and not that it has every abstract member.
  const Parent = Base as new (settings: Settings, rootKind: RootKind) => Concrete;

  class PrefixedCursor extends Parent {
    protected override blank(): BaseCursor {
      return create(this.settings);
    }

    override readItem(parent: Item, at: number, index: number, into: Item): boolean {
      if (parent.depth >= 0) return super.readItem(parent, at, index, into);
      const limit = parent.bodyEnd;
      if (at >= limit) return false;
      const end = at + prefix > limit ? Infinity : at + prefix + sizeAt(this.buf, at);
      if (end > limit) throw this.overrun(parent, at, 'a record');
      // A value with no length of its own takes all that its parent has.
      parent.bodyEnd = end;
      try {
        return super.readItem(parent, at + prefix, index, into);
      } finally {
        parent.bodyEnd = limit;
      }
    }

    // The fast paths know of no prefixes.

    override advance(item: Item): boolean {
      return item.depth > 0 ? super.advance(item) : this.readEntry(item.up, item.end, item.index + 1, item);
    }

    override fillColumn(list: Item, at: number, path: CompiledPath, column: NumberBuffer): number {
      return list.depth < 0 ? at : super.fillColumn(list, at, path, column);
    }
  }

  function create(settings: Settings): BaseCursor {
    const cursor = new PrefixedCursor(settings, RootKind.Sequence);
    cursor.rootKind = RootKind.Sequence;
    return cursor;
  }
  return create;
}

declare class Concrete extends BaseCursor {
  protected blank(): BaseCursor;
  readItem(parent: Item, at: number, index: number, into: Item): boolean;
  readInt: BaseCursor['readInt'];
  overwrite: BaseCursor['overwrite'];
}
