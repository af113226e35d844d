import type { Input } from '../../core';
import { type BatchesOf, type RecordsOf, readBatches, readRecords } from '../../core/stream/records';
import { type FrameBuilder, TmframeBuilder } from './builder';
import { type FrameCursor, type FrameOptions, openFrames } from './cursor';
import { type Series, openSeries } from './series';
import { streams } from './stream';

export * from '../../core';
export type { FrameBuilder, Time } from './builder';
export type { FrameCursor, FrameOptions } from './cursor';
export { type MergeOptions, merge, sort } from './order';
export type { Series } from './series';
export type { Window } from './windows';
export { EVTNUM, PTI } from './wire';

/**
 * Returns a cursor before the first frame, since a stream may be empty. Step with `next()`.
 *
 * @example
 * for (const frame = tmframe.cursor(bytes); frame.next(); ) console.log(frame.time(), frame.v0());
 */
export function cursor(input: Input, options?: FrameOptions): FrameCursor {
  return openFrames(input, options);
}

/**
 * Checks that the input is whole frames.
 *
 * @throws `DecodeError` at the first fault, with its offset.
 */
export function validate(input: Input, options?: FrameOptions): void {
  for (const frames = openFrames(input, options); frames.next(););
}

/**
 * Returns a builder, which writes frames one after another.
 *
 * @example
 * const bytes = tmframe.builder().float(new Date(), 21.5).finish();
 */
export function builder(): FrameBuilder {
  return new TmframeBuilder();
}

/**
 * Indexes a stream that is sorted by time, in one pass, so that it can be searched by time.
 *
 * @example
 * const since2024 = tmframe.series(bytes).range(new Date('2024-01-01'));
 * @throws `DecodeError` if a frame is damaged or out of order.
 */
export function series(input: Input, options?: FrameOptions): Series {
  return openSeries(input, options);
}

/** `records` of `insitu` for this format alone, so that a bundle takes in no other format and no builder. */
export const records: RecordsOf<'tmframe', FrameCursor> = (chunks, format, options) =>
  readRecords(streams, chunks, format, options);

/** `batches` of `insitu` for this format alone. */
export const batches: BatchesOf<'tmframe', FrameCursor> = (chunks, format, options) =>
  readBatches(streams, chunks, format, options);
