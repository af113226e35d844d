import type { BaseCursor } from '../read/cursor';
import { unknownFormat } from './errors';
import type { NewFraming } from './framing';
import type { NewWalker, Opener } from './walker';

/** All that the engine knows of a format. Each format describes its streams in `stream.ts`, which imports no builder. */
export interface StreamType {
  /** The format's name in errors. */
  readonly format: string;
  /** Whether it is text. The engine then reads it as UTF-8, and its cursors place their own errors in the stream. */
  readonly isText?: boolean;
  /** Whether its records are flat frames and no trees, so that no query applies to them. */
  readonly isFlat?: boolean;
  /** Whether a stream is a list of records in any case, and never one document. */
  readonly isAlwaysSequence?: boolean;
  /** How records that follow each other are set apart. Without one, the records are the elements of a list. */
  readonly framing?: NewFraming;
  /** How to go through a value that is too large to hold. */
  readonly walker?: NewWalker;
  /** Whether every value declares its length, so that the walker passes any value without reading it. */
  readonly hasLengths?: boolean;
  /** Whether the walker's top value has no header, and is all of the input. */
  readonly isBare?: boolean;
  /**
   * Makes a `sequence` cursor over neighbouring values, which lie in a list or else at the top. `first` is the walker's
   * cursor on the first of them, and `bytes` reach from its start to the end of the last. Without this, `records`
   * takes no path.
   */
  readonly elements?: (first: BaseCursor, bytes: Uint8Array, isInList: boolean) => BaseCursor;
  /**
   * What makes cursors on the value that `cursor` stands on, given its bytes or a copy of them. By default a blank
   * cursor of the framing is reset onto them.
   */
  readonly opener?: (cursor: BaseCursor, bytes: Uint8Array) => Opener;
}

/** Types of stream, by the names that users pass. */
export type StreamTypes<Name extends string = string> = Readonly<Record<Name, StreamType>>;

export function typeNamed(types: StreamTypes, name: string): StreamType {
  const names = Object.keys(types);
  if (names.includes(name)) return types[name];
  throw unknownFormat(names);
}
