// The words of a shape, such as 'int', and what each reads from an item of any format.
import { exactNumber } from '../../core/bytes/numbers';
import type { BaseCursor } from '../../core/read/cursor';
import { KIND_NAMES, Kind } from '../../core/values/kind';
import type { Timestamp } from '../../core/values/timestamp';
import type { Uuid } from '../../core/values/values';
import type { Item } from '../../core/wire/item';
import { dateOfText, dateOfTimestamp } from './dates';
import { readWhole } from './whole';

/** In the order of `WORD_NAMES`. */
export const enum Word {
  Boolean,
  Null,
  String,
  Number,
  Int,
  BigInt,
  Date,
  Bytes,
  Unknown,
  Cursor,
  /** A timestamp as a `Date`, and no text. Users cannot name it: it serves a schema that asks for a `Date`. */
  Timestamp,
}

export const WORD_NAMES = [
  'boolean',
  'null',
  'string',
  'number',
  'int',
  'bigint',
  'date',
  'bytes',
  'unknown',
  'cursor',
] as const;

/** For each common kind: the words that give its value as it stands, and those that may change or refuse it. */
const COMMON_KINDS: readonly [kind: Kind, asItStands: Word[], others: Word[]][] = [
  [Kind.Null, [Word.Null], []],
  [Kind.Bool, [Word.Boolean], []],
  [Kind.Int, [Word.Number, Word.Int], [Word.BigInt]],
  [Kind.Float, [Word.Number], [Word.Int, Word.BigInt]],
  [Kind.String, [Word.String], [Word.Date]],
  [Kind.List, [], []],
  [Kind.Map, [], []],
];

/**
 * One bit for each kind whose values are results as they stand, so that the fast paths need not try word after word.
 * `Kind.Int` stands for the safe integers. In `'bigint | number'` a float is not ready, since `2.0` gives `2n`.
 */
export function readyKindsOf(words: readonly Word[]): number {
  let ready = 0;
  for (const [kind, asItStands, others] of COMMON_KINDS) {
    const isReady = (word: Word): boolean => word === Word.Unknown || asItStands.includes(word);
    const first = words.find((word) => isReady(word) || word === Word.Cursor || others.includes(word));
    if (first !== undefined && isReady(first)) ready |= 1 << kind;
  }
  return ready;
}

/** The value that the first word to fit gives, or `undefined` if none fits. */
export function readWords(reader: BaseCursor, item: Item, words: readonly Word[]): unknown {
  for (let i = 0; i < words.length; i++) {
    const value = readWord(reader, item, words[i]);
    if (value !== undefined) return value;
  }
  return undefined;
}

function readWord(reader: BaseCursor, item: Item, word: Word): unknown {
  const { kind } = item;
  switch (word) {
    case Word.Boolean:
      return kind === Kind.Bool ? reader.readBool(item) : undefined;
    case Word.Null:
      return kind === Kind.Null ? null : undefined;
    case Word.String:
      return kind === Kind.Uuid ? (reader.readRich(item) as Uuid).value : textOf(reader, item);
    case Word.Number:
      if (kind === Kind.Float) return reader.readFloat(item);
      return kind === Kind.Int ? exactNumber(reader.readInt(item)) : undefined;
    case Word.Int: {
      const value = numberOf(reader, item);
      return Number.isSafeInteger(value) ? value : undefined;
    }
    case Word.BigInt: {
      const value = numberOf(reader, item);
      return typeof value === 'bigint' || Number.isInteger(value) ? BigInt(value) : undefined;
    }
    case Word.Date:
    case Word.Timestamp:
      if (kind === Kind.Timestamp) return dateOfTimestamp(reader.readRich(item) as Timestamp);
      return word === Word.Date && reader.isText(item) ? dateOfText(textOf(reader, item) ?? '') : undefined;
    case Word.Bytes:
      return kind === Kind.Bytes || reader.isByteList(item) ? reader.readBytes(item) : undefined;
    case Word.Unknown:
      return readWhole(reader, item);
    case Word.Cursor: {
      const cursor = reader.clone();
      cursor.standOn(item);
      return cursor;
    }
  }
}

/** NaN for an item that is no number. */
function numberOf(reader: BaseCursor, item: Item): number | bigint {
  return item.kind === Kind.Int
    ? reader.readInt(item)
    : item.kind === Kind.Float
      ? reader.readFloat(item)
      : NaN;
}

/** A string that is not UTF-8 is damage, and throws. Bytes that are not UTF-8 are only no text. */
function textOf(reader: BaseCursor, item: Item): string | undefined {
  if (item.kind === Kind.String) return reader.readText(item);
  return item.kind === Kind.Extension ? reader.extensionText(item) : reader.tryText(item);
}

/** Names the kind of an item that no word fits, and the reason where a word takes other items of that kind. */
export function describeMisfit(reader: BaseCursor, item: Item, words: readonly Word[]): string {
  const { kind } = item;
  const name = KIND_NAMES[kind as number];
  const has = (...some: Word[]): boolean => some.some((word) => words.includes(word));
  if (kind === Kind.Int && has(Word.Int, Word.Number)) return `${name} that only a bigint can hold`;
  if (kind === Kind.Float && has(Word.Int) && Number.isInteger(reader.readFloat(item))) {
    return `${name} that is no safe integer`;
  }
  if (kind === Kind.Timestamp && has(Word.Date)) return `${name} outside the range of Date`;
  if (reader.isText(item) && has(Word.String)) return `${name} that are not UTF-8`;
  if (reader.isText(item) && has(Word.Date)) return `${name} that is no time such as 2024-05-06T07:08:09Z`;
  return name;
}
