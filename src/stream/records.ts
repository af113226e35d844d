// `records` and `batches` for the names of all formats.
import type { Chunks } from '../core/stream/chunks';
import type { StreamOptions } from '../core/stream/options';
import { type Batches, type StreamRecord, readBatches, readRecords } from '../core/stream/records';
import { type FrameCursor, type FrameFormat, STREAMS, type StreamFormat } from '../formats/list';

/**
 * The records of a stream, however its chunks are cut.
 *
 * @example
 * for await (const record of records(createReadStream('log.bipf'), 'bipf')) console.log(record.cursor().get('id'));
 * @throws `DecodeError` for damaged framing or a cut-off tail, after every good record before it.
 */
export function records(
  chunks: Chunks,
  format: FrameFormat,
  options?: StreamOptions,
): AsyncGenerator<StreamRecord<FrameCursor>>;
export function records(
  chunks: Chunks,
  format: Exclude<StreamFormat, FrameFormat>,
  options?: StreamOptions,
): AsyncGenerator<StreamRecord>;
export function records(
  chunks: Chunks,
  format: StreamFormat,
  options?: StreamOptions,
): AsyncGenerator<StreamRecord<unknown>> {
  return readRecords(STREAMS, chunks, format, options);
}

/**
 * One `sequence` cursor for each run of whole records in a stream, so that a record costs no promise and no object.
 *
 * @example
 * for await (const c of batches(response.body, 'jsonl')) while (c.next()) total += c.get<number>('ms') ?? 0;
 * @throws what `records` throws, after the same records.
 */
export function batches(chunks: Chunks, format: FrameFormat, options?: StreamOptions): Batches<FrameCursor>;
export function batches(
  chunks: Chunks,
  format: Exclude<StreamFormat, FrameFormat>,
  options?: StreamOptions,
): Batches;
export function batches(chunks: Chunks, format: StreamFormat, options?: StreamOptions): Batches<unknown> {
  return readBatches(STREAMS, chunks, format, options);
}
