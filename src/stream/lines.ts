import { EncodeError, InsituError } from '../core/errors';
import { type Chunks, pump } from '../core/stream/chunks';
import { FrameReader } from '../core/stream/frame-reader';
import { type RecordLimit, recordLimit } from '../core/stream/options';
import { expectBuilder } from '../core/write/any-builder';
import type { Builder } from '../core/write/api';
import { isOurBuilder } from '../core/write/internals';
import { type FromJsonOptions, readJson } from '../json/reader';
import type { Place } from '../formats/json/reader';
import { streams } from '../formats/json/stream';

export interface Line extends Place {
  /** In UTF-8, without the line break. */
  bytes: Uint8Array;
}

/**
 * Converts JSON Lines, and yields the encoded bytes of each value. From a builder with `sequence: true` the
 * pieces add up to one sequence, and a format that has none is refused; from any other, each is a whole
 * document. Blank lines are passed over.
 *
 * @example
 * for await (const bytes of fromJsonLines(process.stdin, bipf.builder({ sequence: true }))) process.stdout.write(bytes);
 * @throws `DecodeError` for a line that is not JSON, and `EncodeError` for a value that the format cannot hold.
 */
export async function* fromJsonLines(
  chunks: Chunks,
  builder: Builder,
  options?: FromJsonOptions & RecordLimit,
): AsyncGenerator<Uint8Array> {
  expectBuilder(builder);
  const sequence = isOurBuilder(builder) && builder.settings.sequence ? builder : undefined;
  if (sequence && !sequence.hasSequences) {
    throw new InsituError(
      `${sequence.format} has no sequences, so its pieces cannot be joined: leave out the option sequence`,
    );
  }
  let count = 0;
  builder.reset();
  for await (const batch of lines(chunks, options)) {
    for (const line of batch) {
      try {
        readJson(line.bytes, builder, options, line);
      } catch (error) {
        throw error instanceof EncodeError
          ? new EncodeError(error.format, [count, ...error.path], error.reason)
          : error;
      }
      count++;
      yield sequence?.drain() ?? builder.finish();
      if (!sequence) builder.reset();
    }
  }
  // An empty sequence may still have a preamble.
  const empty = count === 0 ? sequence?.finish() : undefined;
  if (empty?.length) yield empty;
}

/** The lines that are not blank, unchecked, chunk by chunk. Each batch must be used up before the next is taken. */
export async function* lines(chunks: Chunks, options?: RecordLimit): AsyncGenerator<Iterable<Line>> {
  function* take(reader: FrameReader): Generator<Line> {
    for (let bytes; (bytes = reader.nextUnchecked());) {
      yield { bytes, line: reader.line, offset: reader.origin };
    }
  }
  const limit = { maxRecordBytes: recordLimit(options) };
  for await (const reader of pump(chunks, new FrameReader(streams.jsonl, limit))) yield take(reader);
}
