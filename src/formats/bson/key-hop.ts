import type { EncodedKey } from '../../core/search/encoded-key';
import { Hop, Hops } from '../../core/search/hop';

export const enum Word {
  /** The type, in the first word of an element. */
  Type = 0xff,
}

/** How many bytes, from an element's type through its key's NUL, can be compared as two words, two floats or three. */
const enum KeyBytes {
  Words = 8,
  TwoFloats = 17,
  Longest = 25,
}

/**
 * A key that a search has met, and expects at the same place in the next record. A key has no length, so every
 * byte of it must be compared. A long one is compared as floats, which take eight bytes at a time. None of them
 * is a zero, as a key has no NUL, and one that is NaN only fails the guess.
 */
export class KeyHop extends Hop {
  declare next: KeyHop;
  isWanted = false;
  /** Which bytes of the first word are the key's, and the word that ends with its NUL. */
  private mask = 0;
  private tail = 0;
  private first = NaN;
  private second = NaN;
  private last = NaN;

  constructor(private readonly place = 0) {
    super();
  }

  /** Whether this key follows the type at `at`, where the bytes start with `word`. `span` bytes are there. */
  isAt(view: DataView, at: number, word: number): boolean {
    const { span } = this;
    if (span <= KeyBytes.Words) {
      if ((word & this.mask) !== this.bytes) return false;
      return span <= 4 || view.getInt32((at + span - 4) | 0, true) === this.tail;
    }
    return (
      view.getFloat64((at + 1) | 0, true) === this.first &&
      view.getFloat64((at + span - 8) | 0, true) === this.last &&
      (span <= KeyBytes.TwoFloats || view.getFloat64((at + 9) | 0, true) === this.second)
    );
  }

  /** Makes this the hop for the key of the element at `at`, unless that key is too long. */
  note(view: DataView, at: number, span: number, isWanted: boolean): void {
    if (this.next === this && this.place < Hops.Most) this.next = new KeyHop(this.place + 1);
    if (span > KeyBytes.Longest) return;
    this.span = span;
    this.isWanted = isWanted;
    if (span <= KeyBytes.Words) {
      this.mask = (span < 4 ? (1 << (8 * span)) - 1 : -1) & ~Word.Type;
      this.bytes = view.getInt32(at, true) & this.mask;
      if (span > 4) this.tail = view.getInt32(at + span - 4, true);
    } else {
      this.first = view.getFloat64(at + 1, true);
      this.last = view.getFloat64(at + span - 8, true);
      if (span > KeyBytes.TwoFloats) this.second = view.getFloat64(at + 9, true);
    }
  }
}

/** The hop for the first key of a map. Every encoded key has a plain `Hop`, and this one is kept as its `next`. */
export function firstHop({ hops }: EncodedKey): KeyHop {
  return (hops.next === hops ? (hops.next = new KeyHop()) : hops.next) as KeyHop;
}
