// Reading one document from front to back, with only a piece of it in memory.
import type { DecodeCode, DecodeError } from '../errors';
import type { Options, Settings } from '../options';
import type { BaseCursor } from '../read/cursor';
import type { Kind } from '../values/kind';
import type { Feed } from './feed';

/**
 * The moves of a format through a `Feed`. One that gives `undefined` needs more bytes, and is called again when
 * they have come; it has moved `feed.at` past all that it is done with. Errors have their place in the stream.
 */
export interface Walker {
  readonly settings: Settings;
  /**
   * Goes to the next child of the container that was entered last, or else leaves that. In a map, keys and values
   * take turns. Outside all containers, it goes to the next value at the top.
   */
  next(): boolean | undefined;
  /** The kind of the value here. A list or a map is entered, and anything else is yet to be passed. */
  enter(): Kind | undefined;
  /** Whether the value here is a list, where that shows without a move. */
  isAtList?(): boolean;
  /** Passes over the value here. It may leave `feed.at` past the bytes that have come. */
  pass(): true | undefined;
  /** Forgets a pass, whether it has ended or not, so that `feed.at` may be put back to the value's start. */
  abandon(): void;
  /** Whether the last pass has checked all that standing on the value and finding its end would. */
  readonly isDelimited?: boolean;
  /** What makes cursors on the value just passed, whose bytes these are. It may reuse one that it made before. */
  opener(bytes: Uint8Array): (spare?: BaseCursor) => BaseCursor;
  /** Whether the errors of those cursors have their place in the stream, and not in the value. */
  readonly placesErrors?: boolean;
  /** An error at an offset of the stream that is still in the feed. */
  error(offset: number, reason: string, code: DecodeCode): DecodeError;
  /** Is told before the feed lets go of its first bytes. */
  willDrop?(count: number): void;
}

export type NewWalker = (feed: Feed, options: Options | undefined) => Walker;
