// The kernel that checks JSON, and writes the values that its plan picks to the tape.
// @pages 7
// @data 0x1f000
import { scan } from './scan.as';

export function run(size: i32, flags: i32, maxDepth: i32, maxDigits: i32): i32 {
  return scan(true, size, flags, maxDepth, maxDigits);
}
