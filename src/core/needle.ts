import type { Step } from './key';
import { int32At } from './numbers';
import type { Route } from './path';

/**
 * Records of one kind have the same keys in the same order. A search that remembers the keys it passed, as
 * hops, knows where each value starts before it has read the key's header. It still checks that header, but
 * the processor need not wait for it, and waiting is what a search spends its time on.
 *
 * A hop is the first three bytes of an encoded key, which hold its header, and below them its length in all.
 * That makes 30 bits: a small integer to every engine.
 */
export const enum Hop {
  None = -1,
  Bytes = 0xffffff,
  SpanBits = 6,
  Span = 63,
  /** A search has this many hops, and starts again from the first in a larger map. */
  Count = 64,
  /** The loops over hops count in 32 bits, so they go no further into an input. */
  Reach = 0x7fff0000,
}

export function noHops(): number[] {
  // The last is never learnt, so a search notices the end of its hops where it notices a wrong one.
  const hops: number[] = [];
  while (hops.length <= Hop.Count) hops.push(Hop.None);
  return hops;
}

/** What comes before the text of a key with this many bytes, in one format. */
export type KeyHeader = (size: number) => number[];

/** A key as one format encodes it, ready to be compared four bytes at a time. */
export class Needle {
  readonly hops = noHops();
  /** The length of its header and its text. */
  readonly span: number;
  /** Its first four bytes, of which `mask` has those that exist; its second and its last four; and all. */
  private readonly head: number;
  private readonly mask: number;
  private readonly second: number;
  private readonly tail: number;
  private readonly words: number[] = [];

  constructor(
    readonly header: KeyHeader,
    readonly step: Step,
    /** The next step of its path. */
    readonly next?: Needle,
  ) {
    const bytes = Uint8Array.from(step.size < 0 ? [0, 0, 0] : [...header(step.size), ...step.bytes, 0, 0, 0]);
    const span = (this.span = bytes.length - 3);
    for (let at = 0; at < span; at += 4) this.words.push(int32At(bytes, undefined, at));
    // A step that is no key gets a head that no masked word equals.
    this.head = this.words[0] ?? 1;
    this.mask = span < 4 ? (1 << (8 * span)) - 1 : -1;
    this.second = this.words[1] ?? 0;
    this.tail = span < 4 ? 0 : int32At(bytes, undefined, span - 4);
  }

  /** Whether the key stands at `at`, where the bytes start with `word`, and ends before `limit`. */
  isAt(view: DataView, at: number, limit: number, word: number): boolean {
    const { span } = this;
    if ((word & this.mask) !== this.head || span >= limit - at) return false;
    if (span <= 4) return true;
    if (view.getInt32((at + span - 4) | 0, true) !== this.tail) return false;
    return (
      span <= 8 ||
      (view.getInt32((at + 4) | 0, true) === this.second && (span <= 12 || this.hasMiddle(view, at)))
    );
  }

  private hasMiddle(view: DataView, at: number): boolean {
    const { words, span } = this;
    for (let i = 8; i + 4 < span; i += 4) if (view.getInt32(at + i, true) !== words[i >> 2]) return false;
    return true;
  }

  /** Keeps another key as hop number `index`, if that tells it from this one. Returns the hop, if it can be one. */
  learn(index: number, word: number, span: number): number {
    if (span > Hop.Span) return Hop.None;
    const hop = ((word & Hop.Bytes) << Hop.SpanBits) | span;
    if (this.differsFrom(word)) this.hops[index] = hop;
    return hop;
  }

  /** Whether the bytes of a hop tell a key that starts with `word` from this one. */
  differsFrom(word: number): boolean {
    return ((word ^ this.head) & this.mask & Hop.Bytes) !== 0;
  }
}

/** The needle of a route's first step, which leads to the others. */
export function needleOf(route: Route, header: KeyHeader): Needle | undefined {
  const { needle } = route;
  return needle !== undefined && needle.header === header ? needle : switchNeedle(route, header);
}

function switchNeedle(route: Route, header: KeyHeader): Needle | undefined {
  let needle = route.needles.find((known) => known.header === header);
  if (needle === undefined) {
    for (let i = route.length - 1; i >= 0; i--) needle = new Needle(header, route.steps[i], needle);
    if (needle !== undefined) route.needles.push(needle);
  }
  return (route.needle = needle);
}
