// What `--lossy` changes in a value of CBOR or MessagePack before any target sees it.
import { concat } from '../../core/bytes/bytes';
import { findBadUtf8 } from '../../core/bytes/utf8';
import { walk } from '../../core/decode/walk';
import type { BaseCursor } from '../../core/read/cursor';
import { internalsOf } from '../../core/read/internals';
import { Kind } from '../../core/values/kind';
import type { Item } from '../../core/wire/item';
import { isUndefined } from '../../json/undefined';
import type { Flags } from '../flags';
import { type Format, isJsonFormat } from '../formats';

/** MessagePack had no type for bytes before 2013, and some programs still write them as `str`. */
export function mayHaveBytesAsText(format: string | undefined): boolean {
  return format === 'msgpack';
}

export class Repair {
  changed = 0;

  private constructor(
    private readonly tree: NonNullable<Format['tree']>,
    private readonly replacesUndefined: boolean,
  ) {}

  /** Returns `undefined` if this conversion needs none. A target that has `undefined` itself keeps it. */
  static for({ tree }: Format, to: Format, { lossy, typed }: Flags): Repair | undefined {
    if (!lossy || !tree) return undefined;
    const keepsUndefined = to.tree === tree || (typed && isJsonFormat(to));
    const isNeeded = mayHaveBytesAsText(tree.name) || (tree.name === 'cbor' && !keepsUndefined);
    return isNeeded ? new Repair(tree, !keepsUndefined) : undefined;
  }

  /**
   * A cursor on a copy of the value in which `undefined` is null and text that is not UTF-8 is bytes, or `undefined`
   * if it has neither. These formats count their children and not their bytes, so no header has to change.
   */
  apply(cursor: BaseCursor): BaseCursor | undefined {
    const { entry } = this.tree;
    const { buf } = cursor;
    const parts: Uint8Array[] = [];
    let copied = cursor.start();
    const scalar = (item: Item): void => {
      const value = this.replacementFor(cursor, item);
      if (value === undefined) return;
      parts.push(buf.subarray(copied, item.start), entry.encode(value));
      copied = cursor.endOf(item);
      this.changed++;
    };
    walk(cursor, cursor.item, { scalar });
    if (parts.length === 0) return undefined;
    return internalsOf(entry.cursor(concat([...parts, buf.subarray(copied, cursor.end())]), cursor.settings));
  }

  private replacementFor(cursor: BaseCursor, item: Item): Uint8Array | null | undefined {
    if (item.kind !== Kind.String) {
      return this.replacesUndefined && isUndefined(cursor, item) ? null : undefined;
    }
    const isBytes =
      mayHaveBytesAsText(cursor.format) && findBadUtf8(cursor.buf, item.body, item.bodyEnd) >= 0;
    return isBytes ? cursor.readBytes(item) : undefined;
  }
}
