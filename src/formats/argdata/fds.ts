import type { Fd, Input, ReadOptions } from '../../core';
import { Order, putInteger } from '../../core/bytes/numbers';
import { walk } from '../../core/decode/walk';
import { InsituError } from '../../core/errors';
import { settingsOf } from '../../core/options';
import { describe, misuse } from '../../core/values/describe';
import { Kind } from '../../core/values/kind';
import { isUint32 } from '../../core/values/values';
import { ArgdataCursor } from './cursor';

/** Rewrites every fd in place, keys too, in wire order. If the input is bad or `remap` fails, none is changed. */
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
