import { findBadUtf8 } from '../../core/bytes/utf8';
import type { BaseCursor } from '../../core/read/cursor';
import { Kind } from '../../core/values/kind';
import type { Item } from '../../core/wire/item';
import { readFinite } from '../../json/faults';
import { JsonWriter } from '../../json/writer';
import { isJson } from '../input/json-text';
import { counted, tell } from './terminal';

/** Where bytes serve as text, plain JSON prints some as text and others as base64. This counts the latter. */
export class CountingJsonWriter extends JsonWriter {
  private cursor!: BaseCursor;
  private inBase64 = 0;

  override write(cursor: BaseCursor): void {
    super.write((this.cursor = cursor));
  }

  override scalar(item: Item, isKey: boolean): void {
    const { cursor } = this;
    const mayBeText = item.kind === Kind.Bytes && cursor.isText(item);
    if (mayBeText && findBadUtf8(cursor.payloadOf(item), item.body, item.bodyEnd) >= 0) this.inBase64++;
    const { changed } = this;
    super.scalar(item, isKey);
    // Only a number such as 1e999 changes from JSON to JSON, and no form would show it.
    if (this.changed > changed && isJson(cursor)) readFinite(cursor, item);
  }

  /** For the plain form, at the end. */
  tellOfBase64(): void {
    if (this.inBase64 === 0) return;
    tell(
      `${counted(this.inBase64, 'value')} of bytes shown as base64, which looks like text: --typed tells them apart`,
    );
  }
}
