// Reading one document from front to back, with only a piece of it in memory.
import type { DecodeCode, DecodeError } from '../errors';
import type { Options, Settings } from '../options';
import type { BaseCursor } from '../read/cursor';
import type { Step } from '../search/step';
import type { Kind } from '../values/kind';
import type { Feed } from './feed';

/** Makes a cursor on one value. Given a cursor that the same walker has made before, it reuses that. */
export type Opener = (spare?: BaseCursor) => BaseCursor;

/**
 * The moves of a format through a `Feed`. A move that returns `undefined` needs more bytes, and is called again when
 * they have come. By then it has moved `feed.at` past all that it is done with. Errors have their place in the stream.
 */
export interface Walker {
  readonly settings: Settings;
  /**
   * Goes to the next child of the container that was entered last. If there is none, it leaves the container and
   * returns false. In a map, keys and values take turns. Outside all containers, it goes to the next value at the top.
   */
  next(): boolean | undefined;
  /** The kind of the value here. A list or a map is entered, and anything else is yet to be passed. */
  enter(): Kind | undefined;
  /** Whether the value here is a list, where that shows without a move. */
  isAtList?(): boolean;
  /** Whether the header of the key here shows that it does not match a step, so that it need not be read. */
  rulesOut?(step: Step): boolean;
  /** Passes over the value here. It may leave `feed.at` past the bytes that have come. */
  pass(): true | undefined;
  /** Jumps over all the remaining children of the innermost container. */
  passRest?(): void;
  /** Passes over any number of the next children of that container that are valid, and have at most `most` bytes each. */
  passValid?(most: number): void;
  /** Forgets a pass, whether it has ended or not, so that `feed.at` may be put back to the value's start. */
  abandon(): void;
  /** Whether the last pass has checked all that standing on the value and finding its end would. */
  readonly isDelimited?: boolean;
  /** What makes cursors on the value that was just passed, whose bytes these are. */
  opener(bytes: Uint8Array): Opener;
  /** An error at an offset of the stream that is still in the feed. */
  error(offset: number, reason: string, code: DecodeCode): DecodeError;
  /** Is called before the feed lets go of its first bytes. */
  willDrop?(count: number): void;
}

export type NewWalker = (feed: Feed, options: Options | undefined) => Walker;
