// Which words of a shape fit a value, and the narrowest that fit all the values at a path.
import { isDigit } from '../../core/bytes/ascii';
import type { BaseCursor } from '../../core/read/cursor';
import { Kind } from '../../core/values/kind';
import type { Item } from '../../core/wire/item';
import { Word, readWords } from '../../query/shape/words';

/** One bit for each class of values that the words tell apart. */
export const enum Fit {
  Null = 1 << 0,
  Boolean = 1 << 1,
  /** A safe integer, which may be written as a float. */
  Int = 1 << 2,
  BigInt = 1 << 3,
  Number = 1 << 4,
  Timestamp = 1 << 5,
  DateText = 1 << 6,
  String = 1 << 7,
  Bytes = 1 << 8,
  List = 1 << 9,
  Map = 1 << 10,
  Unknown = 1 << 11,
}

/** `seen` has the bits of the earlier values at the path. */
export function fitOf(reader: BaseCursor, item: Item, seen: number): Fit {
  const { kind } = item;
  if (kind === Kind.Null) return Fit.Null;
  if (kind === Kind.Bool) return Fit.Boolean;
  if (kind === Kind.Int) return Number.isSafeInteger(reader.readInt(item)) ? Fit.Int : Fit.BigInt;
  if (kind === Kind.Float) return Number.isSafeInteger(reader.readFloat(item)) ? Fit.Int : Fit.Number;
  const fits = (word: Word): boolean => readWords(reader, item, [word]) !== undefined;
  if (kind === Kind.Timestamp) return fits(Word.Date) ? Fit.Timestamp : Fit.Unknown;
  // After one text that is no time, the others need not be parsed.
  const mayBeDate = !(seen & Fit.String) && reader.isText(item) && isDigit(reader.payloadOf(item)[item.body]);
  if (mayBeDate && fits(Word.Date)) return Fit.DateText;
  if (kind === Kind.String || fits(Word.String)) return Fit.String;
  return fits(Word.Bytes) ? Fit.Bytes : Fit.Unknown;
}

/** For a scalar that was too large to be read. */
export function fitOfKind(kind: Kind): Fit {
  return kind === Kind.String ? Fit.String : kind === Kind.Bytes ? Fit.Bytes : Fit.Unknown;
}

/** For example `'number | null'`. `fits` is not 0, and has none of `List`, `Map` and `Unknown`. */
export function wordsFor(fits: number): string {
  const has = (bits: number): boolean => (fits & bits) !== 0;
  const words = {
    boolean: has(Fit.Boolean),
    int: has(Fit.Int) && !has(Fit.Number | Fit.BigInt),
    number: has(Fit.Number),
    bigint: has(Fit.BigInt),
    string: has(Fit.String),
    date: has(Fit.Timestamp) || (has(Fit.DateText) && !has(Fit.String)),
    bytes: has(Fit.Bytes),
    null: has(Fit.Null),
  };
  return Object.entries(words)
    .flatMap(([word, isNeeded]) => (isNeeded ? [word] : []))
    .join(' | ');
}
