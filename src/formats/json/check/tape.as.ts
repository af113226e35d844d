// Writes the values that a plan picks to the tape, from which JavaScript builds the result. See layout.ts.
import { Ascii } from '../../../core/bytes/ascii';
import { Address, Entry, EntryAt, FieldAt, NodeAt } from './layout';
import { escapedCharacter, escapedUnit, isAllAscii, nextStop } from './text.as';

/** Where the next entry goes. */
let tape: i32 = 0;

export function openTape(): void {
  tape = Address.Tape;
  store<i32>(Address.AsciiEnd, Address.Ascii);
  store<i32>(Address.Utf16End, Address.Utf16);
}

/** Appends an entry, and returns its address. `head` is an `Entry`, with any field's ordinal above it. */
// @inline
export function addEntry(head: i32, start: i32): i32 {
  const entry = tape;
  store<i32>(entry, head, EntryAt.Head);
  store<i32>(entry, start, EntryAt.Start);
  tape = entry + EntryAt.Size;
  return entry;
}

/** Takes back the entry of a key whose value the window cuts. */
// @inline
export function dropEntry(): void {
  tape -= EntryAt.Size;
}

/** The field of a node whose key is the `size` bytes at `key`, or 0. */
// @inline
export function findField(node: i32, key: i32, size: i32): i32 {
  let field: i32 = load<u16>(node + 2 * (size & (NodeAt.ChainCount - 1)), NodeAt.Chains);
  if (field == 0) return 0;
  do {
    if (load<u16>(field, FieldAt.KeySize) == size && isSame(key, field + FieldAt.Key, size)) break;
    field = load<u16>(field, FieldAt.Next);
  } while (field != 0);
  return field;
}

/** How many of the 16 bytes at `a` and at `b` are the same, before the first that differ. */
// @inline
function sameBytes(a: i32, b: i32): i32 {
  return ctz(~i8x16.bitmask(i8x16.eq(v128.load(a), v128.load(b))));
}

// @inline
function isSame(a: i32, b: i32, size: i32): bool {
  let same = sameBytes(a, b);
  if (same >= size) return true;
  for (let block = 16; same == block && same < size; block += 16) same += sameBytes(a + block, b + block);
  return same >= size;
}

/** Adds a sound string, from its opening quote to its closing one. */
// @inline
export function addText(field: i32, open: i32, close: i32, isPlain: bool): void {
  if (isPlain && (isAllAscii || afterAscii(open + 1) >= close)) {
    const start: i32 = load<i32>(Address.AsciiEnd);
    const size = close - open - 1;
    let done: i32 = 0;
    do {
      v128.store(start + done, v128.load(open + done, 1));
      done += 16;
    } while (done < size);
    store<i32>(Address.AsciiEnd, start + size);
    addRange(field | Entry.AsciiText, open, start, start + size);
  } else addDecodedText(field, open, close);
}

/** The address of the first byte from `at` on that is a quote, a backslash or not ASCII. */
// @inline
function afterAscii(at: i32): i32 {
  const stop = nextStop(Address.TextStops, at);
  for (; at < stop; at += 16) {
    const high = i8x16.bitmask(v128.load(at));
    if (high != 0) return min(at + ctz(high), stop);
  }
  return stop;
}

// @inline
function addRange(head: i32, open: i32, start: i32, end: i32): void {
  const entry = addEntry(head, open);
  store<i32>(entry, start, EntryAt.Payload);
  store<i32>(entry, end, EntryAt.Payload + 4);
}

function addDecodedText(field: i32, open: i32, close: i32): void {
  const start: i32 = load<i32>(Address.Utf16End);
  let to = start;
  let at = open + 1;
  while (at < close) {
    let point: i32 = load<u8>(at);
    if (point >= 0x80) {
      // The lead byte has a 1 for each byte of the character, then a 0, then the highest bits of the code point.
      const size = clz(~point << 24);
      point &= 0x7f >> size;
      for (let i: i32 = 1; i < size; i++) point = (point << 6) | (load<u8>(at + i) & 0x3f);
      at += size;
      if (point > 0xffff) {
        store<u16>(to, 0xd800 + ((point - 0x10000) >> 10));
        to += 2;
        point = 0xdc00 | (point & 0x3ff);
      }
    } else if (point == Ascii.Backslash) {
      point = escapedCharacter(load<u8>(at, 1));
      if (point == 0) {
        point = escapedUnit(at);
        at += 4;
      }
      at += 2;
    } else {
      const size = afterAscii(at) - at;
      for (let i: i32 = 0; i < size; i += 8) v128.store(to + 2 * i, v128.load8x8_u(at + i));
      at += size;
      to += 2 * size;
      continue;
    }
    store<u16>(to, point);
    to += 2;
  }
  store<i32>(Address.Utf16End, to);
  addRange(field | Entry.Utf16Text, open, start, to);
}

/** Adds a sound number, whose digits start at `first` and whose whole part ends at `point`. */
// @inline
export function addNumber(field: i32, start: i32, first: i32, point: i32, end: i32): void {
  const minus = first - start;
  // No integer is -0.
  if (end == point && end - first <= 8 && load<u16>(start) != (Ascii.Minus | (Ascii.Zero << 8))) {
    const size = i32(digitsValue(first, end - first));
    store<i32>(addEntry(field | Entry.SmallInt, start), (size ^ -minus) + minus, EntryAt.Payload);
  } else {
    const size = exactFloat(first, end);
    if (size >= 0) store<f64>(addEntry(field | Entry.Float, start), minus ? -size : size, EntryAt.Payload);
    else addRange(field | (end == point ? Entry.Unread : Entry.LongFloat), start, start, end);
  }
}

/** The value of one to eight digits. Neighbours are joined into pairs, fours and then all eight, with no loop. */
// @inline
function digitsValue(at: i32, count: i32): u64 {
  let digits = (load<u64>(at) << (64 - 8 * u64(count))) & u64(repeated(0x0f0f0f0f));
  digits = (digits * 10 + (digits >> 8)) & u64(repeated(0x00ff00ff));
  digits = (digits * 100 + (digits >> 16)) & u64(repeated(0x0000ffff));
  return u32(digits * 10000 + (digits >> 32));
}

// @inline
function repeated(half: u64): u64 {
  return (half << 32) | half;
}

/**
 * The number that these digits and their point spell, or -1 if it has an exponent or too many digits. Digits below
 * 2^53 and their power of ten are both exact floats, so one division rounds correctly.
 */
// @inline
function exactFloat(at: i32, end: i32): f64 {
  if (end - at > 19) return -1;
  let digits: u64 = 0;
  let scale: u64 = 0;
  for (; at < end; at++) {
    const byte: i32 = load<u8>(at);
    if (byte > Ascii.Nine) return -1;
    if (byte == Ascii.Point) scale = 1;
    else {
      digits = 10 * digits + (byte - Ascii.Zero);
      scale *= 10;
    }
  }
  return digits >> 53 != 0 ? -1 : f64(i64(digits)) / f64(i64(scale == 0 ? 1 : scale));
}
