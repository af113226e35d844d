// Surveys a window for the loop in scan.as.ts, and checks the inside of strings: their escapes and their UTF-8.
import { Ascii } from '../../../core/bytes/ascii';
import { Address, Flag } from './layout';

let isStrict: bool = false;
/** Whether the window has no other bytes than those of ASCII. */
export let isAllAscii: bool = true;

/** The bytes that the window is compared with. An engine keeps a loaded vector in a register, but rebuilds a constant. */
const OPERANDS = memory.data<u8>([2, 0x20, 0x5c, 0x30, 9]);

/**
 * Makes two bitmaps of the window, with a bit for each byte: of what ends plain text, and of what ends digits. Each
 * token must wait for the end of the one before, and a look-up in a bitmap finds that sooner than vectors do.
 * Returns false if the window is not UTF-8.
 */
export function surveyWindow(end: i32, flags: i32): bool {
  const two = v128.load8_splat(OPERANDS, 0);
  const space = v128.load8_splat(OPERANDS, 1);
  const backslash = v128.load8_splat(OPERANDS, 2);
  const zero = v128.load8_splat(OPERANDS, 3);
  const nine = v128.load8_splat(OPERANDS, 4);
  let seen = two;
  for (let at: i32 = Address.Window; at <= end; at += 16) {
    const bytes = v128.load(at);
    // Flipping the bit 2 swaps the quote with the space, so one comparison finds it and the control characters.
    const stops = v128.or(i8x16.le_u(v128.xor(bytes, two), space), i8x16.eq(bytes, backslash));
    store<u16>(at >> 3, i8x16.bitmask(stops), Address.TextStops);
    store<u16>(at >> 3, ~i8x16.bitmask(i8x16.le_u(i8x16.sub(bytes, zero), nine)), Address.DigitStops);
    seen = v128.or(seen, bytes);
  }
  isStrict = (flags & Flag.Strict) != 0;
  isAllAscii = i8x16.bitmask(seen) == 0;
  return isAllAscii || isUtf8(end);
}

/** The address of the first byte from `at` on that has its bit set in a bitmap. The zeros after the window stop it. */
// @inline
export function nextStop(bitmap: i32, at: i32): i32 {
  let bits = load<u64>(bitmap + (at >> 3)) >> u64(at & 7);
  // The test before the loop spares the usual case the check for an interrupt that an engine puts in each loop.
  if (bits == 0) {
    at &= ~7;
    do bits = load<u64>(bitmap + ((at += 64) >> 3));
    while (bits == 0);
  }
  return at + i32(ctz(bits));
}

/**
 * Passes over the rest of a string, from a byte that stops plain text. Returns the address of the closing quote, or
 * else of the first thing that is faulty or that the window cuts.
 */
export function afterEscapes(at: i32): i32 {
  while (load<u8>(at) == Ascii.Backslash) {
    const size = escapeSize(at);
    if (size == 0) break;
    at = nextStop(Address.TextStops, at + size);
  }
  return at;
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
 * Whether the window is UTF-8. It judges 16 bytes at once, each by the three before it, and
 * only the high bit of each lane counts. It goes on into the zeros after the window, which show a cut character.
 */
function isUtf8(end: i32): bool {
  let faults = i8x16.splat(0);
  for (let at: i32 = Address.Window; at <= end; at += 16) {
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
