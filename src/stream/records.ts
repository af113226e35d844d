import { toBytes } from '../core/bytes/bytes';
import { InsituError } from '../core/errors';
import { checkOptions } from '../core/options';
import { type StreamFormat, findFormat } from '../formats/list';
import type { FrameCursor } from '../formats/tmframe/cursor';
import { type Chunks, checked, utf8Chunks } from './chunks';
import { ElementReader } from './element-reader';
import { RecordReader, type StreamOptions, type StreamReader, type StreamRecord } from './record-reader';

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
  const reader = readerOf(format, options);
  for await (const chunk of chunksFor(reader, chunks)) {
    reader.push(toBytes(chunk));
    for (let record; (record = reader.next());) yield record;
  }
  reader.end();
  for (let record; (record = reader.next());) yield record;
}

/** What reads the stream that `records` knows by this name. */
export function readerOf(format: string, options: StreamOptions | undefined): StreamReader {
  checkOptions(options);
  if (findFormat(format)?.tree?.elements) return new ElementReader(format, options);
  const reader = new RecordReader(format, options);
  if (options?.path === undefined) return reader;
  throw new InsituError(`the records of ${format} lie at the top of the stream: leave out the option path`);
}

export function chunksFor(reader: StreamReader, chunks: Chunks): ReturnType<typeof checked> {
  return reader.isText ? utf8Chunks(chunks, reader.format) : checked(chunks);
}
