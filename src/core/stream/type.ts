import type { BaseCursor } from '../read/cursor';
import { unknownFormat } from './errors';
import type { NewFraming } from './framing';
import type { NewWalker } from './walker';

/** All that the engine knows of a format. Each format describes its streams in `stream.ts`, which imports no builder. */
export interface StreamType {
  /** The format's name in errors. */
  readonly format: string;
  /** Whether it is text. The engine then reads it as UTF-8, and its cursors place their own errors in the stream. */
  readonly isText?: boolean;
  /** How records that follow each other are set apart. Without one, the records are the elements of a list. */
  readonly framing?: NewFraming;
  /** How to go through a value that is too large to hold. */
  readonly walker?: NewWalker;
  /** Whether every value declares its length, so that the walker passes any value without reading it. */
  readonly hasLengths?: boolean;
  /** Whether the walker's top value has no header, and is all of the input. */
  readonly isBare?: boolean;
  /**
   * Makes a `sequence` cursor over neighbouring elements of a list. `first` is the walker's cursor on the first of
   * them, and `bytes` reach from its start to the end of the last.
   */
  readonly elements?: (first: BaseCursor, bytes: Uint8Array) => BaseCursor;
}

/** Types of stream, by the names that users pass. */
export type StreamTypes<Name extends string = string> = Readonly<Record<Name, StreamType>>;

export function typeNamed(types: StreamTypes, name: string): StreamType {
  const names = Object.keys(types);
  if (names.includes(name)) return types[name];
  throw unknownFormat(names);
}
