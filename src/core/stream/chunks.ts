// Whatever a user has as a stream, as an iterable of chunks.
import { type Input, NO_BYTES, concat, toBytes } from '../bytes/bytes';
import { toUtf8, transcoder } from '../bytes/encoding';
import { misuse } from '../values/describe';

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

/** A `Uint8Array` can be iterated too, but it is taken as one chunk. */
function iterableOf(chunks: Chunks): AsyncIterable<Input> | Iterable<Input> {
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

/** How many bytes tell the encoding. */
const HEAD = 4;

/** The chunks of a text, in UTF-8. The first bytes tell its encoding, unless `encoding` is given. */
export async function* utf8Chunks(
  chunks: Chunks,
  format: string,
  encoding?: string,
): AsyncGenerator<Uint8Array> {
  let head = NO_BYTES;
  let transcode = encoding === undefined ? undefined : transcoder(NO_BYTES, format, encoding);
  for await (const chunk of iterableOf(chunks)) {
    if (transcode) yield transcode(toBytes(chunk), false);
    else if ((head = head.length > 0 ? concat([head, toBytes(chunk)]) : toBytes(chunk)).length >= HEAD) {
      yield (transcode = transcoder(head, format))(head, false);
    } else head = concat([head]);
  }
  yield transcode ? transcode(NO_BYTES, true) : toUtf8(head, format);
}

/** Whatever is fed with chunks, and is then asked for what they have completed. */
export interface ChunkReader {
  readonly type: { readonly format: string; readonly isText?: boolean };
  push(chunk: Uint8Array): void;
  /** Says that no more chunks will come. */
  end(): void;
}

/**
 * Feeds a reader with a stream, which for a text is turned into UTF-8. It yields the reader after each chunk, and once
 * more after the end. Each time, the caller takes all that the reader has before it asks for more.
 */
export async function* pump<R extends ChunkReader>(chunks: Chunks, reader: R): AsyncGenerator<R> {
  const { format, isText } = reader.type;
  for await (const chunk of isText ? utf8Chunks(chunks, format) : iterableOf(chunks)) {
    reader.push(toBytes(chunk));
    yield reader;
  }
  reader.end();
  yield reader;
}
