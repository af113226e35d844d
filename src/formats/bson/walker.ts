// Going through BSON from front to back by its lengths, so that what is passed need not be read.
import { int32At } from '../../core/bytes/numbers';
import { type DecodeCode, DecodeError, showByte } from '../../core/errors';
import type { Feed } from '../../core/stream/feed';
import type { Opener, Walker } from '../../core/stream/walker';
import type { Settings } from '../../core/options';
import type { BaseCursor } from '../../core/read/cursor';
import type { CompiledPath } from '../../core/search/path';
import { Kind, isContainer } from '../../core/values/kind';
import type { NumberBuffer } from '../../core/wire/contract';
import type { Item } from '../../core/wire/item';
import { RootKind } from '../../core/wire/source';
import { BsonCursor } from './cursor';
import { afterNul } from './scan';
import { FORMAT, Form, KINDS, SIZES, Size, Type, leastLength, tooShort, uncounted } from './wire';

/** A cursor on a key or a value without its element, whose type it is told. */
class PartCursor extends BsonCursor {
  type = Type.Document;

  protected override blank(): PartCursor {
    return Object.assign(new PartCursor(this.settings, this.rootKind), { type: this.type });
  }

  override readItem(parent: Item, at: number, index: number, into: Item): boolean {
    if (parent.depth >= 0) return super.readItem(parent, at, index, into);
    if (this.type !== Type.Key) return this.readValue(parent, this.type, at, at, into);
    into.kind = Kind.String;
    into.formatNote = Type.Key;
    into.start = into.body = at;
    into.end = parent.bodyEnd;
    into.bodyEnd = into.end - 1;
    return true;
  }
}

/**
 * A `sequence` over elements of an array. Its input starts at the value of the first, whose type it is told. Each
 * further value has its type and its key before it.
 */
class ElementsCursor extends BsonCursor {
  firstType = Type.Document;

  protected override blank(): ElementsCursor {
    return Object.assign(new ElementsCursor(this.settings, this.rootKind), { firstType: this.firstType });
  }

  override readItem(parent: Item, at: number, index: number, into: Item): boolean {
    if (parent.depth >= 0) return super.readItem(parent, at, index, into);
    // A first value such as null has no bytes, so only the index tells it from the second.
    if (index === 0) return this.readValue(parent, this.firstType, at, at, into);
    if (at >= parent.bodyEnd) return false;
    const start = afterNul(this.buf, this.view, at + 1, parent.bodyEnd);
    if (start < 0) throw this.overrun(parent, at, 'a key');
    return this.readValue(parent, this.buf[at], at, start, into);
  }

  // The fast paths take the values of a sequence for documents.

  override advance(item: Item): boolean {
    return item.depth > 0 ? super.advance(item) : this.readEntry(item.up, item.end, item.index + 1, item);
  }

  override fillColumn(list: Item, at: number, path: CompiledPath, column: NumberBuffer): number {
    return list.depth < 0 ? at : super.fillColumn(list, at, path, column);
  }
}

export function elementsFrom(first: BaseCursor, bytes: Uint8Array): BaseCursor {
  const cursor = new ElementsCursor(first.settings, RootKind.Sequence);
  cursor.firstType = (first as PartCursor).type;
  return cursor.reset(bytes);
}

function openerOf(type: Type, bytes: Uint8Array, settings: Settings): Opener {
  return (spare) => {
    const cursor = (spare as PartCursor | undefined) ?? new PartCursor(settings, RootKind.Value);
    cursor.type = type;
    return cursor.reset(bytes);
  };
}

export function partOpener({ item, settings }: BaseCursor, bytes: Uint8Array): Opener {
  return openerOf(item.formatNote, bytes, settings);
}

export class BsonWalker implements Walker {
  /** The open documents, each with the offset in the stream of the NUL that ends it. */
  private readonly open: { isMap: boolean; last: number }[] = [];
  /** The type of the element's value, and whether the walk is still at its key. */
  private type = Type.Document;
  private isAtKey = false;
  /** How many NULs are yet to come in the key or the regex that is being passed. */
  private nuls = 0;

  constructor(
    private readonly feed: Feed,
    readonly settings: Settings,
  ) {}

  next(): boolean | undefined {
    const { feed, open } = this;
    const parent = open.at(-1);
    const isAtEnd = feed.at >= feed.buf.length;
    if (!parent) {
      this.type = Type.Document;
      return isAtEnd && !feed.isEnded ? undefined : !isAtEnd;
    }
    if (!this.isAtKey) {
      if (isAtEnd) return undefined;
      const { offset } = feed;
      const byte = feed.buf[feed.at++];
      if (offset === parent.last) {
        if (byte !== 0) throw this.error(offset, `expected a NUL to end the value, found ${showByte(byte)}`);
        open.pop();
        return false;
      }
      if (SIZES[byte] === Form.Unknown) throw this.error(offset, `expected a type, found ${showByte(byte)}`);
      this.type = byte;
      this.isAtKey = true;
      if (parent.isMap) return true;
    }
    // The key of a list's element is no child.
    if (!parent.isMap && !this.pass()) return undefined;
    this.isAtKey = false;
    return true;
  }

  enter(): Kind | undefined {
    const kind: Kind = KINDS[this.type];
    if (!isContainer(kind)) return kind;
    const size = this.sizeOf(Form.Document);
    if (size === undefined) return undefined;
    this.open.push({ isMap: kind === Kind.Map, last: this.feed.offset + size - 1 });
    this.feed.at += Size.Length;
    return kind;
  }

  pass(): true | undefined {
    const form = SIZES[this.type];
    if (this.isAtKey || form === Form.Regex) return this.passNuls(this.isAtKey ? 1 : 2);
    const size = this.sizeOf(form);
    if (size === undefined) return undefined;
    this.feed.at += size;
    return true;
  }

  abandon(): void {
    this.nuls = 0;
  }

  /** How many bytes the innermost document has left for its elements. */
  private room(): number {
    return (this.open.at(-1)?.last ?? Infinity) - this.feed.offset;
  }

  private sizeOf(form: Form): number | undefined {
    const { buf, at, offset } = this.feed;
    let size: number = form;
    if (form < 0) {
      if (at + Size.Length > buf.length) return undefined;
      const length = int32At(buf, undefined, at);
      if (length < leastLength(form)) throw this.error(offset, tooShort(length, leastLength(form)));
      size = length + uncounted(form);
    }
    if (size <= this.room()) return size;
    throw this.error(offset, `a value of ${size} bytes runs past the end of its parent`);
  }

  private passNuls(count: number): true | undefined {
    const { feed } = this;
    const limit = Math.min(feed.buf.length, feed.at + this.room());
    this.nuls ||= count;
    while (feed.at < limit) if (feed.buf[feed.at++] === 0 && --this.nuls === 0) return true;
    if (this.room() > 0) return undefined;
    throw this.error(feed.offset, `a ${this.isAtKey ? 'key' : 'regex'} runs past the end of its parent`);
  }

  opener(bytes: Uint8Array): Opener {
    return openerOf(this.isAtKey ? Type.Key : this.type, bytes, this.settings);
  }

  error(offset: number, reason: string, code: DecodeCode = 'malformed'): DecodeError {
    return new DecodeError(FORMAT, code, offset, reason);
  }
}
