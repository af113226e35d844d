import { Kind } from '../../../core/values/kind';
import { End, type Item } from '../../../core/wire/item';
import { RootKind, type Source } from '../../../core/wire/source';
import { Address, Flag, Limit } from './layout';

/** What both checking kernels export. `scan` in scan.as.ts describes it. */
export interface CheckExports {
  run: (size: number, flags: number, maxDepth: number, maxDigits: number) => number;
}

/** A cursor on JSON. One on the elements that a stream cut from a list has separators between its values. */
type JsonSource = Source & { readonly hasSeparators?: boolean };

/** How a run over one window ended. */
export const enum Outcome {
  /** There is more to check. */
  Partial,
  Complete,
  /** The text is faulty, or has something that the kernel leaves to the general code. */
  Stuck,
}

const enum Size {
  /** The first window for a value of unknown size, which may be one small record of a large input. */
  FirstGuess = 1024,
}

/** Copies a value into a checking kernel's memory one window at a time, so that memory stays flat. */
export class Windows {
  /** The offset of the current window in the input. */
  start = 0;
  /** The offset up to which the kernel has accepted the input. */
  accepted = 0;
  private size = 0;
  private flags = 0;
  private maxDepth = 0;
  private maxDigits = 0;
  private readonly run: CheckExports['run'];
  readonly memory: Uint8Array;

  constructor({ run }: CheckExports, memory: ArrayBuffer) {
    this.run = run;
    this.memory = new Uint8Array(memory);
  }

  /**
   * Begins at an item, or at the values of a sequence that has not moved.
   *
   * @param mostDepth How deep the caller can follow, where that is less than the kernel can.
   */
  open(source: JsonSource, item: Item, mostDepth: number = Limit.Depth): void {
    const { settings } = source;
    const isSequence = item.kind === Kind.None;
    const isWholeInput = isSequence || (item.depth === 0 && source.rootKind === RootKind.Value);
    const sizeOfValue = item.end === End.Unknown ? Size.FirstGuess : item.end - item.start + 1;
    this.accepted = item.start;
    this.size = isWholeInput ? Limit.Window : Math.min(sizeOfValue, Limit.Window);
    this.flags = Flag.First | (settings.strict ? Flag.Strict : 0);
    if (isSequence) this.flags |= Flag.Sequence | (source.hasSeparators ? Flag.Commas : 0);
    this.maxDepth = Math.min(settings.maxDepth - item.depth, mostDepth) | 0;
    this.maxDigits = Math.min(settings.maxDigits, Limit.Window) | 0;
  }

  /** Runs the kernel over the next window. */
  step({ buf, size: inputSize }: Source): Outcome {
    const start = (this.start = this.accepted);
    let end = Math.min(start + this.size, inputSize);
    const isLast = end === inputSize;
    // A window ends between two characters, so that each window is UTF-8 by itself.
    for (let i = 0; i < 3 && !isLast && end > start && (buf[end] & 0xc0) === 0x80; i++) end--;
    this.memory.set(start === 0 && end === buf.length ? buf : buf.subarray(start, end), Address.Window);

    const result = this.run(
      end - start,
      this.flags | (isLast ? Flag.Last : 0),
      this.maxDepth,
      this.maxDigits,
    );
    this.accepted = start + (result < 0 ? ~result : result);
    if (result < 0) return Outcome.Complete;
    if (isLast || (result === 0 && this.size === Limit.Window)) return Outcome.Stuck;
    this.flags &= ~Flag.First;
    this.size = Math.min(4 * this.size, Limit.Window);
    return Outcome.Partial;
  }
}
