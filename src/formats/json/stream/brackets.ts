// Finding the end of a container whose text comes in chunks, by the marks that a cursor's skip goes by.
import { Ascii } from '../../../core/bytes/ascii';
import { borrow } from '../../../core/bytes/bytes';
import type { DecodeError } from '../../../core/errors';
import type { Feed } from '../../../core/stream/feed';
import { type Marker, Link, Memory, State, expectedAtDamage, kernelMarker, plainMarker } from '../marks';
import { Token } from '../wire';

/** Streams have a marker of their own, so that the cursors which read their values do not take its window. */
let shared: Marker | undefined;
/** How many windows it has held. */
let windows = 0;

/** How damage is reported, at an offset of the feed's bytes. */
export interface Faults {
  unexpected(expected: string, at: number): DecodeError;
  tooDeep(at: number): DecodeError;
}

export class Brackets {
  private readonly marker = (shared ??= kernelMarker() ?? plainMarker());
  /** The brackets that are waited for. */
  private readonly closers: number[] = [];
  /** The marker's state at the end of the last window. */
  private readonly state = new Int32Array(State.Count);
  /** The last window: its number, and the offsets in the stream of its place 0 and of its end. */
  private window = -1;
  private base = 0;
  private end = 0;
  private count = 0;
  private mark = 0;

  constructor(
    private readonly feed: Feed,
    private readonly faults: Faults,
  ) {}

  /** Passes the container at `feed.at`, or goes on with the last one. It may nest `room` deep. */
  pass(room: number): true | undefined {
    const { feed, closers } = this;
    const { marks } = this.marker;
    if (closers.length === 0) this.begin();
    for (;;) {
      const shift = this.base - feed.base;
      for (let { mark } = this; mark < this.count; mark++) {
        const link = marks[mark] >> Link.Shift;
        if (link === Link.Colon || link === Link.Escaped) continue;
        const at = shift + (marks[mark] & Link.Place);
        if (link === Link.Close) {
          const closer = closers.pop()!;
          if (feed.buf[at] !== closer) {
            throw this.faults.unexpected(`, or ${String.fromCharCode(closer)}`, at);
          }
        } else if (link > 0 && closers.length + this.state[State.Deepest] <= room) mark = link;
        else if (closers.push(feed.buf[at] + Token.ToCloser) > room) throw this.faults.tooDeep(at);
        if (closers.length > 0) continue;
        feed.at = shift + (marks[mark] & Link.Place) + 1;
        this.mark = mark + 1;
        return true;
      }
      this.mark = this.count;
      feed.at = this.end - feed.base;
      if (this.state[State.Damage] > 0) {
        throw this.faults.unexpected(expectedAtDamage(feed.buf[feed.at]), feed.at);
      }
      if (feed.at === feed.buf.length) return undefined;
      this.load();
    }
  }

  abandon(): void {
    this.closers.length = 0;
    this.window = -1;
  }

  private begin(): void {
    const { offset } = this.feed;
    const { marks } = this.marker;
    if (this.window === windows && offset < this.end) {
      const place = offset - this.base;
      while (this.mark < this.count && (marks[this.mark] & Link.Place) < place) this.mark++;
      // Damage between two containers can leave the marker inside a string.
      if (this.mark < this.count && (marks[this.mark] & Link.Place) === place) return;
    }
    this.state.fill(0);
    this.load();
  }

  /** Marks a window that starts at `feed.at`. */
  private load(): void {
    const { buf, at, offset } = this.feed;
    const { bytes, state, mark } = this.marker;
    const size = Math.min(buf.length - at, Memory.MostBytes);
    bytes.set(borrow(buf, at, at + size), Memory.Window);
    state.set(this.state);
    this.count = mark(size);
    // The kernel fills its last block with a space, which a last backslash would be spent on.
    const first = at + this.state[State.AfterBackslash];
    let run = 0;
    while (at + size - run > first && buf[at + size - run - 1] === Ascii.Backslash) run++;
    this.state.set(state);
    this.state[State.AfterBackslash] = run % 2;
    this.mark = 0;
    this.window = ++windows;
    this.base = offset - Memory.Window;
    this.end = state[State.Damage] > 0 ? this.base + state[State.Damage] : offset + size;
  }
}
