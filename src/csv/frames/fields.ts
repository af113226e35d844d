// A frame as named fields, for a row of CSV or a record of JSON.
import { toBase64 } from '../../core/bytes/base64';
import { type Integer, narrow } from '../../core/bytes/numbers';
import { Timestamp } from '../../core/values/timestamp';
import { decodeUtf8 } from '../../core/bytes/utf8';
import type { FrameCursor, TmframeCursor } from '../../formats/tmframe/cursor';
import { Pti } from '../../formats/tmframe/wire';

/** A cursor whose input is the one frame that it stands on. */
export type Frame = TmframeCursor;

/** By PTI. */
export const FRAME_TYPES = ['zero', 'int', 'float', 'pair', 'null', 'na', 'nan', 'event'] as const;

/** What a frame has besides `time` and `value`. */
export const EXTRA_FIELDS = ['type', 'v1', 'evtnum', 'text', 'base64'] as const;

export interface FrameFields {
  time: Timestamp;
  /** V0 where there is one, else V1. */
  value?: Integer | null;
  /** Left out where the value tells it: a number is a float, `null` is NULL, NaN is NaN, and none is NA. */
  type?: string;
  v1?: Integer;
  evtnum?: number;
  /** A payload that is text with no control characters, or else in base64. */
  text?: string;
  base64?: string;
}

/** Whether a frame is more than its value tells. */
export function needsType(frame: FrameCursor): boolean {
  const pti: Pti = frame.pti();
  return pti === Pti.Float ? Number.isNaN(frame.v0()) : pti < Pti.Null || pti === Pti.Event;
}

export function fieldsOf(frame: FrameCursor): FrameFields {
  const time = new Timestamp(frame.time());
  const pti: Pti = frame.pti();
  if (!needsType(frame)) {
    return pti === Pti.Na ? { time } : { time, value: pti === Pti.Null ? null : frame.v0() };
  }
  const type = FRAME_TYPES[pti];
  if (pti === Pti.Float) return { time, value: frame.v0(), type };
  if (pti === Pti.Pair) return { time, value: frame.v0(), type, v1: narrow(frame.v1()) };
  if (pti !== Pti.Event) return { time, value: narrow(frame.v1()), type };
  const payload = frame.payload();
  const text = decodeUtf8(payload, 0, payload.length);
  const content = text === undefined || /(?!\n)\p{Cc}/u.test(text) ? { base64: toBase64(payload) } : { text };
  return { time, type, evtnum: frame.evtnum(), ...content };
}
