// From JSON to calls on a builder, with no objects in between.
import { afterMark } from '../core/bytes/byte-order';
import { type Input, toBytes } from '../core/bytes/bytes';
import { toUtf8 } from '../core/bytes/encoding';
import { encodeLongText } from '../core/bytes/utf8';
import { DecodeError } from '../core/errors';
import { type Limits, settingsOf } from '../core/options';
import { Kind, isContainer } from '../core/values/kind';
import { Item } from '../core/wire/item';
import { RootKind } from '../core/wire/source';
import { atomically } from '../core/write/any-builder';
import type { Builder } from '../core/write/api';
import { isOurBuilder } from '../core/write/internals';
import { JsonCursor } from '../formats/json/cursor';
import type { Place } from '../formats/json/reader';
import { readFinite, readString, withoutOffset } from './faults';
import { SimpleValueCopier } from './simple-values';
import { TypedReader } from './tags';

/** How `fromJson` reads JSON, and within what limits. */
export interface FromJsonOptions extends Limits {
  /** Reads the tagged form that `toJson` writes under the same option. Without it, `$bytes` is just a key. */
  typed?: boolean;
}

const MOST_RESERVED = 1 << 26;
const BYTES_PER_REPORT = 1 << 20;

/**
 * Writes one JSON document to a builder. Bytes may be UTF-8 or UTF-16. An integer keeps every digit, and a
 * number with a fraction or an exponent is a float. If this fails, nothing of the value stays in the builder.
 *
 * @throws `DecodeError` if the text is not JSON, and `EncodeError` if the builder's format cannot hold a value.
 * @example
 * const builder = bipf.builder();
 * fromJson('{"id": 7}', builder);
 * const bytes = builder.finish();
 */
export function fromJson(json: string | Input, builder: Builder, options?: FromJsonOptions): void {
  const bytes = typeof json === 'string' ? encodeText(json) : toUtf8(toBytes(json), 'json');
  atomically(builder, () => readJson(bytes, builder, options));
}

function encodeText(json: string): Uint8Array {
  const bytes = encodeLongText(json);
  if (bytes) return bytes;
  throw new DecodeError('json', 'malformed', json.search(/\p{Cs}/u), 'the text has a lone surrogate');
}

/** Like `fromJson` for UTF-8, with no undoing on failure. Errors count their lines and offsets from `place`. */
export function readJson(
  utf8: Uint8Array,
  builder: Builder,
  options?: FromJsonOptions & { onProgress?: (offset: number) => void },
  place?: Place,
): void {
  const settings = settingsOf(options && { maxDepth: options.maxDepth, maxDigits: options.maxDigits });
  const reader = new JsonCursor(settings, RootKind.Value);
  reader.origin = place;
  reader.attach(utf8);
  // Most formats need about as many bytes, and growing by steps would copy them.
  if (isOurBuilder(builder)) builder.out.reserve(Math.min(utf8.length, MOST_RESERVED));
  try {
    copyDocument(reader, builder, !!options?.typed, options?.onProgress);
  } catch (error) {
    throw withoutOffset(error);
  }
}

/** Walks the document with no recursion. `walk` cannot serve, as an object of the typed form may stand for a scalar. */
function copyDocument(
  reader: JsonCursor,
  builder: Builder,
  isTyped: boolean,
  onProgress?: (offset: number) => void,
): void {
  const root = new Item(new Item());
  const simple = isOurBuilder(builder) ? new SimpleValueCopier(reader.buf, reader.view, builder) : undefined;
  const typed = isTyped ? new TypedReader(reader, builder) : undefined;
  let item = root;
  let nextReport = BYTES_PER_REPORT;
  reader.readItem(root.up, afterMark(reader.buf), 0, root);
  for (;;) {
    const isWritten = typed !== undefined && typed.unwrap(item);
    let at = item.body;
    let index = 0;
    if (!isWritten && isContainer(item.kind)) {
      reader.checkDepth(item.depth, item.start);
      if (item.kind === Kind.Map || typed?.isMap(item)) builder.beginMap();
      else builder.beginList();
      item = item.down ??= new Item(item);
    } else {
      if (!isWritten) copyScalar(reader, item, builder);
      at = typed === undefined ? item.end : typed.endOf(item);
      if (item === root) return reader.expectEnd(root);
      index = item.index + 1;
    }
    for (;;) {
      if (simple !== undefined) {
        index = simple.run(at, index, item.up.kind === Kind.Map);
        at = simple.at;
      }
      if (reader.readItem(item.up, at, index, item)) break;
      item = item.up;
      at = typed === undefined ? item.end : typed.endOf(item);
      builder.end();
      if (item === root) return reader.expectEnd(root);
      index = item.index + 1;
    }
    item.index = index;
    if (at >= nextReport) {
      nextReport = at + BYTES_PER_REPORT;
      onProgress?.(at);
    }
  }
}

function copyScalar(reader: JsonCursor, item: Item, builder: Builder): void {
  const { kind } = item;
  if (kind === Kind.String) builder.string(readString(reader, item));
  else if (kind === Kind.Int) builder.int(reader.readInt(item));
  else if (kind === Kind.Float) copyFloat(reader, item, builder);
  else if (kind === Kind.Bool) builder.bool(reader.readBool(item));
  else builder.null();
}

function copyFloat(reader: JsonCursor, item: Item, builder: Builder): void {
  const value = readFinite(reader, item);
  if (!(isOurBuilder(builder) && builder.copyDigits?.(reader, item, value))) builder.float(value);
}
