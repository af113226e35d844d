import type { Integer } from '../../core/bytes/numbers';
import { findBadUtf8 } from '../../core/bytes/utf8';
import type { BaseCursor } from '../../core/read/cursor';
import { Kind } from '../../core/values/kind';
import { isRedundantTag } from '../../core/values/tagged';
import type { Item } from '../../core/wire/item';
import { JsonWriter } from '../../json/writer';
import { tellOfDroppedTags } from './lossy';
import { counted, tell } from './terminal';

/**
 * A `JsonWriter` that counts what the plain form hides: the tags of CBOR that it drops, and the bytes that it prints as
 * base64 in a format whose other bytes it prints as text.
 */
export class PlainJsonWriter extends JsonWriter {
  private cursor!: BaseCursor;
  private inBase64 = 0;
  private tagCount = 0;
  private firstTag: Integer | undefined = undefined;
  private mayHaveTags = false;

  override write(cursor: BaseCursor): void {
    this.mayHaveTags = cursor.hasTags;
    super.write((this.cursor = cursor));
  }

  override open(item: Item, isKey: boolean): void {
    if (this.mayHaveTags) this.countTags(this.cursor, item);
    super.open(item, isKey);
  }

  override scalar(item: Item, isKey: boolean): void {
    const { cursor } = this;
    if (this.mayHaveTags) this.countTags(cursor, item);
    const mayBeText = item.kind === Kind.Bytes && cursor.isText(item);
    if (mayBeText && findBadUtf8(cursor.payloadOf(item), item.body, item.bodyEnd) >= 0) this.inBase64++;
    super.scalar(item, isKey);
  }

  countTags(cursor: BaseCursor, item: Item): void {
    if (!cursor.isTagged(item)) return;
    for (const tag of cursor.tagsOf(item)) {
      if (isRedundantTag(tag, item.kind)) continue;
      this.firstTag ??= tag;
      this.tagCount++;
    }
  }

  tellOfTags(): void {
    if (this.tagCount > 0) tellOfDroppedTags(this.tagCount, this.firstTag!);
  }

  /** Call it at the end, unless the form is the typed one. */
  tellOfLosses(): void {
    this.tellOfTags();
    if (this.inBase64 === 0) return;
    tell(
      `${counted(this.inBase64, 'value')} of bytes shown as base64, which looks like text: --typed tells them apart`,
    );
  }
}
