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
 * A stream of frames that is sorted by time, with an index for searching it. The bytes are not copied, so their times
 * must not be rewritten. Frames that are added later are not part of the series.
 *
 * Each search takes O(log n), and returns the index of a frame, or -1 if there is none. Several frames can have the
 * same time, so a search comes in two forms: one returns the first of them, and one the last.
 *
 * @example
 * const s = tmframe.series(tmframe.builder().float(8n, 1).float(8n, 2).float(16n, 3).finish());
 * s.firstBefore(16n); // 0
 * s.lastBefore(16n); // 1
 * s.at(s.lastAtOrBefore(16n)).v0(); // 3
 */
export interface Series {
  /** The number of frames. */
  readonly length: number;
  /**
   * Returns a new cursor that stands on the frame with this index.
   *
   * @throws `InsituError` if there is no such frame.
   */
  at(index: number): FrameCursor;
  /** Finds the latest frame time before `time`, and returns the last frame that has it. */
  lastBefore(time: Time): number;
  /** Finds the latest frame time before `time`, and returns the first frame that has it. */
  firstBefore(time: Time): number;
  /** Like `lastBefore`, but a frame at exactly `time` counts too. */
  lastAtOrBefore(time: Time): number;
  /** Like `firstBefore`, but a frame at exactly `time` counts too. */
  firstAtOrBefore(time: Time): number;
  /** The frames from `since` up to, and not including, `until`. It shares the bytes and the index. */
  range(since?: Time, until?: Time): Series;
  /** Returns the bytes of the frames, which are a valid stream. It is a view on the input, not a copy. */
  bytes(): Uint8Array;
  /**
   * Copies the times and values into arrays. A frame's value is its float (V0) if it has one, and otherwise its
   * integer (V1). A zero frame gives 0, and every other frame NaN.
   */
  toArrays(): { times: BigInt64Array; timesMs: Float64Array; values: Float64Array };
  /**
   * Cuts time into windows of equal width, counted from 1970 in UTC, and summarizes each one that has frames.
   *
   * @example
   * for (const hour of s.windows(Duration.parse('1h'))) console.log(hour.start, hour.mean);
   * @throws `InsituError` if the width is less than 1 ns.
   */
  windows(width: bigint | Duration): Window[];
}

/** The index holds the offset of every 64th frame. */
const STRIDE = 64;
const TICK = 8n;

export function openSeries(input: Input, options?: FrameOptions): Series {
  const frames = openFrames(input, options);
  const { view } = frames;
  const marks: number[] = [];
  let count = 0;
  // Times are compared as two halves of 32 bits, to avoid allocating a bigint for each frame.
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
  /**
   * `first` is the number of this range's first frame in the whole stream. `probe` is a cursor for searches, which all
   * ranges of the stream share.
   */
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

  private firstWithSameTime(index: number): number {
    return index < 0 ? -1 : this.countBefore(this.visit(this.first + index).time());
  }

  /** Returns a new cursor that stands just before the frame with this index, and stops at the end of the range. */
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
    return this.firstWithSameTime(this.lastBefore(time));
  }

  lastAtOrBefore(time: Time): number {
    return this.countBefore(floored(time) + TICK) - 1;
  }

  firstAtOrBefore(time: Time): number {
    return this.firstWithSameTime(this.lastAtOrBefore(time));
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
