export const enum Hops {
  /** The first three bytes of a key, which hold its header. */
  Bytes = 0xffffff,
  /** Three bytes hold the header of a key up to this length, in every format. */
  Longest = 100,
  /** A chain has at most this many hops, and any further keys share the last one. */
  Most = 128,
}

/** What a hop needs of an encoded key. */
interface KeyMatcher {
  readonly span: number;
  isAt(view: DataView, at: number, limit: number, word: number): boolean;
}

/**
 * A key that a search has passed: a key that starts with these `bytes` is not wanted, and has this `span`.
 *
 * Records of one kind have the same keys in the same order. A search that remembers the keys of the last one
 * knows where each value starts before it has read the key's header. It still checks that header, but the
 * processor need not wait for it, and waiting is what a search spends its time on.
 */
export class Hop {
  /** Starts at -1, which no three bytes can equal, so that a new hop matches no key. */
  bytes = -1;
  span = 0;
  /** In a search for several keys, the wanted key that stood here last time. `which` is its number in the key set. */
  wanted: KeyMatcher | undefined = undefined;
  which = 0;
  /** The last hop leads to itself. */
  next: Hop = this;

  constructor(private readonly index = 0) {}

  /** The hop for the key after this one. */
  after(): Hop {
    if (this.next === this && this.index < Hops.Most) this.next = new Hop(this.index + 1);
    return this.next;
  }

  /** Makes this the hop for the key that starts with `word`. */
  learn(word: number, span: number): void {
    this.bytes = word & Hops.Bytes;
    this.span = span;
  }
}
