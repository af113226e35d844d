// The vector form of `markBytes` in marks.ts. It takes a block of 64 bytes at a time, as four vectors, and works
// on masks that have one bit for each byte of the block.
// @pages 2
// @data 0x4100
import { Ascii } from '../../core/bytes/ascii';
import { Link, Memory, State } from './marks-layout';
import { Token } from './wire';

/** The bytes that blocks are compared with. An engine keeps a loaded vector in a register, but rebuilds a constant. */
const OPERANDS = memory.data<u8>([0x22, 0x3a, 0x20, 0x7b, 2, 0x2f, 0x0c, 0x80 - 0x0e, 0x5c]);

/** The high bit of each of 64 bytes. */
// @inline
function maskOf(a: v128, b: v128, c: v128, d: v128): u64 {
  const low: u32 = i8x16.bitmask(a) | (i8x16.bitmask(b) << 16);
  const high: u32 = i8x16.bitmask(c) | (i8x16.bitmask(d) << 16);
  return u64(low) | (u64(high) << 32);
}

// @inline
function maskOfEqual(a: v128, b: v128, c: v128, d: v128, wanted: v128): u64 {
  return maskOf(i8x16.eq(a, wanted), i8x16.eq(b, wanted), i8x16.eq(c, wanted), i8x16.eq(d, wanted));
}

/** The bytes that equal `wanted` once the `ignored` bits are set in them. */
// @inline
function maskOfAlike(a: v128, b: v128, c: v128, d: v128, wanted: v128, ignored: v128): u64 {
  return maskOfEqual(
    v128.or(a, ignored),
    v128.or(b, ignored),
    v128.or(c, ignored),
    v128.or(d, ignored),
    wanted,
  );
}

// @inline
function least(a: v128, b: v128, c: v128, d: v128): v128 {
  return i8x16.min_u(i8x16.min_u(a, b), i8x16.min_u(c, d));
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

/** Drops the suspects before the first that is a line break or starts a comment. A tab or a plus does no harm. */
// @inline
function fromFirstDamage(block: u32, suspects: u64): u64 {
  for (; suspects; suspects &= suspects - 1) {
    const byte: i32 = load<u8>(block + u32(ctz(suspects)));
    if (byte === Ascii.LineFeed || byte === Ascii.Return || byte === Token.Slash || byte === Token.Hash) {
      break;
    }
  }
  return suspects;
}

/** Writes the lowest bit's byte as the mark of a colon, and returns the other bits. */
// @inline
function writeLowest(to: u32, slot: u32, block: u32, bits: u64): u64 {
  store<u32>(to + 4 * slot, block + u32(ctz(bits)));
  return bits & (bits - 1);
}

/** Writes a mark for each bit, six at a time. To write a few too many is faster than to test after each. */
// @inline
function writeMarks(to: u32, block: u32, bits: u64): void {
  do {
    bits = writeLowest(to, 0, block, bits);
    bits = writeLowest(to, 1, block, bits);
    bits = writeLowest(to, 2, block, bits);
    bits = writeLowest(to, 3, block, bits);
    bits = writeLowest(to, 4, block, bits);
    bits = writeLowest(to, 5, block, bits);
    to += 24;
  } while (bits);
}

/** `mark` is the offset in bytes of a mark among the marks. */
// @inline
function setLink(mark: u32, link: i32): void {
  store<i16>(mark, link, Memory.Marks + 2);
}

/** Marks the first `size` bytes of the window, and returns the number of marks. */
export function mark(size: u32): u32 {
  const quote = v128.load8_splat(OPERANDS, 0);
  const colon = v128.load8_splat(OPERANDS, 1);
  const space = v128.load8_splat(OPERANDS, 2);
  const brace = v128.load8_splat(OPERANDS, 3);
  const two = v128.load8_splat(OPERANDS, 4);
  const slash = v128.load8_splat(OPERANDS, 5);
  // A hash differs from a slash in these bits alone. So do an apostrophe and a plus.
  const slashToHash = v128.load8_splat(OPERANDS, 6);
  // Adding this sets the high bit of every byte that is above a carriage return.
  const pastReturn = v128.load8_splat(OPERANDS, 7);

  // What one block tells the next. `inString` is all ones or all zeros, and the others are one bit.
  let inString: u64 = 0 - u64(load<u32>(State.InString * 4));
  let afterBackslash = u64(load<u32>(State.AfterBackslash * 4));
  let hasEscape = u64(load<u32>(State.HasEscape * 4));
  // These count bytes: four for each mark, and two for each open bracket on the stack.
  let written: u32 = 0;
  let open: u32 = 0;
  let deepest: u32 = 0;

  // Spaces fill up the last block.
  let end: u32 = Memory.Window + size;
  v128.store(end, space, 0);
  v128.store(end, space, 16);
  v128.store(end, space, 32);
  v128.store(end, space, 48);
  store<u32>(State.Damage * 4, 0);

  for (let block: u32 = Memory.Window; block < end; block += 64) {
    const a = v128.load(block, 0);
    const b = v128.load(block, 16);
    const c = v128.load(block, 32);
    const d = v128.load(block, 48);
    let quotes = maskOfEqual(a, b, c, d, quote);
    let colons = maskOfEqual(a, b, c, d, colon);

    // Most blocks have no bracket and no backslash. With the bit of a space set, those lie 0 to 2 above `{`.
    const aboveA = i8x16.sub(v128.or(a, space), brace);
    const aboveB = i8x16.sub(v128.or(b, space), brace);
    const aboveC = i8x16.sub(v128.or(c, space), brace);
    const aboveD = i8x16.sub(v128.or(d, space), brace);
    const isOrdinary = i8x16.all_true(i8x16.sub_sat_u(least(aboveA, aboveB, aboveC, aboveD), two));
    /** The marks that need a link: brackets, and the closing quotes of strings that have escapes. */
    let linked: u64 = 0;
    /** The bytes inside strings, each opening quote included. */
    let inside: u64;
    if (isOrdinary && !hasEscape && !afterBackslash) inside = prefixXor(quotes) ^ inString;
    else {
      linked = maskOfAlike(aboveA, aboveB, aboveC, aboveD, two, two);
      const backslash = v128.load8_splat(OPERANDS, 8);
      const inFirstHalf = v128.or(i8x16.eq(a, backslash), i8x16.eq(b, backslash));
      const inSecondHalf = v128.or(i8x16.eq(c, backslash), i8x16.eq(d, backslash));
      let backslashes: u64 = 0;
      let escaped = afterBackslash;
      afterBackslash = 0;
      if (v128.any_true(v128.or(inFirstHalf, inSecondHalf))) {
        backslashes = maskOfEqual(a, b, c, d, backslash);
        // Each backslash that is not itself escaped escapes the byte after it.
        let left = backslashes & ~escaped;
        do {
          const bit = left & (0 - left);
          escaped |= bit << 1;
          afterBackslash = bit >> 63;
          left &= ~(bit | escaped);
        } while (left);
      }
      quotes &= ~escaped;
      colons &= ~escaped;
      inside = prefixXor(quotes) ^ inString;
      linked &= ~(inside | escaped);

      // A string is a run of ones in `inside`. Adding its backslashes carries a bit to its closing quote.
      const sum = inside + ((backslashes & inside) | hasEscape);
      hasEscape = u64(sum < inside);
      linked |= sum & ~inside;
    }
    inString = u64(i64(inside) >> 63);
    let marked = (colons & ~inside) | linked;

    // A comment, or a line break in a string, ends the window.
    let suspects = maskOfAlike(a, b, c, d, slash, slashToHash) & ~inside;
    if (i8x16.bitmask(i8x16.add_sat_u(least(a, b, c, d), pastReturn)) !== 0xffff) {
      const harmless = maskOf(
        i8x16.add_sat_u(a, pastReturn),
        i8x16.add_sat_u(b, pastReturn),
        i8x16.add_sat_u(c, pastReturn),
        i8x16.add_sat_u(d, pastReturn),
      );
      suspects |= inside & ~harmless;
    }
    suspects = fromFirstDamage(block, suspects);
    if (suspects) {
      end = block + u32(ctz(suspects));
      store<u32>(State.Damage * 4, end);
      marked &= ~suspects & (suspects - 1);
      linked &= marked;
    }

    writeMarks(Memory.Marks + written, block, marked);
    for (; linked; linked &= linked - 1) {
      const byte: i32 = load<u8>(block + u32(ctz(linked)));
      const mark = written + 4 * u32(popcnt(marked & ~linked & (linked - 1)));
      // Of these bytes, only a closing bracket has the bit of value 4.
      if (byte & 4) {
        setLink(mark, Link.Close);
        if (!open) continue;
        open -= 2;
        const partner: u32 = load<u16>(open, Memory.Stack);
        const opener: i32 = load<u8>(load<u16>(partner, Memory.Marks));
        if (opener === byte - Token.ToCloser) setLink(partner, mark / 4);
        else open = 0;
      } else if (byte !== Ascii.Quote) {
        setLink(mark, Link.Open);
        store<u16>(open, mark, Memory.Stack);
        open += 2;
        deepest = max(deepest, open);
      } else setLink(mark, Link.Escaped);
    }
    written += 4 * u32(popcnt(marked));
  }

  store<u32>(State.InString * 4, u32(inString & 1));
  store<u32>(State.AfterBackslash * 4, u32(afterBackslash));
  store<u32>(State.HasEscape * 4, u32(hasEscape));
  store<u32>(State.Deepest * 4, deepest / 2);
  return written / 4;
}
