import { int32At } from '../bytes/numbers';
import { Hop, Hops } from './hop';
import type { Step } from './step';

/** Gives the bytes that a format writes before the text of a key, for a text of this many bytes. */
export type KeyHeader = (size: number) => number[];

/** The slower search that a loop over hops falls back on, when a key is not the one that its hop expects. */
export interface Searcher {
  /**
   * Searches from `at` to `limit`, and returns the offset of the wanted key's entry or else a `Scan`. The hops from
   * `hop` on learn the keys that it passes.
   */
  search(view: DataView, at: number, limit: number, wanted: EncodedKey, hop: Hop): number;
}

/** A key as one format encodes it, ready to be compared four bytes at a time. */
export class EncodedKey {
  readonly hops = new Hop();
  /** The length of its header and its text. */
  readonly span: number;
  /** Its first four bytes. For a shorter key, `mask` selects the bytes that exist. */
  private readonly head: number;
  private readonly mask: number;
  /** Its next four bytes, and its last four. */
  private readonly second: number;
  private readonly tail: number;
  /** All its bytes, four to a number. */
  readonly words: number[] = [];

  constructor(
    header: KeyHeader,
    /** A key of text. */
    step: Step,
    /** The next step of its path. */
    readonly next?: EncodedKey,
  ) {
    const bytes = Uint8Array.from([...header(step.size), ...step.bytes, 0, 0, 0]);
    const span = (this.span = bytes.length - 3);
    for (let at = 0; at < span; at += 4) this.words.push(int32At(bytes, undefined, at));
    this.head = this.words[0];
    this.mask = span < 4 ? (1 << (8 * span)) - 1 : -1;
    this.second = this.words[1] ?? 0;
    this.tail = span < 4 ? 0 : int32At(bytes, undefined, span - 4);
  }

  /** Whether the key stands at `at`, where the bytes start with `word`, and ends before `limit`. */
  isAt(view: DataView, at: number, limit: number, word: number): boolean {
    const { span } = this;
    if ((word & this.mask) !== this.head || ((at + span) | 0) >= limit) return false;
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

  /** Whether a key that starts with `word` differs from this one in the first three bytes, which are all that a hop has. */
  differsFrom(word: number): boolean {
    return ((word ^ this.head) & this.mask & Hops.Bytes) !== 0;
  }
}
