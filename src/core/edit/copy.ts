import type { Integer } from '../bytes/numbers';
import { findBadUtf8 } from '../bytes/utf8';
import { readScalar } from '../decode/materialize';
import { type Visitor, walk } from '../decode/walk';
import { EncodeError } from '../errors';
import type { BaseCursor } from '../read/cursor';
import { isTreeCursor } from '../read/internals';
import { Kind } from '../values/kind';
import { isRedundantTag } from '../values/tagged';
import type { Item } from '../wire/item';
import type { Reader } from '../wire/reader';
import { RootKind } from '../wire/source';
import type { Builder } from '../write/api';
import type { BaseBuilder } from '../write/builder';
import { isOurBuilder } from '../write/internals';
import { type ValueWriter, writeScalar, writeValue } from '../write/write-value';
import type { Writer } from '../write/writer';
import { NewMap } from './new-entries';

/** Writes the value of an edit: whatever `encode` takes, with cursors anywhere in it. */
export function writeNewValue(builder: BaseBuilder, value: unknown): void {
  if (typeof value === 'string') builder.string(value);
  else if (!writeEditPart(builder, value)) writeValue(builder, value, writeEditPart);
}

function writeEditPart(target: ValueWriter, value: unknown): boolean {
  const builder = target as BaseBuilder;
  if (value instanceof NewMap) {
    builder.beginMap();
    for (const child of value.entries) writeNewValue(builder, child);
    builder.end();
  } else if (isTreeCursor(value)) {
    value.checkInput();
    if (fitsAsItIs(value, builder)) builder.raw(value.raw());
    else copyItem(value, value.item, builder, value.settings.strings);
  } else return false;
  return true;
}

/** Whether the bytes under a cursor mean the same to the builder. Copying them keeps the spelling of numbers. */
function fitsAsItIs(cursor: BaseCursor, builder: BaseBuilder): boolean {
  return (
    cursor.format === builder.format &&
    cursor.settings.dialect === builder.settings.dialect &&
    cursor.rootKind !== RootKind.Key &&
    cursor.standsAlone(cursor.item)
  );
}

/** Writes an item to a builder of any format. With `strings`, a tnetstring's UTF-8 bytes are written as strings. */
export function copyItem(reader: Reader, root: Item, builder: Builder, strings?: boolean): void {
  if ((builder as Pick<Writer, 'copyExactly'>).copyExactly?.(reader, root)) return;
  walk(reader, root, new Copier(reader, builder, strings));
}

/**
 * Visits the items of a value, and writes each one to a builder. All formats share this code, so the engine cannot
 * inline its calls to the reader and the builder. That is why it keeps in fields what it can.
 */
export class Copier implements Visitor {
  private readonly input: Uint8Array;
  private readonly view: DataView | undefined;
  private readonly ours: BaseBuilder | undefined;
  private readonly mayHaveTags: boolean;

  constructor(
    private readonly reader: Reader,
    private readonly builder: Builder,
    private readonly strings?: boolean,
  ) {
    this.input = reader.buf;
    this.view = reader.view;
    this.ours = isOurBuilder(builder) ? builder : undefined;
    this.mayHaveTags = 'tags' in reader;
  }

  scalar(item: Item, isKey: boolean): void {
    const { reader, builder } = this;
    const { kind } = item;
    if (this.mayHaveTags) this.copyTags(item);
    if (kind === Kind.String) {
      if (!this.copyText(item)) builder.string(reader.readText(item));
    } else if (kind === Kind.Int) builder.int(reader.readInt(item));
    else if (kind === Kind.Float) this.copyFloat(item);
    else writeScalar(builder, readScalar(reader, item, isKey || this.strings));
  }

  /** A float that is whole stays a float. From JSON to JSON, one keeps the digits that a double would round. */
  private copyFloat(item: Item): void {
    const value = this.reader.readFloat(item);
    if (!this.ours?.copyDigits?.(this.reader, item, value)) this.builder.float(value);
  }

  /** Copies a string without decoding it. Returns false if it has escapes, is not UTF-8, or needs more checks. */
  private copyText(item: Item): boolean {
    const { ours, input, view } = this;
    if (ours === undefined || this.reader.payloadOf(item) !== input) return false;
    const { body, bodyEnd } = item;
    return findBadUtf8(input, body, bodyEnd, view) < 0 && ours.copyText(input, body, bodyEnd, view);
  }

  open(item: Item): void {
    if (this.mayHaveTags) this.copyTags(item);
    if (item.kind === Kind.List) this.builder.beginList();
    else this.builder.beginMap();
  }

  close(): void {
    this.builder.end();
  }

  private copyTags(item: Item): void {
    const { reader } = this;
    if (reader.isTagged(item)) {
      for (const tag of reader.tagsOf(item)) writeTag(this.builder, tag, reader.format, item.kind);
    }
  }
}

/** Writes a tag to a builder that has a method `tag`. Any other refuses it, unless the tag adds nothing. */
export function writeTag(builder: object, tag: Integer, source: string, content = Kind.None): void {
  const target = builder as Partial<Writer> & { tag?(tag: Integer, content: Kind): unknown };
  if (target.tag) target.tag(tag, content);
  else if (!isRedundantTag(tag, content)) {
    const reason = `the format has no tags, found tag ${tag}`;
    throw target.refuse?.(reason) ?? new EncodeError(source, [], reason);
  }
}
