import type { Input } from '../../core';
import { type FrameBuilder, TmframeBuilder } from './builder';
import { type FrameCursor, type FrameOptions, openFrames } from './cursor';
import { type Series, openSeries } from './series';

export * from '../../core';
export type { FrameBuilder, Time } from './builder';
export type { FrameCursor, FrameOptions } from './cursor';
export { type MergeOptions, merge, sort } from './order';
export type { Series } from './series';
export type { Window } from './windows';
export { EVTNUM, PTI } from './wire';

/** A cursor before the first frame, since a stream may be empty. Step with `next()`. */
export function cursor(input: Input, options?: FrameOptions): FrameCursor {
  return openFrames(input, options);
}

/** Throws `DecodeError` unless the input is whole frames. */
export function validate(input: Input, options?: FrameOptions): void {
  for (const frames = openFrames(input, options); frames.next(););
}

/** Writes frames one after another. */
export function builder(): FrameBuilder {
  return new TmframeBuilder();
}

/** Indexes a sorted stream in one pass. A frame out of order is a `DecodeError`. */
export function series(input: Input, options?: FrameOptions): Series {
  return openSeries(input, options);
}
