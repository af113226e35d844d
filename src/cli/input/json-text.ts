// What the command adds to a cursor on JSON.
import { DecodeError } from '../../core/errors';
import type { BaseCursor } from '../../core/read/cursor';
import { validateDocument } from '../../core/read/document';
import { type Step, WILDCARD } from '../../core/search/step';
import { isContainer } from '../../core/values/kind';
import type { Item } from '../../core/wire/item';
import { settingsOf } from '../../core/options';
import { RootKind } from '../../core/wire/source';
import type { Builder } from '../../core/write/api';
import { JsonCursor } from '../../formats/json/cursor';
import { countBreaks } from '../../formats/json/stream/tally';
import { type FromJsonOptions, readJson } from '../../json/reader';
import type { StreamOptions } from '../../core/stream/options';

export type { JsonCursor };

export function isJson(cursor: BaseCursor): cursor is JsonCursor {
  return cursor instanceof JsonCursor;
}

/** A cursor on a text whose brackets and quotes make one value, and which with `strict` is sound throughout. */
export function openJson(utf8: Uint8Array, options: StreamOptions): BaseCursor {
  const cursor = new JsonCursor(settingsOf(options), RootKind.Value).reset(utf8);
  try {
    if (options.strict) validateDocument(cursor);
    else cursor.expectEnd(cursor.root);
  } catch (error) {
    // An earlier fault may be the cause.
    validateDocument(cursor.reset());
    throw error;
  }
  return cursor;
}

/** Converts the value under a cursor as `fromJson` does. */
export function copyJson(
  cursor: JsonCursor,
  builder: Builder,
  options: FromJsonOptions = cursor.settings,
): void {
  const text = cursor.raw();
  try {
    readJson(text, builder, options);
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    throw cursor.error(cursor.start() + error.offset, error.reason, error.code);
  }
}

/** The line of the record of JSON Lines that a cursor stands in. */
export function lineOf(cursor: BaseCursor): number | undefined {
  if (!isJson(cursor) || !cursor.origin) return undefined;
  return cursor.origin.line + countBreaks(cursor.buf, cursor.start());
}

/** Holds the containers on a path to the grammar. A search alone would take `{a: 1}` for a map that lacks `a`. */
export function checkWay(cursor: BaseCursor, steps: readonly Step[]): void {
  const start = cursor.item;
  let item: Item | undefined = start;
  for (const step of steps) {
    if (!item || !isContainer(item.kind) || step === WILDCARD) break;
    cursor.moveTo(item);
    const next = cursor.follow(item, step);
    if (!next) cursor.count();
    item = next;
  }
  cursor.moveTo(start);
}
