import { NO_BYTES, concat } from '../core/bytes/bytes';
import { DecodeError } from '../core/errors';
import type { BaseCursor } from '../core/read/cursor';
import { inRecord } from '../core/stream/errors';
import type { Batch } from '../core/stream/reader';
import type { StreamType } from '../core/stream/type';
import { STREAMS } from '../formats/list';

const LINE_FEED = /* @__PURE__ */ Uint8Array.of(0x0a);

/** The records of a stream in one buffer, without whatever lay between their batches. */
export class Gathered {
  private readonly parts: Uint8Array[] = [];
  private size = 0;
  /** For each batch: where it starts in the buffer, and in the stream. */
  private readonly starts: number[] = [];
  private readonly offsets: number[] = [];
  /** An empty sequence is the same in every format. */
  private cursor = STREAMS.jsonl.framing!(undefined).sequence() as BaseCursor;

  constructor(
    private readonly type: StreamType,
    private readonly most: number,
  ) {}

  add({ cursor, offset }: Batch): void {
    const batch = (this.cursor = cursor as BaseCursor);
    if (this.size + batch.size > this.most) {
      const reason = `the query needs all records at once, and they are more than maxRecordBytes (${this.most})`;
      throw new DecodeError(this.type.format, 'limit', this.offsets[0] ?? offset, reason);
    }
    this.starts.push(this.size);
    this.offsets.push(offset);
    const bytes = concat(this.type.isText ? [batch.buf, LINE_FEED] : [batch.buf]);
    this.parts.push(bytes);
    this.size += bytes.length;
  }

  /** Calls `use` with a `sequence` cursor on all the records, and places its errors in the stream. */
  read(use: (cursor: BaseCursor) => void): void {
    try {
      use(this.cursor.reset(this.size > 0 ? concat(this.parts.splice(0)) : NO_BYTES));
    } catch (error) {
      if (!(error instanceof DecodeError) || this.type.isText) throw error;
      throw inRecord(error, this.offsetOf(error.offset) - error.offset);
    }
  }

  /** The offset in the stream of an offset in the buffer. */
  offsetOf(at: number): number {
    const { starts, offsets } = this;
    let low = 0;
    for (let high = starts.length; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= at) low = middle;
      else high = middle;
    }
    return offsets[low] + at - starts[low];
  }
}
