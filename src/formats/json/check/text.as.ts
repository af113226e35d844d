// Checks the inside of JSON's strings: the escapes and the UTF-8.
import { Ascii } from '../../../core/bytes/ascii';
import { Flag } from './layout';

/** The window that is being checked, as `scan` sets it. */
let windowEnd: i32 = 0;
let isStrict: bool = false;
/** The first byte that is not ASCII has the rest of the window checked at once. */
let isKnownUtf8: bool = false;

export function openText(end: i32, flags: i32): void {
  windowEnd = end;
  isStrict = (flags & Flag.Strict) != 0;
  isKnownUtf8 = false;
}

/** One bit for each of the 16 bytes at `at` that is a quote, a backslash, a control character or not ASCII. */
// @inline
export function unusualBytes(at: i32): i32 {
  const bytes = v128.load(at);
  // Flipping the bit 2 swaps the quote with the space, so one signed comparison finds all but the backslash.
  const low = i8x16.lt_s(v128.xor(bytes, i8x16.splat(2)), i8x16.splat(i8(Ascii.Space + 1)));
  return i8x16.bitmask(v128.or(low, i8x16.eq(bytes, i8x16.splat(i8(Ascii.Backslash)))));
}

/** The address of the first unusual byte from `at` on. The zeros after the window stop it. */
// @inline
export function afterPlainText(at: i32): i32 {
  let found = unusualBytes(at);
  while (found == 0) {
    at += 16;
    found = unusualBytes(at);
  }
  return at + ctz(found);
}

/**
 * Passes over the rest of a string, from `at` on. Returns the address of its closing quote, or else of the
 * first thing that is faulty or that the window cuts.
 */
export function afterAnyText(at: i32): i32 {
  while (true) {
    let found = unusualBytes(at);
    if (isKnownUtf8) found &= ~i8x16.bitmask(v128.load(at));
    if (found == 0) {
      at += 16;
      continue;
    }
    at += ctz(found);
    const byte = load<u8>(at);
    if (byte == Ascii.Backslash) {
      const size = escapeSize(at);
      if (size == 0) return at;
      at += size;
    } else {
      if (byte < 0x80 || !isUtf8(at)) return at;
      isKnownUtf8 = true;
    }
  }
}

/** How many bytes the escape at `at` has, or 0 if it is none. With `strict`, a surrogate pair counts as one. */
// @inline
function escapeSize(at: i32): i32 {
  if (escapedCharacter(load<u8>(at, 1)) != 0) return 2;
  const unit = escapedUnit(at);
  if (unit < 0) return 0;
  if (!isStrict || unit >> 11 != 0xd800 >> 11) return 6;
  return unit < 0xdc00 && escapedUnit(at + 6) >> 10 == 0xdc00 >> 10 ? 12 : 0;
}

/** For each ASCII letter, the character that a backslash before it stands for. */
const MEANINGS = memory.data(256);
store<u8>(MEANINGS + Ascii.Quote, Ascii.Quote);
store<u8>(MEANINGS + Ascii.Backslash, Ascii.Backslash);
store<u8>(MEANINGS + 0x2f, 0x2f); // \/
store<u8>(MEANINGS + 0x62, 0x08); // \b
store<u8>(MEANINGS + 0x66, 0x0c); // \f
store<u8>(MEANINGS + 0x6e, Ascii.LineFeed); // \n
store<u8>(MEANINGS + 0x72, Ascii.Return); // \r
store<u8>(MEANINGS + 0x74, Ascii.Tab); // \t

/** The character that a backslash and this letter stand for, or 0. */
// @inline
export function escapedCharacter(letter: i32): i32 {
  return load<u8>(letter, MEANINGS);
}

/** The value of the `\uHHHH` at `at`, or -1. */
export function escapedUnit(at: i32): i32 {
  if (load<u16>(at) != (Ascii.Backslash | (0x75 << 8))) return -1;
  let unit = 0;
  for (let i: i32 = 2; i < 6; i++) {
    const byte: i32 = load<u8>(at + i);
    const digit = u32(byte - Ascii.Zero);
    const letter = u32((byte | Ascii.LowerCase) - 0x61);
    if (digit > 9 && letter > 5) return -1;
    unit = (unit << 4) | (digit <= 9 ? digit : letter + 10);
  }
  return unit;
}

/** Each lane has its high bit set if its byte is at least `least`, which is 0x80 or more. */
// @inline
function atLeast(bytes: v128, least: i32): v128 {
  return i8x16.sub_sat_u(bytes, i8x16.splat(i8(least - 0x80)));
}

// @inline
function equals(bytes: v128, byte: i32): v128 {
  return i8x16.eq(bytes, i8x16.splat(i8(byte)));
}

/**
 * Whether the window is UTF-8 from `at` to its end. It judges 16 bytes at once, each by the three before it, and
 * only the high bit of each lane counts. It goes on into the zeros after the window, which show a cut character.
 */
function isUtf8(at: i32): bool {
  let faults = i8x16.splat(0);
  for (const end = windowEnd; at <= end; at += 16) {
    const bytes = v128.load(at);
    const third = v128.load(at - 3);
    if (i8x16.bitmask(v128.or(bytes, third)) == 0) continue;
    const first = v128.load(at - 1);
    // A byte is a continuation byte just where one of the three before it asks for one.
    const asked = v128.or(
      atLeast(first, 0xc0),
      v128.or(atLeast(v128.load(at - 2), 0xe0), atLeast(third, 0xf0)),
    );
    const misplaced = v128.xor(asked, v128.andnot(bytes, atLeast(bytes, 0xc0)));
    // No character starts with 0xc0, 0xc1, or 0xf5 and above.
    const badLead = v128.or(atLeast(bytes, 0xf5), equals(v128.or(bytes, i8x16.splat(1)), 0xc1));
    // The range of a second byte rules out overlong forms, surrogates, and code points past U+10FFFF.
    const badOfThree = v128.bitselect(equals(first, 0xed), equals(first, 0xe0), atLeast(bytes, 0xa0));
    const badOfFour = v128.bitselect(equals(first, 0xf4), equals(first, 0xf0), atLeast(bytes, 0x90));
    faults = v128.or(faults, v128.or(v128.or(misplaced, badLead), v128.or(badOfThree, badOfFour)));
  }
  return i8x16.bitmask(faults) == 0;
}
