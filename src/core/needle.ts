import { int32At } from './numbers';

/** A hop is the first three bytes of an encoded key, and above them its length in all. */
export const enum Hop {
  Bits = 24,
  Bytes = 0xffffff,
  /** So that a hop is a small integer to every engine. */
  Longest = 63,
  Most = 128,
}

/**
 * A key as one format encodes it, header and all, with what the last search for it has learnt.
 *
 * Records of one kind have the same keys in the same order. A search that remembers the keys it passed, as
 * hops, knows where each value starts before it has read the key's header. It still checks that header, but
 * the processor need not wait for it, and waiting is what a search spends its time on.
 */
export class Needle {
  readonly hops: number[] = [];
  hopCount = 0;
  /** The length of the encoded key. */
  readonly span: number;
  /** Its first four bytes, of which `mask` has those that exist; its last four; and every whole word. */
  private readonly head: number;
  private readonly mask: number;
  private readonly tail: number;
  private readonly words: number[] = [];

  constructor(encoded: readonly number[]) {
    const bytes = Uint8Array.from([...encoded, 0, 0, 0]);
    const span = (this.span = encoded.length);
    for (let at = 0; at < span; at += 4) this.words.push(int32At(bytes, undefined, at));
    this.head = this.words[0];
    this.mask = span < 4 ? (1 << (8 * span)) - 1 : -1;
    this.tail = span < 4 ? 0 : int32At(bytes, undefined, span - 4);
  }

  /** Whether the key stands at `at`, with three more bytes before `limit`. */
  isAt(view: DataView, at: number, limit: number): boolean {
    const end = at + this.span;
    if (end + 2 >= limit || (view.getInt32(at, true) & this.mask) !== this.head) return false;
    if (this.span <= 4) return true;
    for (let i = 1; (at += 4) + 4 < end; i++) if (view.getInt32(at, true) !== this.words[i]) return false;
    return view.getInt32(end - 4, true) === this.tail;
  }

  /**
   * Notes another key as hop number `index`, and returns the next number. `word` is its first bytes. A key that
   * those do not tell from this one ends the hops, and the result is -1.
   */
  note(index: number, word: number, span: number): number {
    const isHop = span <= Hop.Longest && index < Hop.Most && ((word ^ this.head) & this.mask & Hop.Bytes) !== 0;
    if (isHop) this.hops[index++] = (word & Hop.Bytes) | (span << Hop.Bits);
    this.hopCount = index;
    return isHop ? index : -1;
  }
}
