// The vector form of `plainTally` in tally.ts. The text starts at address 0, and zeros follow it.
// @data 0x8100

/** The bytes that blocks are compared with. An engine keeps a loaded vector in a register, but rebuilds a constant. */
const OPERANDS = memory.data<u8>([0x0a, 0x0d, 0xc0]);

/** Counts the line feeds, and the returns that no line feed follows. */
export function breaks(size: u32): i32 {
  const lineFeed = v128.load8_splat(OPERANDS, 0);
  const carriageReturn = v128.load8_splat(OPERANDS, 1);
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
export function continuations(size: u32): i32 {
  const firstLeadByte = v128.load8_splat(OPERANDS, 2);
  let count = 0;
  let at: u32 = 0;
  do {
    count += popcnt(i8x16.bitmask(i8x16.lt_s(v128.load(at), firstLeadByte)));
    at += 16;
  } while (at < size);
  return count;
}
