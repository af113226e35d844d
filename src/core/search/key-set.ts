import { type KeyHeader, EncodedKey } from './encoded-key';
import { Hop, Hops } from './hop';
import type { Step } from './step';

/** Several keys that are looked for in one pass over a map, and where that pass found them. */
export class KeySet {
  /** For each entry found, in wire order: which key it has, its offset, and that of its value. */
  readonly spots: number[];
  count = 0;
  /** By key: the number of the pass in which it was last found. */
  private readonly seen: number[];
  private pass = 0;
  /** For the format that the set was last used with. */
  encodedKeys: EncodedKey[] = [];
  hops = new Hop();
  private header: KeyHeader | undefined = undefined;

  /** The fast paths know only keys of text. */
  readonly isText: boolean;

  constructor(readonly steps: readonly Step[]) {
    this.isText = steps.every(({ size }) => size >= 0);
    this.seen = steps.map(() => 0);
    this.spots = steps.flatMap(() => [0, 0, 0]);
  }

  begin(): void {
    this.count = 0;
    this.pass++;
  }

  /** Counts a key as found. Of duplicate keys the first wins, so this returns false for a later one. */
  claim(which: number): boolean {
    if (this.seen[which] === this.pass) return false;
    this.seen[which] = this.pass;
    this.count++;
    return true;
  }

  /** Notes where a key is. Returns true once all have been found. */
  spot(which: number, entry: number, valueAt: number): boolean {
    const { spots, count } = this;
    if (!this.claim(which)) return false;
    spots[3 * count] = which;
    spots[3 * count + 1] = entry;
    spots[3 * count + 2] = valueAt;
    return this.count === this.seen.length;
  }

  useFormat(header: KeyHeader): void {
    if (header === this.header) return;
    this.header = header;
    this.encodedKeys = this.steps.map((step) => new EncodedKey(header, step));
    this.hops = new Hop();
  }

  /** Which key stands at `at`, where the bytes start with `word`; or -1. It learns from the answer. */
  match(view: DataView, at: number, valueAt: number, word: number, hop: Hop): number {
    const { encodedKeys } = this;
    let isHop = valueAt - at <= Hops.Longest;
    for (let which = 0; which < encodedKeys.length; which++) {
      if (encodedKeys[which].differsFrom(word)) continue;
      if (encodedKeys[which].isAt(view, at, valueAt + 1, word)) return (hop.which = which);
      isHop = false;
    }
    if (isHop) hop.learn(word, valueAt - at);
    return -1;
  }
}
