import { borrow } from '../core/bytes/bytes';
import { DecodeError, shifted } from '../core/errors';
import type { Framing, RecordCursor } from '../core/format/framing';
import { type RecordLimit, Splitter, recordLimit } from '../core/format/splitter';
import type { ReadOptions } from '../core/options';
import type { Cursor } from '../core/read/api';
import type { BaseCursor } from '../core/read/cursor';
import { validateDocument } from '../core/read/document';
import { isTreeCursor } from '../core/read/internals';
import type { Path } from '../core/search/path';
import { framingOf } from './framings';

/** How the records of a stream are limited, checked and read. */
export interface StreamOptions extends ReadOptions, RecordLimit {
  dialect?: 'tinyssb' | 'mitmproxy';
  /** For a tnetstring's `value()`: bytes that are UTF-8 decode to strings. */
  strings?: boolean;
  /** Checks all of each record before it is handed over, and not only its framing and first header. */
  validate?: boolean;
  /** In a JSON document: where the list is whose elements are the records. Default: the top. */
  path?: string | Path;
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

/** A `sequence` cursor, and where its input starts in the stream. */
export interface Batch {
  readonly cursor: RecordCursor;
  readonly offset: number;
}

/** The synchronous heart of `records` and `batches`: push a chunk, and take one or the other until there are none. */
export interface StreamReader {
  /** The name in errors. */
  readonly format: string;
  /** Whether it takes UTF-8, and its cursors' errors have their place in the stream. */
  readonly isText: boolean;
  push(chunk: Uint8Array): void;
  /** Says that no chunk will come. What is left is taken as after a `push`, and a cut-off tail throws then. */
  end(): void;
  next(): StreamRecord<RecordCursor> | undefined;
  nextBatch(): Batch | undefined;
}

/** Past this many bytes a batch of records that were checked one by one ends, and the fast path is tried again. */
const SLOW_BATCH = 16384;

function standOn(cursor: RecordCursor, bytes: Uint8Array): RecordCursor {
  cursor.reset(bytes);
  if (!isTreeCursor(cursor)) cursor.next();
  return cursor;
}

/** Throws unless the cursor's input is one value, which with `validate` is sound throughout. */
export function checkRecord(cursor: BaseCursor, options: StreamOptions | undefined): void {
  if (options?.validate) validateDocument(cursor);
  else cursor.expectEnd(cursor.root);
}

class FramedRecord implements StreamRecord<RecordCursor> {
  readonly #framing: Framing;
  readonly #line: number;

  constructor(
    readonly offset: number,
    readonly bytes: Uint8Array,
    framing: Framing,
  ) {
    this.#framing = framing;
    this.#line = framing.lines?.line ?? 0;
  }

  cursor(): RecordCursor {
    const cursor = this.#framing.blank();
    this.#framing.lines?.place(cursor, this.offset, this.#line);
    return standOn(cursor, this.bytes);
  }
}

/** Reads the records that a framing sets apart. */
export class RecordReader implements StreamReader {
  readonly format: string;
  readonly isText: boolean;
  /** It stands on the last record, whose bytes start at `origin` in the stream. */
  cursor: RecordCursor | undefined;
  origin = 0;
  private readonly framing: Framing;
  private readonly splitter: Splitter;
  private readonly most: number;
  private isEnded = false;
  /** What ended the last batch, and is thrown after it. */
  private failure: Error | undefined;

  constructor(
    format: string,
    private readonly options?: StreamOptions,
  ) {
    this.framing = framingOf(format, options);
    this.format = this.framing.format;
    this.isText = !!this.framing.lines;
    this.most = recordLimit(options);
    this.splitter = new Splitter(this.format, this.framing.measure, this.most);
  }

  push(chunk: Uint8Array): void {
    this.splitter.push(chunk);
  }

  end(): void {
    this.isEnded = true;
  }

  next(): StreamRecord<RecordCursor> | undefined {
    for (let frame; (frame = this.nextFrame());) {
      const bytes = this.recordIn(frame);
      if (bytes) return new FramedRecord(this.splitter.offset, bytes, this.framing);
    }
    return undefined;
  }

  nextBatch(): Batch | undefined {
    const { framing, splitter } = this;
    if (this.failure) throw this.failure;
    const unread = this.options?.validate ? undefined : splitter.unread();
    const offset = splitter.nextOffset;
    const run = unread && framing.findRun?.(unread, this.most, offset);
    if (!run) return this.slowBatch();
    splitter.skip(run.size);
    return { cursor: run.cursor, offset };
  }

  private slowBatch(): Batch | undefined {
    const { framing, splitter } = this;
    let isInChunk, frame;
    do {
      isInChunk = !!splitter.unread();
      if (!(frame = this.nextFrame())) return undefined;
    } while (!this.recordIn(frame));
    const { offset } = splitter;
    const cursor = framing.sequence();
    framing.lines?.place(cursor, offset, framing.lines.line);
    let size = frame.length;
    try {
      for (let more; isInChunk && size < SLOW_BATCH && (more = splitter.next()); size += more.length) {
        if (!this.recordIn(more) && !this.isText) break;
      }
    } catch (error) {
      this.failure = error as Error;
    }
    cursor.reset(borrow(frame, 0, size));
    return { cursor, offset };
  }

  private nextFrame(): Uint8Array | undefined {
    if (!this.isEnded) return this.splitter.next();
    if (this.isText) return this.splitter.rest();
    this.finish();
    return undefined;
  }

  /** The record in a frame, checked. */
  private recordIn(frame: Uint8Array): Uint8Array | undefined {
    const { framing, splitter } = this;
    const bytes = framing.unwrap ? framing.unwrap(frame) : frame;
    if (!bytes) return undefined;
    this.origin = this.isText ? splitter.offset : splitter.nextOffset - bytes.length;
    const cursor = (this.cursor ??= framing.blank());
    framing.lines?.place(cursor, this.origin, framing.lines.line);
    try {
      if (isTreeCursor(standOn(cursor, bytes))) checkRecord(cursor as BaseCursor, this.options);
    } catch (error) {
      if (!this.isText) throw inRecord(error, this.origin);
      throw this.isEnded ? error : inWholeLine(error);
    }
    return bytes;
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

/** More input would not mend a line that has ended. */
function inWholeLine(error: unknown): unknown {
  if (!(error instanceof DecodeError) || error.code !== 'truncated') return error;
  return Object.assign(error, { code: 'malformed' });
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
