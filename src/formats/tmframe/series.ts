import { type Input, borrow } from '../../core/bytes/bytes';
import { describe } from '../../core/values/describe';
import type { Duration } from '../../core/values/duration';
import { InsituError } from '../../core/errors';
import { nanosOf } from '../../core/values/timestamp';
import type { Time } from './builder';
import { type FrameCursor, type FrameOptions, type TmframeCursor, openFrames } from './cursor';
import { outOfOrder } from './order';
import { type Window, WindowFolder, numberOf } from './windows';
import { Pti } from './wire';

/**
 * A sorted stream, which it borrows: its times must not be rewritten, and frames that are added later are not
 * in it. A search takes O(log n), and gives an index or -1. It finds the nearest frame time that is earlier
 * (or equal, for `AtOrBefore`), then the first or last frame with that time.
 */
export interface Series {
  readonly length: number;
  /** A new cursor that stands on this frame. */
  at(index: number): FrameCursor;
  lastBefore(time: Time): number;
  firstBefore(time: Time): number;
  lastAtOrBefore(time: Time): number;
  firstAtOrBefore(time: Time): number;
  /** The frames from `since` up to, and not including, `until`. It shares the bytes and the index. */
  range(since?: Time, until?: Time): Series;
  /** The frames, borrowed. They are a stream of their own. */
  bytes(): Uint8Array;
  /** A value is V0 where there is one, else V1; 0 for a zero frame; NaN for the rest. */
  toArrays(): { times: BigInt64Array; timesMs: Float64Array; values: Float64Array };
  /** One summary for each window that has frames. Windows count from 1970, in UTC. */
  windows(width: bigint | Duration): Window[];
}

/** The index holds the offset of one frame in this many. */
const STRIDE = 64;
const TICK = 8n;

export function openSeries(input: Input, options?: FrameOptions): Series {
  const frames = openFrames(input, options);
  const { view } = frames;
  const marks: number[] = [];
  let count = 0;
  // Times are compared by halves, so that no bigint is built.
  for (let lastHigh = -Infinity, lastLow = 0; frames.next(); count++) {
    const high = view.getInt32(frames.start() + 4, true);
    const low = view.getUint32(frames.start(), true) - frames.pti();
    if (high < lastHigh || (high === lastHigh && low < lastLow)) throw outOfOrder(count, frames.start());
    if (count % STRIDE === 0) marks.push(frames.start());
    lastHigh = high;
    lastLow = low;
  }
  return new SortedFrames(frames, Float64Array.from(marks), 0, count);
}

function floored(time: Time): bigint {
  const nanos = nanosOf(time);
  if (nanos !== undefined) return nanos & ~BigInt(Pti.Mask);
  throw new InsituError(`tmframe: expected bigint nanoseconds or a valid Date, found ${describe(time)}`);
}

class SortedFrames implements Series {
  /** `first` is the place of this range in the whole stream. `probe` is shared with other ranges. */
  constructor(
    private readonly probe: TmframeCursor,
    private readonly marks: Float64Array,
    private readonly first: number,
    readonly length: number,
  ) {}

  /** Puts the probe on a frame, by its place in the whole stream. */
  private visit(place: number): TmframeCursor {
    const probe = this.probe.within(this.marks[Math.floor(place / STRIDE)], this.probe.size);
    for (let left = place % STRIDE; left >= 0; left--) probe.next();
    return probe;
  }

  /** How many frames of this range are earlier than the time. */
  private countBefore(time: bigint): number {
    let low = 0;
    for (let high = this.marks.length; low < high;) {
      const middle = Math.floor((low + high) / 2);
      if (this.visit(middle * STRIDE).time() < time) low = middle + 1;
      else high = middle;
    }
    if (low === 0) return 0;
    const probe = this.visit((low - 1) * STRIDE);
    let place = (low - 1) * STRIDE + 1;
    while (probe.next() && probe.time() < time) place++;
    return Math.min(Math.max(place - this.first, 0), this.length);
  }

  private firstLike(index: number): number {
    return index < 0 ? -1 : this.countBefore(this.visit(this.first + index).time());
  }

  /** A new cursor before a frame of this range. */
  private before(index: number): TmframeCursor {
    const start = this.length > 0 ? this.visit(this.first + index).start() : 0;
    const end = this.length > 0 ? this.visit(this.first + this.length - 1).end() : 0;
    return openFrames(this.probe.buf).within(start, end);
  }

  at(index: number): FrameCursor {
    if (!Number.isInteger(index) || index < 0 || index >= this.length) {
      throw new InsituError(
        `tmframe: expected the index of one of ${this.length} frames, found ${describe(index)}`,
      );
    }
    const frame = this.before(index);
    frame.next();
    return frame;
  }

  lastBefore(time: Time): number {
    return this.countBefore(floored(time)) - 1;
  }

  firstBefore(time: Time): number {
    return this.firstLike(this.lastBefore(time));
  }

  lastAtOrBefore(time: Time): number {
    return this.countBefore(floored(time) + TICK) - 1;
  }

  firstAtOrBefore(time: Time): number {
    return this.firstLike(this.lastAtOrBefore(time));
  }

  range(since?: Time, until?: Time): Series {
    const start = since === undefined ? 0 : this.countBefore(floored(since));
    const end = until === undefined ? this.length : this.countBefore(floored(until));
    return new SortedFrames(this.probe, this.marks, this.first + start, Math.max(end - start, 0));
  }

  bytes(): Uint8Array {
    return borrow(
      this.probe.buf,
      this.before(0).start(),
      this.length > 0 ? this.at(this.length - 1).end() : 0,
    );
  }

  toArrays(): ReturnType<Series['toArrays']> {
    const times = new BigInt64Array(this.length);
    const timesMs = new Float64Array(this.length);
    const values = new Float64Array(this.length);
    for (let i = 0, frame = this.before(0); frame.next(); i++) {
      times[i] = frame.time();
      timesMs[i] = frame.timeMs();
      values[i] = numberOf(frame);
    }
    return { times, timesMs, values };
  }

  windows(width: bigint | Duration): Window[] {
    const windows: Window[] = [];
    const folder = new WindowFolder(width, (window) => windows.push(window));
    for (const frame = this.before(0); frame.next();) folder.add(frame);
    folder.flush();
    return windows;
  }
}
