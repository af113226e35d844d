import { DecodeError } from '../../core/errors';
import { type Framing, UNKNOWN } from '../../core/format/framing';
import { FORMAT } from './wire';

/** A Secure Scuttlebutt log is blocks of records, each with a little-endian length. Zeros fill each block. */
export const enum Log {
  Block = 65536,
  Prefix = 2,
}

/** `plain` is the framing of values that follow each other. */
export function logFraming(plain: Framing): Framing {
  const malformed = (at: number, reason: string): DecodeError =>
    new DecodeError(FORMAT, 'malformed', at, reason);
  let isFilling = false;
  return {
    ...plain,
    measure(buf, at, limit, offset) {
      const room = Log.Block - (offset % Log.Block);
      if (room >= Log.Prefix && !isFilling) {
        if (at + Log.Prefix > limit) return UNKNOWN;
        const size = Log.Prefix + buf[at] + buf[at + 1] * 256;
        if (size > room) throw malformed(at, 'a record of the log crosses the end of its block');
        isFilling = size === Log.Prefix && size < room;
        return size;
      }
      // The filling is taken as it comes, so that no limit on records applies to it.
      const size = Math.min(room, limit - at);
      const stray = buf.subarray(at, at + size).findIndex((byte) => byte !== 0);
      if (stray >= 0) throw malformed(at + stray, 'expected only zeros after the last record of a block');
      isFilling = size < room;
      return size;
    },
    finish(size) {
      if (size % Log.Block !== 0) {
        throw new DecodeError(FORMAT, 'truncated', size, 'the log ends before a block does');
      }
    },
    // Filling and deleted records alike have only zeros after their first two bytes.
    unwrap: (frame) =>
      frame.some((byte, i) => i >= Log.Prefix && byte !== 0) ? frame.subarray(Log.Prefix) : undefined,
  };
}
