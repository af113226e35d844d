import { type Integer, Order, readFloat64 } from '../../core/bytes/numbers';
import { decodeUtf8, findBadUtf8 } from '../../core/bytes/utf8';
import { CountedCursor } from '../../core/counted/cursor';
import { Mark } from '../../core/counted/table';
import type { Settings } from '../../core/options';
import { Kind } from '../../core/values/kind';
import { Tagged } from '../../core/values/tagged';
import { Timestamp } from '../../core/values/timestamp';
import { uuidOf } from '../../core/values/uuid-bytes';
import { Atom, type Rich, type Scalar, type Value } from '../../core/values/values';
import { readBigInteger } from '../../core/wire/big-integers';
import { Item } from '../../core/wire/item';
import type { RootKind } from '../../core/wire/source';
import type { CborCursor } from './api';
import { isNegativeBignum, overwrite } from './patch';
import { flip, nanosOfSeconds, parseTime, readFloat } from './scalars';
import {
  FORMAT,
  First,
  Info,
  Major,
  TABLE,
  Tag,
  argumentWidth,
  isIndefinite,
  readArgument,
  readHeader,
} from './wire';

const UUID_SIZE = 16;

/** Where a tagged value is put together, so that a damaged one leaves the cursor's own items alone. */
const draft = /* @__PURE__ */ new Item();

/**
 * The cursor of CBOR. An item starts at its first tag, and its `formatNote` is the first byte after its tags.
 *
 * An item that has tags or chunks also keeps two offsets, in fields that CBOR has no other use for. `keyType` is the
 * end of the tags that `tags()` gives, and `valueType` is the end of all tags. They differ where the last tag gives
 * the value its kind: in `d8 20 c1 00`, which is a timestamp under tag 32, they are 2 and 3.
 */
export class CborTreeCursor extends CountedCursor implements CborCursor {
  readonly table = TABLE;
  readonly readHeader = readHeader;
  readonly shortText = Major.String;
  readonly shortTexts = Info.Wide;
  declare clone: () => CborTreeCursor;
  declare keyCursor: () => CborTreeCursor;

  constructor(settings: Settings, rootKind: RootKind) {
    super(FORMAT, settings, rootKind);
  }

  protected blank(): CborTreeCursor {
    return new CborTreeCursor(this.settings, this.rootKind);
  }

  protected override placeAny(start: number, into: Item): void {
    let head = start;
    let tag = -1;
    let tagAt = start;
    let header;
    for (; (header = this.headerAt(head)).type === Mark.Tag; head = header.body) {
      this.rejectMisfitIfStrict(tag, tagAt);
      tag = header.size;
      tagAt = head;
      if (tag === Tag.SelfDescribed && head === start && into.depth === 0) start = header.body;
    }
    this.placeHeader(draft, start, head, header);
    draft.keyType = draft.valueType = head;
    const kind = givesKind(tag) ? this.kindUnder(tag, draft) : Kind.None;
    if (kind === Kind.None) this.rejectMisfitIfStrict(tag, tagAt);
    else draft.keyType = tagAt;
    this.place(into, kind === Kind.None ? draft.kind : kind, start, draft.body, draft.end);
    into.formatNote = draft.formatNote;
    into.childCount = draft.childCount;
    into.keyType = draft.keyType;
    into.valueType = head;
  }

  /** The kind that a tag makes of its content, or `Kind.None` if that does not fit. */
  private kindUnder(tag: Tag, content: Item): Kind {
    const { kind } = content;
    if (tag === Tag.TextTime) return parseTime(this.tryText(content)) ? Kind.Timestamp : Kind.None;
    if (tag === Tag.EpochTime) {
      const fits = kind === Kind.Int || (kind === Kind.Float && Number.isFinite(this.readFloat(content)));
      return fits ? Kind.Timestamp : Kind.None;
    }
    if (kind !== Kind.Bytes) return Kind.None;
    return tag !== Tag.Uuid ? Kind.Int : this.readBytes(content).length === UUID_SIZE ? Kind.Uuid : Kind.None;
  }

  private rejectMisfitIfStrict(tag: number, at: number): void {
    if (this.settings.strict && givesKind(tag)) throw this.error(at, `the content does not fit tag ${tag}`);
  }

  override isTagged({ start, keyType }: Item): boolean {
    return (this.buf[start] & Major.Mask) === Major.Tag && start < keyType;
  }

  override tagsOf(item: Item): Integer[] {
    const tags: Integer[] = [];
    if (!this.isTagged(item)) return tags;
    for (let at = item.start; at < item.keyType;) {
      tags.push(readArgument(this.buf, at, (at = this.headerAt(at).body)));
    }
    return tags;
  }

  tags(): Integer[] {
    this.checkInput();
    this.kind();
    return this.tagsOf(this.item);
  }

  override get hasTags(): boolean {
    return true;
  }

  override wrapInTags(item: Item, value: Value): Value {
    return this.isTagged(item) ? (this.tagsOf(item).reduceRight<unknown>(tagged, value) as Value) : value;
  }

  override equals(value: unknown): boolean {
    return super.equals(this.withoutOwnTags(value) as Scalar);
  }

  override patch(value: unknown): boolean {
    return super.patch(this.withoutOwnTags(value));
  }

  /** Unwraps a `Tagged` that has exactly the current value's tags. Any other stays wrapped, and so matches nothing. */
  private withoutOwnTags(value: unknown): unknown {
    if (!(value instanceof Tagged)) return value;
    let content: unknown = value;
    for (const tag of this.tags()) {
      if (!(content instanceof Tagged && content.tag == tag)) return value;
      content = content.value;
    }
    return content;
  }

  /** Calls back with the range of each chunk of a string, and returns the string's end. */
  private eachChunk(item: Item, visit?: (body: number, end: number) => void): number {
    let at = item.valueType + 1;
    while (this.buf[at] !== Mark.Break) {
      const { body, size } = this.headerAt(at);
      if (size < 0 || (this.buf[at] ^ item.formatNote) & Major.Mask) {
        throw this.error(at, 'expected a chunk of the type of its string, with a length');
      }
      at = body + size;
      visit?.(body, at);
    }
    return at + 1;
  }

  protected override scanScalar(item: Item): number {
    return this.eachChunk(item);
  }

  /** Chunks are joined in a copy. */
  override payloadOf(item: Item): Uint8Array {
    return isIndefinite(item.formatNote) ? this.join(item) : this.buf;
  }

  private join(item: Item): Uint8Array {
    const { buf } = this;
    const isChecked = this.settings.strict && item.formatNote >= Major.String;
    const joined = new Uint8Array(this.endOf(item) - item.valueType);
    let size = 0;
    this.eachChunk(item, (at, end) => {
      if (isChecked && findBadUtf8(buf, at, end) >= 0) throw this.error(at, 'a chunk is not UTF-8');
      while (at < end) joined[size++] = buf[at++];
    });
    item.body = 0;
    item.bodyEnd = size;
    return joined;
  }

  override checkText(item: Item): void {
    if (!isIndefinite(item.formatNote)) super.checkText(item);
    else if (findBadUtf8(this.join(item), 0, item.bodyEnd) >= 0) {
      throw this.error(item.start, 'a string is not UTF-8');
    }
  }

  override readNumber(item: Item): number {
    if (item.formatNote === First.Float64 && item.kind === Kind.Float) {
      return readFloat64(this.buf, this.view, item.body, false);
    }
    const isSmall = item.kind === Kind.Int && item.formatNote < Major.Bytes && item.end - item.body <= 4;
    return isSmall ? (this.readInt(item) as number) : super.readNumber(item);
  }

  readInt(item: Item): Integer {
    if (item.formatNote >= Major.Bytes) return this.readBignum(item);
    const { body } = item;
    // `formatNote` will not do, as a patch through any cursor may change this byte.
    const first = this.buf[body - 1];
    let argument = first & Info.Mask;
    if (argument >= Info.Wide) {
      if (argument > Info.Wide + 1 || this.settings.strict) return this.readWideInt(item);
      argument = argument === Info.Wide ? this.buf[body] : (this.buf[body] << 8) | this.buf[body + 1];
    }
    return first < Major.Negative ? argument : ~argument;
  }

  private readWideInt({ start, body, end }: Item): Integer {
    const argument = readArgument(this.buf, body - 1, end);
    if (this.settings.strict && argumentWidth(argument) < end - body) {
      this.rejectPaddingIfStrict(start, 'an int');
    }
    return this.buf[body - 1] < Major.Negative ? argument : flip(argument);
  }

  private readBignum(item: Item): Integer {
    const buf = this.payloadOf(item);
    if (item.bodyEnd - item.body <= 8 || buf[item.body] === 0) {
      this.rejectPaddingIfStrict(item.start, 'an int');
    }
    const argument = readBigInteger(this, item, Order.Big, false, buf);
    return isNegativeBignum(this.buf, item) ? flip(argument) : argument;
  }

  override readFloat({ formatNote, body }: Item): number {
    return formatNote === First.Float64
      ? readFloat64(this.buf, this.view, body, false)
      : readFloat(this.buf, formatNote, body);
  }

  override readBool({ body }: Item): boolean {
    return this.buf[body - 1] === First.True;
  }

  override readRich(item: Item): Rich {
    const { kind, formatNote } = item;
    if (kind === Kind.Atom) return new Atom(readArgument(this.buf, item.body - 1, item.end) as number);
    if (kind === Kind.Uuid) {
      return uuidOf(this.readBytes(item));
    }
    if ((formatNote & Major.Mask) === Major.String) {
      return parseTime(decodeUtf8(this.payloadOf(item), item.body, item.bodyEnd))!;
    }
    return new Timestamp(
      nanosOfSeconds(formatNote < Major.Bytes ? this.readInt(item) : this.readFloat(item)),
    );
  }

  overwrite(item: Item, value: unknown): boolean {
    return !isIndefinite(item.formatNote) && overwrite(this.buf, item, value, this.settings.strict);
  }

  override overwritePayload(item: Item, bytes: Uint8Array): boolean {
    return !isIndefinite(item.formatNote) && super.overwritePayload(item, bytes);
  }
}

/** Whether a tag gives its content a kind. */
function givesKind(tag: number): boolean {
  return (tag >= Tag.TextTime && tag <= Tag.Negative) || tag === Tag.Uuid;
}

function tagged(value: unknown, tag: Integer): unknown {
  return new Tagged(tag, value);
}
