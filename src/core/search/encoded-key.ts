import { int32At } from '../bytes/numbers';
import { Hop, Hops } from './hop';
import type { Step } from './step';

/** What comes before the text of a key with this many bytes, in one format. */
export type KeyHeader = (size: number) => number[];

/** What a loop over hops turns to when a key is not as last time. */
export interface Searcher {
  /** The offset of the wanted key's entry, from `at` to `limit`; or a `Scan`. From `hop` on, the hops learn the keys. */
  search(view: DataView, at: number, limit: number, wanted: EncodedKey, hop: Hop): number;
}

/** A key as one format encodes it, ready to be compared four bytes at a time. */
export class EncodedKey {
  readonly hops = new Hop();
  /** The length of its header and its text. */
  readonly span: number;
  /** Its first four bytes, of which `mask` has those that exist; its second and its last four; and all. */
  private readonly head: number;
  private readonly mask: number;
  private readonly second: number;
  private readonly tail: number;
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

  /** Whether the bytes of a hop tell a key that starts with `word` from this one. */
  differsFrom(word: number): boolean {
    return ((word ^ this.head) & this.mask & Hops.Bytes) !== 0;
  }
}
