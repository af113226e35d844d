import { fstatSync, readSync } from 'node:fs';
import { InsituError } from '../core/errors';
import type { Store } from '../stream/store';

/** The most that one system call is asked for. */
const LONGEST_READ = 2 ** 30;

/** An open file, which the caller closes. */
export function fileStore(fd: number): Store {
  const stats = fstatSync(fd);
  if (!stats.isFile()) throw new InsituError('expected a regular file, which can be read at any offset');
  return {
    size: stats.size,
    read(offset, length) {
      const bytes = allocate(length);
      for (let at = 0, count; at < length; at += count) {
        count = readSync(fd, bytes.subarray(at), 0, Math.min(length - at, LONGEST_READ), offset + at);
        if (count === 0) throw new InsituError(`the file shrank to ${offset + at} bytes while it was read`);
      }
      return bytes;
    },
  };
}

function allocate(length: number): Uint8Array {
  try {
    return new Uint8Array(length);
  } catch {
    throw new InsituError(`${length} bytes are too many to hold in memory`);
  }
}
