import { borrow } from '../bytes/bytes';
import { DecodeError } from '../errors';
import type { BaseCursor } from '../read/cursor';
import { validateDocument } from '../read/document';
import { isTreeCursor } from '../read/internals';
import { inRecord } from './errors';
import type { Framing, RecordCursor, Run } from './framing';
import { type StreamOptions, recordLimit, validatesRecords } from './options';
import { type Batch, type RecordReader, type StreamRecord, expectOneValue, isValid } from './reader';
import { Splitter } from './splitter';
import type { StreamType } from './type';

/** Where no run is found, this many bytes are read record by record before one is looked for again. */
const SLOW_STRETCH = 16384;

/** No more than this is validated at once, however large the chunk is: the caller may want only the first record. */
const VALIDATED_AHEAD = 1 << 16;

function standOn(cursor: RecordCursor, bytes: Uint8Array): RecordCursor {
  cursor.reset(bytes);
  if (!isTreeCursor(cursor)) cursor.next();
  return cursor;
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

/**
 * Reads the records that a framing sets apart. It takes a whole run at once where the framing finds one, and else
 * goes frame by frame, which is also the only way that reports errors.
 */
export class FrameReader implements RecordReader {
  /** It stands on the last record that `next` gave, whose bytes start at `origin` in the stream. */
  cursor: RecordCursor | undefined;
  origin = 0;
  readonly framing: Framing;
  private readonly splitter: Splitter;
  private readonly most: number;
  private readonly validates: boolean;
  private isEnded = false;
  /** Up to these offsets, the records are known to be valid; and no run is to be looked for. */
  private validUntil = 0;
  private slowUntil = 0;
  /** The error of a bad record, and one that ends the stream. Each waits until the records before it are handed over. */
  private badRecord: DecodeError | undefined;
  private failure: Error | undefined;

  constructor(
    readonly type: StreamType,
    private readonly options?: StreamOptions,
  ) {
    this.framing = type.framing!(options);
    this.most = recordLimit(options);
    this.validates = validatesRecords(options);
    this.splitter = new Splitter(type.format, this.framing.measure, this.most);
  }

  /** In a text, the line of the last record. */
  get line(): number {
    return this.framing.lines?.line ?? 0;
  }

  push(chunk: Uint8Array): void {
    this.splitter.push(chunk);
  }

  end(): void {
    this.isEnded = true;
  }

  next(): StreamRecord<RecordCursor> | undefined {
    const { splitter } = this;
    if (this.validates && splitter.nextOffset >= this.validUntil) this.findRun();
    for (let frame; (frame = this.nextFrame()); this.reportBadRecord()) {
      const bytes = this.recordIn(frame);
      if (bytes) return new FramedRecord(splitter.offset, bytes, this.framing);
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

  nextBatch(): Batch | undefined {
    this.reportBadRecord();
    if (this.failure) throw this.failure;
    const offset = this.splitter.nextOffset;
    const run = this.findRun();
    if (!run) return this.slowBatch();
    run.onTaken?.();
    this.splitter.skip(run.size);
    return { cursor: run.cursor, offset };
  }

  /** Throws unless the stream may end here. */
  finish(): void {
    const { splitter } = this;
    if (splitter.rest()) {
      throw new DecodeError(
        this.type.format,
        'truncated',
        splitter.offset,
        'the input ends before a record does',
      );
    }
    this.framing.finish?.(splitter.nextOffset);
  }

  /** The run that starts at the next frame, if there is one and it is as valid as the options demand. */
  private findRun(): Run | undefined {
    const offset = this.splitter.nextOffset;
    const unread = offset < this.slowUntil ? undefined : this.splitter.unread();
    if (!unread) return undefined;
    if (!this.validates) return this.framing.findRun?.(unread, this.most, offset);
    const run = this.framing.findRun?.(unread.subarray(0, VALIDATED_AHEAD), this.most, offset);
    // A cursor on frames that are no trees has checked them as it found the run.
    const cursor = run?.cursor;
    if (run && (!isTreeCursor(cursor) || isValid(() => cursor.clone()))) {
      this.validUntil = offset + run.size;
      return run;
    }
    this.slowUntil = offset + (run?.size ?? Math.min(unread.length, SLOW_STRETCH));
    return undefined;
  }

  /** A batch of records that are checked one by one. It ends before a bad one. */
  private slowBatch(): Batch | undefined {
    const { framing, splitter } = this;
    let isInChunk, frame;
    do {
      this.reportBadRecord();
      isInChunk = !!splitter.unread();
      if (!(frame = this.nextFrame())) return undefined;
    } while (!this.recordIn(frame));
    const { offset } = splitter;
    const cursor = framing.sequence();
    framing.lines?.place(cursor, offset, this.line);
    let size = frame.length;
    try {
      for (let more; isInChunk && size < SLOW_STRETCH && (more = this.nextFrame()); size += more.length) {
        // Only in a text can a sequence pass over a frame that holds no record.
        if (!this.recordIn(more) && (this.badRecord || !this.type.isText)) break;
      }
    } catch (error) {
      this.failure = error as Error;
    }
    cursor.reset(borrow(frame, 0, size));
    return { cursor, offset };
  }

  private nextFrame(): Uint8Array | undefined {
    const { splitter } = this;
    const { lines } = this.framing;
    if (this.isEnded) return lines ? splitter.rest() : void this.finish();
    try {
      return splitter.next();
    } catch (error) {
      // All that can be wrong with the framing of a line is its length, and the next line can be found anyway.
      if (!lines || !this.options?.onBadRecord || !(error instanceof DecodeError)) throw error;
      this.badRecord = error;
      lines.skipLine();
      return splitter.discard();
    }
  }

  /** The record in a frame, if it has one. */
  private unwrap(frame: Uint8Array): Uint8Array | undefined {
    const { framing, splitter } = this;
    const bytes = framing.unwrap ? framing.unwrap(frame) : frame;
    if (bytes) this.origin = this.type.isText ? splitter.offset : splitter.nextOffset - bytes.length;
    return bytes;
  }

  /** The same, if the record passes its checks. If it does not, `badRecord` is set. */
  private recordIn(frame: Uint8Array): Uint8Array | undefined {
    const { framing } = this;
    const bytes = this.unwrap(frame);
    if (!bytes) return undefined;
    const cursor = (this.cursor ??= framing.blank());
    framing.lines?.place(cursor, this.origin, this.line);
    try {
      if (isTreeCursor(standOn(cursor, bytes)) && this.splitter.nextOffset > this.validUntil) {
        if (this.validates) validateDocument(cursor as BaseCursor);
        else expectOneValue(cursor as BaseCursor);
      }
      return bytes;
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      this.badRecord = this.placed(error);
      return undefined;
    }
  }

  private placed(error: DecodeError): DecodeError {
    if (!this.type.isText) return inRecord(error, this.origin) as DecodeError;
    // More input could mend the last line, but not one that has ended.
    return this.isEnded || error.code !== 'truncated' ? error : Object.assign(error, { code: 'malformed' });
  }

  private reportBadRecord(): void {
    const { badRecord, options } = this;
    if (!badRecord) return;
    if (!options?.onBadRecord) throw badRecord;
    this.badRecord = undefined;
    options.onBadRecord(badRecord);
  }
}
