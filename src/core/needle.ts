import type { Step } from './key';
import { int32At } from './numbers';
import type { Route } from './path';

/** A hop is the first three bytes of an encoded key, and above them its length in all. */
export const enum Hop {
  Bits = 24,
  Bytes = 0xffffff,
  /** So that a hop is a small integer to every engine. */
  Longest = 63,
  Most = 128,
  /** The loops over hops count in 32 bits, so they go no further into an input. */
  Reach = 0x7fff0000,
}

/** A key as a format encodes it, header and all. */
export type EncodeKey = (step: Step) => number[];

/**
 * One step of a path, made ready for one format, with what the last search for it has learnt.
 *
 * Records of one kind have the same keys in the same order. A search that remembers the keys it passed, as
 * hops, knows where each value starts before it has read the key's header. It still checks that header, but
 * the processor need not wait for it, and waiting is what a search spends its time on.
 */
export class Needle {
  /** A zero ends them. */
  readonly hops = [0];
  /** The length of the encoded key. */
  readonly span: number;
  /** Its first four bytes, of which `mask` has those that exist; its last four; its second four; and every word. */
  readonly head: number;
  readonly mask: number;
  readonly tail: number;
  readonly second: number;
  readonly words: number[] = [];

  constructor(
    readonly encode: EncodeKey,
    readonly step: Step,
    readonly next: Needle | undefined,
  ) {
    const bytes = Uint8Array.from([...(step.size < 0 ? [] : encode(step)), 0, 0, 0]);
    const span = (this.span = bytes.length - 3);
    for (let at = 0; at < span; at += 4) this.words.push(int32At(bytes, undefined, at));
    // A step that is no key gets a head that no masked word equals.
    this.head = this.words[0] ?? 1;
    this.second = this.words[1] ?? 0;
    this.mask = span < 4 ? (1 << (8 * span)) - 1 : -1;
    this.tail = span < 4 ? 0 : int32At(bytes, undefined, span - 4);
  }

  /** Whether the key stands at `at`, given that its head does and that it lies within the view. */
  continuesAt(view: DataView, at: number): boolean {
    const { span } = this;
    if (span <= 4) return true;
    if (view.getInt32(at + span - 4, true) !== this.tail) return false;
    return span <= 8 || (view.getInt32(at + 4, true) === this.second && (span <= 12 || this.hasMiddle(view, at)));
  }

  private hasMiddle(view: DataView, at: number): boolean {
    const { words, span } = this;
    for (let i = 8; i + 4 < span; i += 4) if (view.getInt32(at + i, true) !== words[i >> 2]) return false;
    return true;
  }

  /** Drops the hops, and returns the number of the first. */
  forget(): number {
    return (this.hops[0] = 0);
  }

  /**
   * Notes another key as hop number `index`, and returns the next number. `word` is its first bytes. A key that
   * those do not tell from this one ends the hops, and the result is -1.
   */
  note(index: number, word: number, span: number): number {
    const isHop = span <= Hop.Longest && index < Hop.Most && ((word ^ this.head) & this.mask & Hop.Bytes) !== 0;
    if (isHop) this.hops[index++] = (word & Hop.Bytes) | (span << Hop.Bits);
    this.hops[index] = 0;
    return isHop ? index : -1;
  }
}

/** The needle of a route's first step, which leads to the others. */
export function needleOf(route: Route, encode: EncodeKey): Needle | undefined {
  const { needle } = route;
  return needle !== undefined && needle.encode === encode ? needle : switchNeedle(route, encode);
}

/** A route keeps the needles of the two formats that it was last used with. */
function switchNeedle(route: Route, encode: EncodeKey): Needle | undefined {
  const { spare } = route;
  route.spare = route.needle;
  return (route.needle = spare?.encode === encode ? spare : thread(route.steps, encode));
}

function thread(steps: readonly Step[], encode: EncodeKey): Needle | undefined {
  return steps.reduceRight<Needle | undefined>((next, step) => new Needle(encode, step, next), undefined);
}
