// The second stage of reading JSON: it walks the marks, and slides their window over the input.
import { borrow } from '../../core/bytes/bytes';
import type { DecodeError } from '../../core/errors';
import type { Settings } from '../../core/options';
import { FastOffset } from '../../core/wire/header';
import type { Item } from '../../core/wire/item';
import { type Marker, Link, Memory, State, loadKernel, plainMarker } from './marks';
import { Token } from './wire';

/** What the structure needs of a cursor. */
export interface Text {
  readonly buf: Uint8Array;
  readonly size: number;
  readonly settings: Settings;
  /** A number that no other cursor has, and that changes whenever this one is given an input. */
  readonly ticket: number;
  checkDepth(depth: number, at: number): void;
  unexpected(expected: string, at: number): DecodeError;
}

const enum Size {
  /** A window starts small, and doubles while reading goes on from it. So a jump, or a change of cursor, is cheap. */
  FirstWindow = 512,
  /** A search compares this many bytes before a colon, so the window has as many before it. */
  Behind = 4,
}

/** The marks of one window of one input. All cursors share it, and each loads it again if another has used it. */
export class Structure {
  readonly marks: Int32Array;
  readonly bytes: Uint8Array;
  readonly view: DataView;
  /** The offset in the input of the place 0. */
  base = 0;
  /** The mark that is likely to be wanted next. */
  hint = 0;
  /** The place after the window's last byte. */
  limit = 0;
  private ticket = -1;
  private end = 0;
  private count = 0;
  private stride = Size.FirstWindow;
  /** A container that lies no deeper than this holds nothing past `maxDepth`, if it closes in the window. */
  safeDepth = 0;
  private hopDepth = 0;
  /** The brackets that `closeFrom` waits for. */
  private readonly closers: number[] = [];

  constructor(private readonly marker: Marker) {
    this.marks = marker.marks;
    this.bytes = marker.bytes;
    this.view = marker.view;
  }

  /** The window is a copy, which is of no use once the keys in the input have changed. */
  forget(): void {
    this.ticket = -1;
  }

  /** The offset in the input of a mark. */
  offsetOf(mark: number): number {
    return this.base + (this.marks[mark] & Link.Place);
  }

  /** Whether a mark is the one at this offset of the text. */
  isAt(text: Text, mark: number, at: number): boolean {
    return text.ticket === this.ticket && mark < this.count && this.offsetOf(mark) === at;
  }

  /** Whether the hops may take a container: its `wire` is its mark, and no offset or depth is too large for them. */
  holds(text: Text, { wire, start, depth }: Item): boolean {
    return (
      text.ticket === this.ticket &&
      wire < this.count &&
      depth < this.hopDepth &&
      this.base + (this.marks[wire] & Link.Place) === start
    );
  }

  /** The first mark from `at` on. No string is open there. `stride` is the size of a new window. */
  from(text: Text, at: number, stride: number = Size.FirstWindow): number {
    const isOurs = text.ticket === this.ticket && at >= this.base + Memory.Window;
    if (isOurs && at < this.end) return this.search(at);
    if (!isOurs || at > this.end + this.stride) this.stride = stride;
    const { state } = this.marker;
    state[State.InString] = state[State.AfterBackslash] = state[State.HasEscape] = 0;
    return this.load(text, at);
  }

  private search(at: number): number {
    let low = 0;
    for (let high = this.count; low < high;) {
      const middle = (low + high) >> 1;
      if (this.offsetOf(middle) < at) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Marks a window that starts at `at`, and returns its first mark. */
  private load({ buf, size, settings, ticket }: Text, at: number): number {
    const { bytes, state, marks, mark } = this.marker;
    const end = Math.min(at + this.stride, size);
    const first = at > Size.Behind ? at - Size.Behind : 0;
    bytes.set(end - first === buf.length ? buf : borrow(buf, first, end), Memory.Window - (at - first));
    this.count = mark(end - at);
    marks[this.count] = Link.End << Link.Shift;
    this.ticket = ticket;
    this.base = at - Memory.Window;
    this.end = end;
    this.stride = Math.min(2 * this.stride, Memory.MostBytes);
    this.safeDepth = Math.min(settings.maxDepth, 2 ** 30) - state[State.Deepest];
    this.hopDepth = end <= FastOffset.Most ? this.safeDepth : -1;
    this.limit = end - this.base;
    return 0;
  }

  /** Goes on to the next window, inside a container that `closer` would end. */
  private slide(text: Text, closer: number): number {
    if (this.end < text.size) return this.load(text, this.end);
    throw text.unexpected(this.marker.state[State.InString] ? '"' : String.fromCharCode(closer), text.size);
  }

  /** The mark that closes the container whose own mark this is, or 0 if that takes a walk. */
  partnerOf(mark: number, depth: number): number {
    const link = this.marks[mark] >> Link.Shift;
    return link > 0 && depth <= this.safeDepth ? link : 0;
  }

  /**
   * From a mark inside a container at `depth`, the next one of the container itself: a colon, the end of a
   * string with escapes, or the closing bracket. It may lie in another window.
   */
  ownFrom(text: Text, mark: number, depth: number, closer: number): number {
    for (;;) {
      const link = this.marks[mark] >> Link.Shift;
      if (link === Link.Colon || link === Link.Escaped) return mark;
      if (link === Link.Close) return this.closedBy(text, mark, closer);
      if (link === Link.End) mark = this.slide(text, closer);
      else mark = (this.partnerOf(mark, depth + 1) || this.skip(text, mark, depth + 1)) + 1;
    }
  }

  private skip(text: Text, mark: number, depth: number): number {
    return this.closeFrom(text, mark + 1, depth, text.buf[this.offsetOf(mark)] + Token.ToCloser);
  }

  /** From a mark inside a container at `depth`, the one that closes it. It may lie in another window. */
  closeFrom(text: Text, mark: number, depth: number, closer: number): number {
    const { marks, closers } = this;
    for (let level = 0; ; mark++) {
      const link = marks[mark] >> Link.Shift;
      if (link === Link.Colon || link === Link.Escaped) continue;
      if (link === Link.End) mark = this.slide(text, closer) - 1;
      else if (link === Link.Close) {
        this.closedBy(text, mark, closer);
        if (level === 0) return mark;
        closer = closers[--level];
      } else if (this.partnerOf(mark, depth + level + 1) > 0) mark = link;
      else {
        closers[level++] = closer;
        text.checkDepth(depth + level, this.offsetOf(mark));
        closer = text.buf[this.offsetOf(mark)] + Token.ToCloser;
      }
    }
  }

  private closedBy(text: Text, mark: number, closer: number): number {
    const at = this.offsetOf(mark);
    if (text.buf[at] !== closer) throw text.unexpected(`, or ${String.fromCharCode(closer)}`, at);
    return mark;
  }
}

let shared: Structure | undefined;

/** It is made when a cursor first searches or skips. */
export function sharedStructure(): Structure {
  return (shared ??= new Structure(loadKernel() ?? plainMarker()));
}
