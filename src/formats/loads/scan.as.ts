// The vector form of `scanBrackets` in scan.ts. It counts brackets, sixteen bytes at a time.

/** How many containers are open. The caller sets it before a scan and reads it afterwards. */
export let open: i32 = 0;

/**
 * Passes over the first `size` bytes of memory, which zeros fill up to a multiple of 16. It stops before a bracket
 * that would close the last container or open more than `most`, and returns that offset, or else `size`.
 */
export function scan(size: u32, most: i32): u32 {
  let depth = open;
  let at: u32 = 0;
  do {
    const block = v128.load(at);
    // The brackets are 0xfa, 0xfc and 0xfe, and the last of these closes a container.
    let brackets = i8x16.bitmask(i8x16.eq(v128.and(block, i8x16.splat(<i8>0xf9)), i8x16.splat(<i8>0xf8)));
    const closers = i8x16.bitmask(i8x16.eq(block, i8x16.splat(<i8>0xfe)));
    const deepest = depth + popcnt(brackets ^ closers);

    // If no order of this block's brackets could stop the scan, their sum is enough.
    if (depth > popcnt(closers) && deepest <= most) depth = deepest - popcnt(closers);
    else {
      for (; brackets; brackets &= brackets - 1) {
        const next = depth + ((closers >>> ctz(brackets)) & 1 ? -1 : 1);
        if (next === 0 || next > most) {
          open = depth;
          return at + ctz(brackets);
        }
        depth = next;
      }
    }
    at += 16;
  } while (at < size);
  open = depth;
  return size;
}
