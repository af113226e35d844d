// TMFRAME. A stream is frames of little-endian 64-bit words. The first is a time whose low three bits, the
// payload type indicator (PTI), say what follows.
//
//     | nanoseconds, 61 bits | PTI |    0, 4, 5, 6   nothing
//                                       1            | V1: int64 |
//                                       2            | V0: float64 |
//                                       3            | V0 | V1 |
//                                       7            | EVTNUM, 21 bits | size, 43 bits | payload 00 |
import { int32At } from '../../core/bytes/numbers';
import { DecodeError } from '../../core/errors';
import type { Header } from '../../core/wire/header';

export const FORMAT = 'tmframe';

export const enum Pti {
  Zero,
  Int,
  Float,
  Pair,
  Null,
  Na,
  NaN,
  Event,
  Mask = 7,
}

export const enum Evtnum {
  Error = -1,
  Zero,
  FirstAssigned = 8,
  Text = 13,
  Json,
  /** The bounds of 21 bits. */
  Lowest = -(1 << 20),
  Highest = (1 << 20) - 1,
}

export const enum Layout {
  Word = 8,
  /** An event's second word is its descriptor. In its high half, this many bits of the size lie below the EVTNUM. */
  SizeBits = 11,
}

/** The payload type indicators, as `pti()` returns them. */
export const PTI = { ZERO: 0, INT: 1, FLOAT: 2, PAIR: 3, NULL: 4, NA: 5, NAN: 6, EVENT: 7 } as const;

/** The event numbers that the spec assigns. Those below -1 belong to the application. */
export const EVTNUM = {
  ERROR: -1,
  ZERO: 0,
  HEADER: 8,
  MSGPACK: 9,
  BINC: 10,
  CAPNPROTO: 11,
  ZYGOMYS: 12,
  TEXT: 13,
  JSON: 14,
  KAFKA_MSGPACK: 15,
  ZEBRAPACK: 16,
} as const;

export function holdsText(evtnum: number): boolean {
  return evtnum === Evtnum.Error || evtnum === Evtnum.Text || evtnum === Evtnum.Json;
}

/**
 * Reads a frame's header. `type` becomes the EVTNUM of an event, and the PTI of any other frame. `size` includes the
 * zero byte that ends an event's payload.
 */
export function readHeader(buf: Uint8Array, at: number, limit: number, into: Header): boolean {
  const pti = at < limit ? buf[at] & Pti.Mask : Pti.Zero;
  into.body = at + (pti === Pti.Event ? 2 : 1) * Layout.Word;
  if (into.body > limit) return false;
  if (pti !== Pti.Event) {
    into.type = pti;
    into.size = pti === Pti.Pair ? 2 * Layout.Word : pti === Pti.Int || pti === Pti.Float ? Layout.Word : 0;
    return true;
  }
  const low = int32At(buf, undefined, at + 8) >>> 0;
  const high = int32At(buf, undefined, at + 12);
  const above = high & ((1 << Layout.SizeBits) - 1);
  into.type = high >> Layout.SizeBits;
  // The engine stores a product with 2^32 as a float even when it is zero, so the usual case avoids it.
  into.size = above === 0 ? low : above * 2 ** 32 + low;
  if (into.type > Evtnum.Zero && into.type < Evtnum.FirstAssigned) {
    throw malformed(at, `EVTNUM ${into.type} is reserved`);
  }
  if (into.type === Evtnum.Zero && into.size > 0) throw malformed(at, 'EVTNUM 0 has a payload');
  return true;
}

export function malformed(at: number, reason: string): DecodeError {
  return new DecodeError(FORMAT, 'malformed', at, reason);
}
