import { toBytes } from '../core/bytes/bytes';
import { DecodeError, shifted } from '../core/errors';
import type { Framing } from '../core/format/framing';
import type { ReadOptions } from '../core/options';
import type { Cursor } from '../core/read/api';
import { validateDocument } from '../core/read/document';
import { isTreeCursor } from '../core/read/internals';
import type { StreamFormat } from '../formats/list';
import type { FrameCursor } from '../formats/tmframe/cursor';
import { type Chunks, checked } from './chunks';
import { framingOf } from './framings';
import { type RecordLimit, Splitter, recordLimit } from '../core/format/splitter';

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
