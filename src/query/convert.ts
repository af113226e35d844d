import { copyItem } from '../core/edit/copy';
import type { Cursor } from '../core/read/api';
import { internalsOf } from '../core/read/internals';
import { atomically } from '../core/write/any-builder';
import type { Builder } from '../core/write/api';

/** How `convert` reads its source. */
export interface ConvertOptions {
  /** Writes a tnetstring's values as strings where they are UTF-8. Its keys always are. */
  strings?: boolean;
}

/**
 * Writes the value under the cursor to a builder of any format. If that fails, the builder is left as it was.
 *
 * @example
 * const builder = cbor.builder();
 * convert(json.cursor('{"a": 1}'), builder);
 * builder.finish(); // the bytes a1 61 61 01
 *
 * @throws `EncodeError` if the builder's format cannot hold a value, and `DecodeError` for damaged bytes.
 */
export function convert(cursor: Cursor, builder: Builder, options?: ConvertOptions): void {
  const reader = internalsOf(cursor);
  atomically(builder, () => copyItem(reader, reader.item, builder, options?.strings));
}
