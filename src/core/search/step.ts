import { NO_BYTES, sameBytes } from '../bytes/bytes';
import { type Integer, int32At } from '../bytes/numbers';
import { encodeUtf8 } from '../bytes/utf8';

/**
 * One step of a path. It can match up to two of three things. `a` matches a key of text. `[1]` matches an element of
 * a list, or an integer key. The `/1` of a JSON Pointer matches a key of text, or an element of a list.
 */
export class Step {
  readonly text: string;
  readonly bytes: Uint8Array;
  /** The length of the text in bytes; -1 if no text can match, as for a number or a lone surrogate. */
  readonly size: number;
  /** Whether it is text with no quote, backslash or control character, which a format of text would escape. */
  readonly isPlain: boolean;
  /** The first four bytes of the text, as a little-endian integer. */
  readonly head: number;
  /** The last four bytes. A shorter text has zeros before it. */
  readonly tail: number;
  /** Each whole group of four bytes. */
  readonly words: number[] = [];

  constructor(
    text: string | undefined,
    /** The list element that this step selects, or -1. */
    readonly index = -1,
    /** The integer key that it selects. */
    readonly integer: Integer | undefined = undefined,
  ) {
    const bytes = text === undefined ? undefined : encodeUtf8(text);
    this.text = text ?? String(integer ?? '');
    this.bytes = bytes ?? NO_BYTES;
    this.size = bytes?.length ?? -1;
    for (let at = 0; at + 4 <= this.size; at += 4) this.words.push(int32At(this.bytes, undefined, at));
    this.head = this.words[0] ?? 0;
    this.tail = this.bytes.subarray(-4).reduce((tail, byte) => (tail >>> 8) | (byte << 24), 0);
    this.isPlain = bytes !== undefined && !/["\\]|[^ -\uffff]/.test(this.text);
  }
}

/** The step `[*]`: every child. */
export const WILDCARD = /* @__PURE__ */ new Step(undefined);

/** The step of a whole number: an element of a list, or an integer key of a map. */
export function numberStep(value: Integer): Step {
  return new Step(undefined, typeof value === 'number' && value >= 0 ? value : -1, value);
}

/** Whether the step's text stands at `at`. The caller has checked that `step.size` bytes are there. */
export function keyAt(buf: Uint8Array, view: DataView | undefined, at: number, step: Step): boolean {
  const { size } = step;
  if (view === undefined || size < 4) return sameBytes(buf, at, step.bytes);
  if (view.getInt32(at, true) !== step.head || view.getInt32(at + size - 4, true) !== step.tail) return false;
  for (let i = 4; i < size - 4; i += 4) if (view.getInt32(at + i, true) !== step.words[i >> 2]) return false;
  return true;
}
