import { writeSync } from 'node:fs';
import { systemCode } from '../failure';

/** The most that one system call is given. */
const LONGEST_WRITE = 1 << 30;

/** Waits until all is written, even to a descriptor that another program has made non-blocking. */
export function writeAll(fd: number, bytes: Uint8Array): void {
  while (bytes.length > 0) {
    try {
      bytes = bytes.subarray(writeSync(fd, bytes.subarray(0, LONGEST_WRITE)));
    } catch (error) {
      if (systemCode(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}
