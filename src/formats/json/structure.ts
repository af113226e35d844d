// The second stage of skipping: it walks the marks, and slides their window over the input.
//
// An offset counts from the start of the input, and a place from the start of the marker's memory. A variable
// named `mark` holds the number of a mark in the window.
import { borrow } from '../../core/bytes/bytes';
import type { DecodeError } from '../../core/errors';
import type { Settings } from '../../core/options';
import { FastOffset } from '../../core/wire/header';
import type { Item } from '../../core/wire/item';
import { type Marker, Link, Memory, State, expectedAtDamage, kernelMarker, plainMarker } from './marks';
import { Token } from './wire';

/** What the structure needs of a cursor. */
export interface Text {
  readonly buf: Uint8Array;
  readonly size: number;
  readonly settings: Settings;
  /** A number that no other cursor has, and that changes whenever this one is given an input. */
  readonly inputId: number;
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
  /** What is added to a place to get its offset. */
  base = 0;
  /** The mark that is likely to be wanted next. */
  hint = 0;
  /** The place after the window's last byte. */
  limit = 0;
  /** The `inputId` of the text that the window is a part of. */
  private inputId = -1;
  /** The offset after the window's last byte. */
  private end = 0;
  private count = 0;
  /** The size of the next window. */
  private stride = Size.FirstWindow;
  /** A container that lies no deeper than this holds nothing past `maxDepth`, if it closes in the window. */
  safeDepth = 0;
  /** The same for the code in hop.ts, or -1 where offsets are too large for it. */
  private hopDepth = 0;
  /** The brackets that `closeFrom` waits for. */
  private readonly closers: number[] = [];

  constructor(private readonly marker: Marker) {
    this.marks = marker.marks;
    this.bytes = marker.bytes;
    this.view = marker.view;
  }

  /** Drops the window. It is a copy, and so is out of date once a key in the input has been overwritten. */
  forget(): void {
    this.inputId = -1;
  }

  /** The offset in the input of a mark. */
  offsetOf(mark: number): number {
    return this.base + (this.marks[mark] & Link.Place);
  }

  /** Whether a mark is the one at this offset of the text. */
  isAt(text: Text, mark: number, at: number): boolean {
    return text.inputId === this.inputId && mark < this.count && this.offsetOf(mark) === at;
  }

  /** Whether hop.ts may work on a container: `formatNote` is the number of its mark, and it does not lie too deep. */
  canHop(text: Text, { formatNote, start, depth }: Item): boolean {
    return (
      text.inputId === this.inputId &&
      formatNote < this.count &&
      depth < this.hopDepth &&
      this.base + (this.marks[formatNote] & Link.Place) === start
    );
  }

  /** The first mark from `at` on, which must lie outside any string. `stride` is the size of a new window. */
  from(text: Text, at: number, stride: number = Size.FirstWindow): number {
    const isOurs = text.inputId === this.inputId && at >= this.base + Memory.Window;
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
  private load({ buf, size, settings, inputId }: Text, at: number): number {
    const { bytes, state, marks, mark } = this.marker;
    let end = Math.min(at + this.stride, size);
    const first = at > Size.Behind ? at - Size.Behind : 0;
    bytes.set(end - first === buf.length ? buf : borrow(buf, first, end), Memory.Window - (at - first));
    this.count = mark(end - at);
    marks[this.count] = Link.End << Link.Shift;
    this.inputId = inputId;
    this.base = at - Memory.Window;
    if (state[State.Damage] > 0) end = this.base + state[State.Damage];
    this.end = end;
    this.stride = Math.min(2 * this.stride, Memory.MostBytes);
    this.safeDepth = Math.min(settings.maxDepth, 2 ** 30) - state[State.Deepest];
    this.hopDepth = end <= FastOffset.Most ? this.safeDepth : -1;
    this.limit = end - this.base;
    return 0;
  }

  /** Goes on to the next window, inside a container that `closer` would end. Throws if damage ended this one. */
  slide(text: Text, closer: number): number {
    const {
      end,
      marker: { state },
    } = this;
    if (state[State.Damage] > 0) throw text.unexpected(expectedAtDamage(text.buf[end]), end);
    if (end < text.size) return this.load(text, end);
    throw text.unexpected(state[State.InString] ? '"' : String.fromCharCode(closer), text.size);
  }

  /** The mark that closes the container which `mark` opens, or 0 if only `closeFrom` can find it. */
  partnerOf(mark: number, depth: number): number {
    const link = this.marks[mark] >> Link.Shift;
    return link > 0 && depth <= this.safeDepth ? link : 0;
  }

  /**
   * From a mark inside a container at `depth`, the next one of the container itself: a colon, the end of a
   * string with escapes, or the closing bracket. It may lie in another window.
   */
  nextOwnMark(text: Text, mark: number, depth: number, closer: number): number {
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

/** The one structure that all cursors use. It is made when a cursor first searches or skips. */
export function sharedStructure(): Structure {
  return (shared ??= new Structure(kernelMarker() ?? plainMarker()));
}
