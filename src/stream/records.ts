import { type Input, toBytes } from '../core/bytes/bytes';
import { DecodeError, shifted } from '../core/errors';
import type { Framing } from '../core/format/framing';
import type { ReadOptions } from '../core/options';
import type { Cursor } from '../core/read/api';
import { validateDocument } from '../core/read/document';
import { isTreeCursor } from '../core/read/internals';
import { misuse } from '../core/values/describe';
import type { StreamFormat } from '../formats/list';
import type { FrameCursor } from '../formats/tmframe/cursor';
import { framingOf } from './framings';
import { type RecordLimit, Splitter, recordLimit } from './splitter';

/** A Node stream, a web stream, or any other run of chunks. */
export type Chunks = AsyncIterable<Input> | Iterable<Input> | WebStream;

/** What is used of a `ReadableStream` where it cannot be iterated, as in Safari. */
interface WebStream {
  getReader(): {
    read(): Promise<{ done: boolean; value?: Input }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

/** How the records of a stream are limited, checked and read. */
export interface StreamOptions extends ReadOptions, RecordLimit {
  dialect?: 'tinyssb' | 'mitmproxy';
  /** For a tnetstring's `value()`: bytes that are UTF-8 decode to strings. */
  strings?: boolean;
  /** Checks all of each record before it is handed over, and not only its framing and first header. */
  validate?: boolean;
}

/** One whole record of a stream. */
export interface StreamRecord<C = Cursor> {
  /** Where the record starts in the stream, with its framing. */
  readonly offset: number;
  /** Without the framing. They are borrowed from the chunk, if they lie within one. */
  readonly bytes: Uint8Array;
  /** A new cursor that stands on the record. Its offsets count from the start of `bytes`. */
  cursor(): C;
}

/**
 * The records of a stream, however its chunks are cut. Damaged framing or a cut-off tail is a `DecodeError`
 * with the offset in the stream, thrown after every good record before it.
 */
export function records(
  chunks: Chunks,
  format: 'tmframe',
  options?: StreamOptions,
): AsyncGenerator<StreamRecord<FrameCursor>>;
export function records(
  chunks: Chunks,
  format: Exclude<StreamFormat, 'tmframe'>,
  options?: StreamOptions,
): AsyncGenerator<StreamRecord>;
export async function* records(
  chunks: Chunks,
  format: StreamFormat,
  options?: StreamOptions,
): AsyncGenerator<StreamRecord<unknown>> {
  const reader = new RecordReader(format, options);
  for await (const chunk of checked(chunks)) {
    reader.push(toBytes(chunk));
    for (let record; (record = reader.next());) yield record;
  }
  reader.finish();
}

/** Bytes can be iterated too, but they are one chunk. */
export function checked(chunks: Chunks): AsyncIterable<Input> | Iterable<Input> {
  if (ArrayBuffer.isView(chunks)) return [chunks];
  if (typeof chunks === 'object' && chunks !== null) {
    if (Symbol.asyncIterator in chunks || Symbol.iterator in chunks) return chunks;
    if (typeof chunks.getReader === 'function') return readChunks(chunks);
  }
  throw misuse('a stream, or another iterable of chunks of bytes', chunks);
}

/** As a stream's own iterator does, this cancels it if the loop is left early, and always unlocks it. */
async function* readChunks(stream: WebStream): AsyncGenerator<Input> {
  const reader = stream.getReader();
  let isWithCaller = false;
  try {
    for (let result; !(result = await reader.read()).done; isWithCaller = false) {
      isWithCaller = true;
      yield result.value!;
    }
  } finally {
    const cancelled = isWithCaller ? reader.cancel() : undefined;
    reader.releaseLock();
    await cancelled;
  }
}

type RecordCursor = ReturnType<Framing['blank']>;

function standOn(cursor: RecordCursor, bytes: Uint8Array): RecordCursor {
  cursor.reset(bytes);
  if (!isTreeCursor(cursor)) cursor.next();
  return cursor;
}

class FramedRecord implements StreamRecord<RecordCursor> {
  readonly #framing: Framing;

  constructor(
    readonly offset: number,
    readonly bytes: Uint8Array,
    framing: Framing,
  ) {
    this.#framing = framing;
  }

  cursor(): RecordCursor {
    return standOn(this.#framing.blank(), this.bytes);
  }
}

/** The synchronous heart of `records`: push a chunk, and take records until there are none. */
export class RecordReader {
  /** It stands on the last record, whose bytes start at `origin` in the stream. */
  cursor: RecordCursor | undefined;
  origin = 0;
  private readonly framing: Framing;
  private readonly splitter: Splitter;

  constructor(
    format: string,
    private readonly options?: StreamOptions,
  ) {
    this.framing = framingOf(format, options);
    this.splitter = new Splitter(this.framing.format, this.framing.measure, recordLimit(options));
  }

  push(chunk: Uint8Array): void {
    this.splitter.push(chunk);
  }

  next(): StreamRecord<RecordCursor> | undefined {
    const { framing, splitter } = this;
    for (let frame; (frame = splitter.next());) {
      const bytes = framing.unwrap ? framing.unwrap(frame) : frame;
      if (!bytes) continue;
      this.origin = splitter.nextOffset - bytes.length;
      this.check(bytes);
      return new FramedRecord(splitter.offset, bytes, framing);
    }
    return undefined;
  }

  private check(bytes: Uint8Array): void {
    try {
      const cursor = standOn((this.cursor ??= this.framing.blank()), bytes);
      if (!isTreeCursor(cursor)) return;
      if (this.options?.validate) validateDocument(cursor);
      else cursor.expectEnd(cursor.root);
    } catch (error) {
      throw inRecord(error, this.origin);
    }
  }

  /** Throws unless the stream may end here. */
  finish(): void {
    const { framing, splitter } = this;
    if (splitter.rest()) {
      throw new DecodeError(
        framing.format,
        'truncated',
        splitter.offset,
        'the input ends before a record does',
      );
    }
    framing.finish?.(splitter.nextOffset);
  }
}

/** Places an error from a whole record in its stream. More input would not mend it. */
export function inRecord(error: unknown, origin: number): unknown {
  if (!(error instanceof DecodeError) || error.code !== 'truncated') return shifted(error, origin);
  return new DecodeError(
    error.format,
    'malformed',
    error.offset + origin,
    error.reason.replace('the input', 'the record'),
  );
}
