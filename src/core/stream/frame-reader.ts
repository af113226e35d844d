import { borrow } from '../bytes/bytes';
import { DecodeError } from '../errors';
import type { BaseCursor } from '../read/cursor';
import { validateDocument } from '../read/document';
import { isTreeCursor } from '../read/internals';
import { inRecord } from './errors';
import type { Framing, RecordCursor } from './framing';
import { type StreamOptions, recordLimit } from './options';
import type { Batch, RecordReader, StreamRecord } from './reader';
import { Splitter } from './splitter';
import type { StreamType } from './type';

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
export class FrameReader implements RecordReader {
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
    readonly type: StreamType,
    private readonly options?: StreamOptions,
  ) {
    this.framing = type.framing!(options);
    this.most = recordLimit(options);
    this.splitter = new Splitter(type.format, this.framing.measure, this.most);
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

  /** The bytes of the next record, for a caller that checks them itself. */
  nextUnchecked(): Uint8Array | undefined {
    for (let frame; (frame = this.nextFrame());) {
      const bytes = this.unwrap(frame);
      if (bytes) return bytes;
    }
    return undefined;
  }

  /** In a text, the line of the last record. */
  get line(): number {
    return this.framing.lines?.line ?? 0;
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
        if (!this.recordIn(more) && !this.type.isText) break;
      }
    } catch (error) {
      this.failure = error as Error;
    }
    cursor.reset(borrow(frame, 0, size));
    return { cursor, offset };
  }

  private nextFrame(): Uint8Array | undefined {
    if (!this.isEnded) return this.splitter.next();
    if (this.type.isText) return this.splitter.rest();
    this.finish();
    return undefined;
  }

  /** The record in a frame, if it has one. */
  private unwrap(frame: Uint8Array): Uint8Array | undefined {
    const { framing, splitter } = this;
    const bytes = framing.unwrap ? framing.unwrap(frame) : frame;
    if (bytes) this.origin = this.type.isText ? splitter.offset : splitter.nextOffset - bytes.length;
    return bytes;
  }

  /** The same, checked. */
  private recordIn(frame: Uint8Array): Uint8Array | undefined {
    const { framing } = this;
    const bytes = this.unwrap(frame);
    if (!bytes) return undefined;
    const cursor = (this.cursor ??= framing.blank());
    framing.lines?.place(cursor, this.origin, framing.lines.line);
    try {
      if (isTreeCursor(standOn(cursor, bytes))) checkRecord(cursor as BaseCursor, this.options);
    } catch (error) {
      if (!this.type.isText) throw inRecord(error, this.origin);
      throw this.isEnded ? error : inWholeLine(error);
    }
    return bytes;
  }

  /** Throws unless the stream may end here. */
  finish(): void {
    const { framing, splitter } = this;
    if (splitter.rest()) {
      throw new DecodeError(
        this.type.format,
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
