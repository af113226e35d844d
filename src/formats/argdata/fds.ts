import type { Fd, Input, ReadOptions } from '../../core';
import { Order, putInteger } from '../../core/bytes/numbers';
import { walk } from '../../core/decode/walk';
import { InsituError } from '../../core/errors';
import { settingsOf } from '../../core/options';
import { describe, misuse } from '../../core/values/describe';
import { Kind } from '../../core/values/kind';
import { isUint32 } from '../../core/values/values';
import { ArgdataCursor } from './cursor';

/**
 * Rewrites every file descriptor in place, in the order of the bytes, including those that are keys. If anything
 * throws, no byte has been changed.
 *
 * @example
 * argdata.remapFds(bytes, (fd) => fd + 10);
 * @throws `DecodeError` if the input is damaged, and `InsituError` if `remap` returns no integer from 0 to 2^32 - 1.
 */
export function remapFds(input: Input, remap: (fd: number) => number, options?: ReadOptions): void {
  const cursor = new ArgdataCursor(settingsOf(options)).open(input);
  const found: [at: number, fd: number][] = [];
  walk(cursor, cursor.item, {
    scalar(item) {
      if (item.kind === Kind.Fd) found.push([item.body, (cursor.readRich(item) as Fd).value]);
    },
  });
  const fds = found.map(([at, old]) => {
    if (typeof remap !== 'function') throw misuse('a function from fd to fd', remap);
    const fd = remap(old);
    if (isUint32(fd)) return fd;
    throw new InsituError(
      `argdata: expected an fd from 0 to 4294967295 for offset ${at}, found ${describe(fd)}`,
    );
  });
  found.forEach(([at], i) => putInteger(cursor.buf, at, 4, fds[i], Order.Big));
}
