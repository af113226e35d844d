// `records` and `batches`, for any set of stream types. `insitu` has them for all formats, and a format's entry for its own.
import { InsituError } from '../errors';
import { checkOptions } from '../options';
import type { Cursor } from '../read/api';
import { type Chunks, pump } from './chunks';
import { ElementReader } from './element-reader';
import { FrameReader } from './frame-reader';
import type { StreamOptions } from './options';
import type { RecordReader, StreamRecord } from './reader';
import { type StreamTypes, typeNamed } from './type';

export type { StreamRecord };

/** The cursors that `batches` yields. */
export interface Batches<C = Cursor> extends AsyncGenerator<C> {
  /** Where the input of the latest cursor starts in the stream. Its own offsets count from there. */
  readonly offset: number;
}

export function readerOf(types: StreamTypes, name: string, options: StreamOptions | undefined): RecordReader {
  checkOptions(options);
  const type = typeNamed(types, name);
  if (type.framing && options?.path === undefined) return new FrameReader(type, options);
  if (type.elements) return new ElementReader(type, options);
  throw new InsituError(`the records of ${name} lie at the top of the stream: leave out the option path`);
}

export async function* readRecords<C>(
  types: StreamTypes,
  chunks: Chunks,
  name: string,
  options: StreamOptions | undefined,
): AsyncGenerator<StreamRecord<C>> {
  for await (const reader of pump(chunks, readerOf(types, name, options))) {
    for (let record; (record = reader.next());) yield record as StreamRecord<C>;
  }
}

export function readBatches<C>(
  types: StreamTypes,
  chunks: Chunks,
  name: string,
  options: StreamOptions | undefined,
): Batches<C> {
  async function* read(): AsyncGenerator<C> {
    for await (const reader of pump(chunks, readerOf(types, name, options))) {
      for (let batch; (batch = reader.nextBatch());) {
        cursors.offset = batch.offset;
        yield batch.cursor as C;
      }
    }
  }
  const cursors = Object.assign(read(), { offset: 0 });
  return cursors;
}

/** The type of `records` in the entry of a format whose streams have these names. */
export type RecordsOf<Name, C = Cursor> = (
  chunks: Chunks,
  format: Name,
  options?: StreamOptions,
) => AsyncGenerator<StreamRecord<C>>;

/** The same for `batches`. */
export type BatchesOf<Name, C = Cursor> = (
  chunks: Chunks,
  format: Name,
  options?: StreamOptions,
) => Batches<C>;
