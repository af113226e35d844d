// The kernel that checks JSON and picks nothing.
// @data 0x7600
import { scan } from './scan.as';

export function run(size: i32, flags: i32, maxDepth: i32, maxDigits: i32): i32 {
  return scan(false, size, flags, maxDepth, maxDigits);
}
