import { type KeyHeader, EncodedKey } from './encoded-key';
import { Hop, Hops } from './hop';
import type { Step } from './step';

/** Several keys that are looked for in one pass over a map. Each has a target, which the pass hands back. */
export class KeySet<Target = unknown> {
  /** The fast paths know only keys of text. */
  readonly isText: boolean;
  /** How many keys this pass has yet to find. */
  missing = 0;
  /** By key: the number of the pass in which it was last found. */
  private readonly seen: number[];
  private pass = 0;
  /** For the format that the set was last used with. */
  private encodedKeys: EncodedKey[] = [];
  private hops = new Hop();
  private header: KeyHeader | undefined = undefined;

  constructor(
    readonly steps: readonly Step[],
    readonly targets: readonly Target[],
  ) {
    this.isText = steps.every(({ size }) => size >= 0);
    this.seen = steps.map(() => 0);
  }

  begin(): void {
    this.missing = this.steps.length;
    this.pass++;
  }

  /** Counts a key as found. Of duplicate keys the first wins, so this returns false for a later one. */
  claim(which: number): boolean {
    if (this.seen[which] === this.pass) return false;
    this.seen[which] = this.pass;
    this.missing--;
    return true;
  }

  hopsFor(header: KeyHeader): Hop {
    if (header !== this.header) this.useFormat(header);
    return this.hops;
  }

  private useFormat(header: KeyHeader): void {
    this.header = header;
    this.encodedKeys = this.steps.map((step) => new EncodedKey(header, step));
    this.hops = new Hop();
  }

  /** Which key stands at `at`, where the bytes start with `word`; or -1. The hop learns from the answer. */
  match(view: DataView, at: number, valueAt: number, word: number, hop: Hop): number {
    const { encodedKeys } = this;
    let isHop = valueAt - at <= Hops.Longest;
    hop.after();
    for (let which = 0; which < encodedKeys.length; which++) {
      const key = encodedKeys[which];
      if (key.differsFrom(word)) continue;
      isHop = false;
      if (!key.isAt(view, at, valueAt + 1, word)) continue;
      hop.wanted = key;
      return (hop.which = which);
    }
    if (isHop) hop.learn(word, valueAt - at);
    return -1;
  }
}

/**
 * A key set whose pass goes on to the end of the map, and reports a key each time that it comes. Shapes and edits
 * find duplicate keys with it. It keeps nothing from pass to pass, so it needs no `begin`.
 */
export class RepeatingKeySet<Target = unknown> extends KeySet<Target> {
  override missing = 1;

  override claim(): boolean {
    return true;
  }
}
