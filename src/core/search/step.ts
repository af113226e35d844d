import { NO_BYTES, sameBytes } from '../bytes/bytes';
import { InsituError } from '../errors';
import { int32At } from '../bytes/numbers';
import type { CompiledPath } from './path';
import { encodeUtf8 } from '../bytes/utf8';

/** A map key, encoded once. It works with every format. */
export interface Key {
  readonly text: string;
}

/** A compiled key, or one step of a path: a key, a list index, or both for the digits of a JSON Pointer. */
export class Step implements Key {
  readonly text: string;
  readonly bytes: Uint8Array;
  /** The key's length in bytes; -1 if no key can match, as for a plain index or a lone surrogate. */
  readonly size: number;
  /** The first and the last four bytes, and every whole word, as little-endian integers. */
  readonly head: number;
  readonly tail: number;
  readonly words: number[] = [];
  /** The path of this one step, once `find` has needed it. */
  alone: CompiledPath | undefined = undefined;

  constructor(
    text: string | undefined,
    /** The list element that this step selects, or -1. */
    readonly index = -1,
  ) {
    const bytes = text === undefined ? undefined : encodeUtf8(text);
    this.text = text ?? '';
    this.bytes = bytes ?? NO_BYTES;
    this.size = bytes?.length ?? -1;
    for (let at = 0; at + 4 <= this.size; at += 4) this.words.push(int32At(this.bytes, undefined, at));
    this.head = this.words[0] ?? 0;
    this.tail = this.size < 4 ? 0 : int32At(this.bytes, undefined, this.size - 4);
  }
}

/** Compiles a key for `find`, `keyEquals`, `equals` and a builder's `key`. */
export function key(text: string): Key {
  if (typeof text !== 'string') throw new InsituError(`expected a string as a key, found ${typeof text}`);
  return new Step(text);
}

/** Remembers what short texts compile to, so that passing a text in a loop costs one look-up. */
export function remembered<T>(compile: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => {
    let compiled = known.get(text);
    if (compiled === undefined) {
      compiled = compile(text);
      if (known.size === 512) known.clear();
      if (text.length < 256) known.set(text, compiled);
    }
    return compiled;
  };
}

const compileKey = /* @__PURE__ */ remembered(key);

export function toStep(name: string | Key): Step {
  return (typeof name === 'object' && name instanceof Step ? name : compileKey(name as string)) as Step;
}

/** Whether the key's bytes stand at `at`. The caller has checked that `step.size` bytes are there. */
export function keyAt(buf: Uint8Array, view: DataView | undefined, at: number, step: Step): boolean {
  const { size } = step;
  if (view === undefined || size < 4) return sameBytes(buf, at, step.bytes);
  if (view.getInt32(at, true) !== step.head || view.getInt32(at + size - 4, true) !== step.tail) return false;
  for (let i = 4; i < size - 4; i += 4) if (view.getInt32(at + i, true) !== step.words[i >> 2]) return false;
  return true;
}
