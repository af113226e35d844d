// Putting frames in order of time.
import { type Bytes, type Input, toHex } from '../../core/bytes/bytes';
import type { DecodeError } from '../../core/errors';
import { Output } from '../../core/bytes/output';
import { misuse } from '../../core/values/describe';
import { type TmframeCursor, openFrames } from './cursor';
import { malformed } from './wire';

/** How frames with the same bytes are merged. */
export interface MergeOptions {
  /** Drops a frame that has the very same bytes as an earlier one. */
  dedupe?: boolean;
}

export function outOfOrder(index: number, offset: number, of = ''): DecodeError {
  return malformed(offset, `frame ${index}${of} is earlier than the frame before it`);
}

/** Tells whether a frame repeats an earlier one, among frames that come in order of time. */
export class Repeats {
  private time: bigint | undefined;
  private readonly seen = new Set<string>();

  has(time: bigint, frame: Uint8Array): boolean {
    if (time !== this.time) this.seen.clear();
    this.time = time;
    return this.seen.size === this.seen.add(toHex(frame)).size;
  }
}

function bytesOf(frames: TmframeCursor): Uint8Array {
  return frames.buf.subarray(frames.start(), frames.end());
}

/**
 * Merges streams that are each sorted by time. Of frames with the same time, those of an earlier input come first, and
 * those of one input keep their order.
 *
 * @example
 * const all = tmframe.merge([monday, tuesday], { dedupe: true });
 * @throws `DecodeError` if a frame is damaged or out of order.
 */
export function merge(inputs: readonly Input[], options?: MergeOptions): Bytes {
  if (!Array.isArray(inputs)) throw misuse('an array of streams', inputs);
  const out = new Output();
  const repeats = options?.dedupe ? new Repeats() : undefined;
  const sources = inputs
    .map((input: Input, number) => ({ frames: openFrames(input), number, index: 0, time: 0n }))
    .filter(({ frames }) => frames.next());
  for (const source of sources) source.time = source.frames.time();
  while (sources.length > 0) {
    const source = sources.reduce((earliest, other) => (other.time < earliest.time ? other : earliest));
    const { frames, time } = source;
    if (!repeats?.has(time, bytesOf(frames))) out.block(bytesOf(frames));
    source.index++;
    if (!frames.next()) sources.splice(sources.indexOf(source), 1);
    else if ((source.time = frames.time()) < time) {
      throw outOfOrder(source.index, frames.start(), ` of stream ${source.number}`);
    }
  }
  return out.finish();
}

/**
 * Returns a copy of the stream that is sorted by time. Frames with the same time keep their order.
 *
 * @example
 * const series = tmframe.series(tmframe.sort(bytes));
 * @throws `DecodeError` if a frame is damaged.
 */
export function sort(input: Input): Bytes {
  const frames = openFrames(input);
  let count = 0;
  while (frames.next()) count++;
  const times = new BigInt64Array(count);
  const starts = new Float64Array(count + 1);
  frames.reset();
  for (let i = 0; frames.next(); i++) {
    times[i] = frames.time();
    starts[i + 1] = frames.end();
  }
  const order = Uint32Array.from(times.keys()).sort((a, b) =>
    times[a] < times[b] ? -1 : times[a] > times[b] ? 1 : a - b,
  );
  const sorted = new Uint8Array(frames.buf.length);
  let at = 0;
  for (const i of order) {
    sorted.set(frames.buf.subarray(starts[i], starts[i + 1]), at);
    at += starts[i + 1] - starts[i];
  }
  return sorted;
}
