import type { BaseCursor } from '../../../core/read/cursor';
import type { Sink } from '../sink';
import { harmless } from '../terminal';

/** One way to print matches. It leaves the cursor where it is. */
export interface Style<Deferred = unknown> {
  print(cursor: BaseCursor, path: string | undefined): void;
  /** Reads a match now, to print it later. Very many may be kept. */
  defer(cursor: BaseCursor, path: string | undefined): Deferred;
  printDeferred(match: Deferred): void;
  /** Hands the sink all matches that are complete. */
  flush?(): void;
  /** Says what the user should know of the output, once all went well. */
  finish?(): void;
}

const nothing = (): void => undefined;

export const SILENT: Style = { print: nothing, defer: nothing, printDeferred: nothing };

export function pathStyle(sink: Sink): Style<string | undefined> {
  const { isTerminal } = sink;
  // A path with more escapes is still a query for the same value.
  const print = (path: string | undefined): void => sink.line(isTerminal ? harmless(path!) : path!);
  return { print: (_cursor, path) => print(path), defer: (_cursor, path) => path, printDeferred: print };
}
