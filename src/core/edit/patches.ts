const enum Size {
  /** Up to this many bytes, a loop beats the engine's own copy, which needs a view to be made. */
  CheapToLoop = 64,
}

/** The numbers that make up one patch. */
const enum Field {
  Start,
  End,
  NewStart,
  NewEnd,
  Count,
}

/**
 * The differences between an input and its edited copy, in the order of the input. Each patch replaces a range of
 * the input with a range of another buffer, which holds all the new bytes. Either range may be empty.
 */
export class Patches {
  /** How many bytes longer the copy is than the input. */
  growth = 0;
  private readonly fields: number[] = [];

  /** The number that the next patch will have. */
  get next(): number {
    return this.fields.length;
  }

  add(start: number, end: number, newStart: number, newEnd: number): void {
    this.fields.push(start, end, newStart, newEnd);
    this.growth += newEnd - newStart - (end - start);
  }

  /** Keeps a place for a patch that ends at `end`, such as that of a header, whose bytes are not known yet. */
  reserve(end: number): number {
    return this.fields.push(end, end, 0, 0) - Field.Count;
  }

  /** Completes a patch that `reserve` has begun. */
  fill(patch: number, start: number, newStart: number, newEnd: number): void {
    const { fields } = this;
    fields[patch + Field.Start] = start;
    fields[patch + Field.NewStart] = newStart;
    fields[patch + Field.NewEnd] = newEnd;
    this.growth += newEnd - newStart - (fields[patch + Field.End] - start);
  }

  /** The offset in the input of the byte that the copy has directly after a patch, or -1 if that byte is new. */
  offsetAfter(patch: number): number {
    const { fields } = this;
    let at = fields[patch + Field.End];
    for (let i = patch + Field.Count; i < fields.length && fields[i + Field.Start] === at; i += Field.Count) {
      if (fields[i + Field.NewEnd] > fields[i + Field.NewStart]) return -1;
      at = fields[i + Field.End];
    }
    return at;
  }

  /** Writes the edited copy into `target`, which has room for it from `offset`. */
  apply(input: Uint8Array, newBytes: Uint8Array, target: Uint8Array, offset: number): void {
    const { fields } = this;
    const kept = new RangeCopier(input, target);
    const added = new RangeCopier(newBytes, target);
    let at = 0;
    for (let i = 0; i < fields.length; i += Field.Count) {
      const newStart = fields[i + Field.NewStart];
      const newEnd = fields[i + Field.NewEnd];
      if (newStart === newEnd && fields[i + Field.Start] === fields[i + Field.End]) continue;
      offset = kept.copy(at, fields[i + Field.Start], offset);
      offset = added.copy(newStart, newEnd, offset);
      at = fields[i + Field.End];
    }
    kept.copy(at, input.length, offset);
  }
}

/** Copies ranges of one array into another. It asks for the source's `buffer` only once, because that is slow. */
class RangeCopier {
  private buffer: ArrayBufferLike | undefined = undefined;

  constructor(
    private readonly source: Uint8Array,
    private readonly target: Uint8Array,
  ) {}

  /** Returns the offset in the target after the copy. */
  copy(start: number, end: number, offset: number): number {
    const { source, target } = this;
    if (end - start > Size.CheapToLoop) {
      target.set(
        new Uint8Array((this.buffer ??= source.buffer), source.byteOffset + start, end - start),
        offset,
      );
    } else for (let at = start, to = offset; at < end;) target[to++] = source[at++];
    return offset + end - start;
  }
}
