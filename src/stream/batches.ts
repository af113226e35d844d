import { toBytes } from '../core/bytes/bytes';
import type { Cursor } from '../core/read/api';
import type { FrameCursor, FrameFormat, StreamFormat } from '../formats/list';
import type { Chunks } from './chunks';
import type { StreamOptions } from './record-reader';
import { chunksFor, readerOf } from './records';

/** The cursors that `batches` yields. */
export interface Batches<C = Cursor> extends AsyncGenerator<C> {
  /** Where the input of the latest cursor starts in the stream. Its own offsets count from there. */
  readonly offset: number;
}

/**
 * One `sequence` cursor for each run of whole records in a stream, so a record costs no promise and no object.
 * The records, and the errors that follow the good ones, are those of `records`.
 */
export function batches(chunks: Chunks, format: FrameFormat, options?: StreamOptions): Batches<FrameCursor>;
export function batches(
  chunks: Chunks,
  format: Exclude<StreamFormat, FrameFormat>,
  options?: StreamOptions,
): Batches;
export function batches(chunks: Chunks, format: StreamFormat, options?: StreamOptions): Batches<unknown> {
  async function* read(): AsyncGenerator<unknown> {
    const reader = readerOf(format, options);
    const take = (): unknown => {
      const batch = reader.nextBatch();
      if (batch) cursors.offset = batch.offset;
      return batch?.cursor;
    };
    for await (const chunk of chunksFor(reader, chunks)) {
      reader.push(toBytes(chunk));
      for (let cursor; (cursor = take());) yield cursor;
    }
    reader.end();
    for (let cursor; (cursor = take());) yield cursor;
  }
  const cursors = Object.assign(read(), { offset: 0 });
  return cursors;
}
