// The vector form of `plainTally` in tally.ts. The text starts at address 0, and zeros follow it.
import { Ascii } from '../../../core/bytes/ascii';

/** Counts the line feeds, and the returns that no line feed follows. */
export function breaks(size: u32): i32 {
  const lineFeed = i8x16.splat(<i8>Ascii.LineFeed);
  const carriageReturn = i8x16.splat(<i8>Ascii.Return);
  let count = 0;
  let at: u32 = 0;
  do {
    const block = v128.load(at);
    const loneReturns = v128.andnot(i8x16.eq(block, carriageReturn), i8x16.eq(v128.load(at, 1), lineFeed));
    count += popcnt(i8x16.bitmask(v128.or(i8x16.eq(block, lineFeed), loneReturns)));
    at += 16;
  } while (at < size);
  return count;
}

/** Counts UTF-8's continuation bytes, 0x80 to 0xbf. As signed numbers they are the lowest bytes of all. */
export function tails(size: u32): i32 {
  const firstLeadByte = i8x16.splat(<i8>0xc0);
  let count = 0;
  let at: u32 = 0;
  do {
    count += popcnt(i8x16.bitmask(i8x16.lt_s(v128.load(at), firstLeadByte)));
    at += 16;
  } while (at < size);
  return count;
}
