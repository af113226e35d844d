import type { Input } from '../input/input';
import type { Sink } from './sink';

/** Holds the bytes of an input as they are read, until they are written or left out. Make it before reading. */
export class InputCopy {
  private readonly held: Uint8Array[] = [];
  /** The offset in the input of the first byte that is held. */
  private offset = 0;

  constructor(
    input: Input,
    private readonly sink: Sink,
  ) {
    input.onBytes = (bytes) => this.held.push(bytes);
  }

  writeUpTo(end: number): void {
    for (let piece; (piece = this.take(end));) this.sink.write(piece);
  }

  skipTo(end: number): void {
    while (this.take(end));
  }

  private take(end: number): Uint8Array | undefined {
    const { held } = this;
    if (this.offset >= end || held.length === 0) return undefined;
    const piece = held[0].subarray(0, end - this.offset);
    this.offset += piece.length;
    if (piece.length < held[0].length) held[0] = held[0].subarray(piece.length);
    else held.shift();
    return piece;
  }
}
