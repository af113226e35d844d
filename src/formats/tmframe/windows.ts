// Summaries of frames by time window.
import { Duration } from '../../core/values/duration';
import { InsituError } from '../../core/errors';
import { floorDivide } from '../../core/bytes/numbers';
import type { FrameCursor } from './cursor';
import { Pti } from './wire';

/** The frames of one window of time. With no numbers in it, `min`, `max` and `mean` are NaN. */
export interface Window {
  /** Nanoseconds since 1970: a multiple of the width. */
  start: bigint;
  /** How many frames hold a number. */
  count: number;
  sum: number;
  min: number;
  max: number;
  mean: number;
  nulls: number;
  nas: number;
  /** NaN frames, and floats that are NaN. */
  nans: number;
  events: number;
}

/** The one number of a frame: V0 where there is one, else V1, 0 for a zero frame, and NaN for the rest. */
export function numberOf(frame: FrameCursor): number {
  const type = frame.evtnum();
  return type === Pti.Int ? frame.v1Number() : type >= Pti.Zero && type <= Pti.Pair ? frame.v0() : NaN;
}

/** Adds up frames, which must come in order of time, and calls `emit` with the summary of each window. */
export class WindowFolder {
  private readonly width: bigint;
  private window: Window | undefined;
  private end = 0n;

  constructor(
    width: bigint | Duration,
    private readonly emit: (window: Window) => void,
  ) {
    this.width = width instanceof Duration ? width.nanos : width;
    if (typeof this.width !== 'bigint' || this.width <= 0n) {
      throw new InsituError('tmframe: expected a window of 1 ns or more, as a bigint or a Duration');
    }
  }

  add(frame: FrameCursor): void {
    const time = frame.time();
    const window = this.window !== undefined && time < this.end ? this.window : this.begin(time);
    const value = numberOf(frame);
    if (value === value) {
      window.min = window.count === 0 || value < window.min ? value : window.min;
      window.max = window.count === 0 || value > window.max ? value : window.max;
      window.sum += value;
      window.count++;
    } else if (frame.pti() === Pti.Null) window.nulls++;
    else if (frame.pti() === Pti.Na) window.nas++;
    else if (frame.pti() === Pti.Event) window.events++;
    else window.nans++;
  }

  private begin(time: bigint): Window {
    this.flush();
    const start = floorDivide(time, this.width) * this.width;
    this.end = start + this.width;
    return (this.window = {
      start,
      count: 0,
      sum: 0,
      min: NaN,
      max: NaN,
      mean: NaN,
      nulls: 0,
      nas: 0,
      nans: 0,
      events: 0,
    });
  }

  /** Hands over the window that is open. */
  flush(): void {
    const { window } = this;
    this.window = undefined;
    if (window) this.emit({ ...window, mean: window.sum / window.count });
  }
}
