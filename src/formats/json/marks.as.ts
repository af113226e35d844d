// The vector form of `markBytes` in marks.ts. It takes a block of 64 bytes at a time, in four vectors, and works
// on masks that have one bit for each byte of the block.
// @pages 2
// @data 0x4100
import { Ascii } from '../../core/bytes/ascii';
import { Link, Memory, State } from './marks-layout';

/** The bytes that are looked for. An engine keeps a loaded vector in a register, but rebuilds a constant one. */
const NEEDLES = memory.data<u8>([0x22, 0x3a, 0x5c, 0x20, 0x7b, 2]);

// @inline
function maskOf(a: v128, b: v128, c: v128, d: v128): u64 {
  const low: u32 = i8x16.bitmask(a) | (i8x16.bitmask(b) << 16);
  const high: u32 = i8x16.bitmask(c) | (i8x16.bitmask(d) << 16);
  return u64(low) | (u64(high) << 32);
}

// @inline
function maskOfEqual(a: v128, b: v128, c: v128, d: v128, needle: v128): u64 {
  return maskOf(i8x16.eq(a, needle), i8x16.eq(b, needle), i8x16.eq(c, needle), i8x16.eq(d, needle));
}

/** Sets each bit that has an odd number of ones at or below it. */
// @inline
function prefixXor(bits: u64): u64 {
  bits ^= bits << 1;
  bits ^= bits << 2;
  bits ^= bits << 4;
  bits ^= bits << 8;
  bits ^= bits << 16;
  return bits ^ (bits << 32);
}

/** Writes the address of the lowest bit's byte as a colon's mark, and returns the other bits. */
// @inline
function writeLowest(to: u32, block: u32, bits: u64): u64 {
  store<u32>(to, block + u32(ctz(bits)));
  return bits & (bits - 1);
}

/** Marks the first `size` bytes of the window, and returns the number of marks. */
export function mark(size: u32): u32 {
  const quote = v128.load8_splat(NEEDLES, 0);
  const colon = v128.load8_splat(NEEDLES, 1);
  const backslash = v128.load8_splat(NEEDLES, 2);
  const space = v128.load8_splat(NEEDLES, 3);
  const brace = v128.load8_splat(NEEDLES, 4);
  const two = v128.load8_splat(NEEDLES, 5);

  // What one block tells the next. `inString` is all ones or all zeros, and the others are one bit.
  let inString: u64 = 0 - u64(load<u32>(State.InString * 4));
  let afterBackslash = u64(load<u32>(State.AfterBackslash * 4));
  let hasEscape = u64(load<u32>(State.HasEscape * 4));
  // These count bytes: four for each mark, and two for each open bracket on the stack.
  let count: u32 = 0;
  let open: u32 = 0;
  let deepest: u32 = 0;

  const end: u32 = Memory.Window + size;
  v128.store(end, space, 0);
  v128.store(end, space, 16);
  v128.store(end, space, 32);
  v128.store(end, space, 48);

  for (let at: u32 = Memory.Window; at < end; at += 64) {
    const a = v128.load(at, 0);
    const b = v128.load(at, 16);
    const c = v128.load(at, 32);
    const d = v128.load(at, 48);
    const quotes = maskOfEqual(a, b, c, d, quote);
    const colons = maskOfEqual(a, b, c, d, colon);

    const a2 = i8x16.sub(v128.or(a, space), brace);
    const b2 = i8x16.sub(v128.or(b, space), brace);
    const c2 = i8x16.sub(v128.or(c, space), brace);
    const d2 = i8x16.sub(v128.or(d, space), brace);
    let escaped = afterBackslash;
    let backslashes: u64 = 0;
    let rare: u64 = 0;
    afterBackslash = 0;
    if (!i8x16.all_true(i8x16.sub_sat_u(i8x16.min_u(i8x16.min_u(a2, b2), i8x16.min_u(c2, d2)), two))) {
      rare = maskOfEqual(v128.or(a2, two), v128.or(b2, two), v128.or(c2, two), v128.or(d2, two), two);
      const inAb = v128.or(i8x16.eq(a, backslash), i8x16.eq(b, backslash));
      if (v128.any_true(v128.or(inAb, v128.or(i8x16.eq(c, backslash), i8x16.eq(d, backslash))))) {
        backslashes = maskOfEqual(a, b, c, d, backslash);
        let left = backslashes & ~escaped;
        do {
          const bit = left & (0 - left);
          escaped |= bit << 1;
          afterBackslash = bit >> 63;
          left &= ~(bit | escaped);
        } while (left);
      }
    }

    const inside = prefixXor(quotes & ~escaped) ^ inString;
    inString = u64(i64(inside) >> 63);
    const outside = ~(inside | escaped);
    rare &= outside;

    const escapes = (backslashes & inside) | hasEscape;
    if (escapes) {
      const sum = inside + escapes;
      hasEscape = u64(sum < inside);
      rare |= sum & ~inside;
    }

    const all = (colons & outside) | rare;
    let unwritten = all;
    let to: u32 = Memory.Marks + count;
    do {
      unwritten = writeLowest(to, at, unwritten);
      unwritten = writeLowest(to + 4, at, unwritten);
      unwritten = writeLowest(to + 8, at, unwritten);
      unwritten = writeLowest(to + 12, at, unwritten);
      unwritten = writeLowest(to + 16, at, unwritten);
      unwritten = writeLowest(to + 20, at, unwritten);
      to += 24;
    } while (unwritten);

    for (; rare; rare &= rare - 1) {
      const byte: u32 = load<u8>(at + u32(ctz(rare)));
      const mark = count + u32(popcnt(all & (rare - 1) & ~rare)) * 4;
      if (byte & 4) {
        store<i16>(mark, Link.Close, Memory.Marks + 2);
        if (!open) continue;
        open -= 2;
        const partner: u32 = load<u16>(open, Memory.Stack);
        if (load<u8>(load<u16>(partner, Memory.Marks)) === byte - 2)
          store<u16>(partner, mark / 4, Memory.Marks + 2);
        else open = 0;
      } else if (byte !== Ascii.Quote) {
        store<i16>(mark, Link.Open, Memory.Marks + 2);
        store<u16>(open, mark, Memory.Stack);
        open += 2;
        deepest = max(deepest, open);
      } else store<i16>(mark, Link.Escaped, Memory.Marks + 2);
    }
    count += u32(popcnt(all)) * 4;
  }

  store<u32>(State.InString * 4, u32(inString & 1));
  store<u32>(State.AfterBackslash * 4, u32(afterBackslash));
  store<u32>(State.HasEscape * 4, u32(hasEscape));
  store<u32>(State.Deepest * 4, deepest / 2);
  return count / 4;
}
