import { DecodeError } from '../../core/errors';
import type { Clues } from '../../core/format/descriptor';
import { type Framing, UNKNOWN } from '../../core/stream/framing';
import { prefixedSequence } from '../../core/stream/prefixed';
import type { Settings } from '../../core/options';
import { newHeader } from '../../core/wire/header';
import { RootKind } from '../../core/wire/source';
import { BipfCursor } from './cursor';
import { FORMAT, readHeader } from './wire';

/**
 * A Secure Scuttlebutt log consists of blocks of 64 KiB. A block holds records, each after a little-endian length of
 * two bytes, and is filled up with zeros.
 */
export const enum Log {
  Block = 65536,
  Prefix = 2,
}

/**
 * Guesses whether a file is such a log. Either its size is a whole number of blocks, or, if it has been cut off, it
 * starts with records whose BIPF headers agree with the lengths before them.
 */
export function isLikeLog({ head, size }: Clues): boolean {
  if (size && size % Log.Block === 0) return true;
  const header = newHeader();
  const limit = Math.min(head.length, Log.Block);
  let at = 0;
  for (let end; at + Log.Prefix < limit; at = end) {
    const start = at + Log.Prefix;
    end = start + sizeAt(head, at);
    if (end === start) break;
    if (end <= limit && head.subarray(start, end).every((byte) => byte === 0)) continue;
    try {
      if (!readHeader(head, start, limit, header)) break;
    } catch {
      return false;
    }
    if (header.body + header.size !== end) return at > 0 && end > limit;
  }
  return at > 0 || (limit === Log.Block && head.subarray(0, limit).every((byte) => byte === 0));
}

const logSequence = /* @__PURE__ */ prefixedSequence(BipfCursor, Log.Prefix, sizeAt);

function sizeAt(buf: Uint8Array, at: number): number {
  return buf[at] + buf[at + 1] * 256;
}

export function logFraming(settings: Settings): Framing {
  const malformed = (at: number, reason: string): DecodeError =>
    new DecodeError(FORMAT, 'malformed', at, reason);
  let isFilling = false;
  let hasEmptyBlock = false;
  return {
    blank: () => new BipfCursor(settings, RootKind.Value),
    sequence: () => logSequence(settings),
    measure(buf, at, limit, offset) {
      const room = Log.Block - (offset % Log.Block);
      if (room === Log.Block && hasEmptyBlock) {
        throw malformed(at - Log.Block, 'a block before the last one of the log is empty');
      }
      if (room >= Log.Prefix && !isFilling) {
        if (at + Log.Prefix > limit) return UNKNOWN;
        const size = Log.Prefix + sizeAt(buf, at);
        if (size > room) throw malformed(at, 'a record of the log crosses the end of its block');
        isFilling = size === Log.Prefix && size < room;
        hasEmptyBlock = isFilling && room === Log.Block;
        return size;
      }
      // The zeros that fill a block are passed as they arrive, so that the limit on a record's size does not apply to
      // them.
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
    // A frame with only zeros after its first two bytes is a block's filling or a deleted record, and is left out.
    unwrap: (frame) =>
      frame.some((byte, i) => i >= Log.Prefix && byte !== 0) ? frame.subarray(Log.Prefix) : undefined,
  };
}
