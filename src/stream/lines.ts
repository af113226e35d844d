import { EncodeError, InsituError } from '../core/errors';
import { expectBuilder } from '../core/write/any-builder';
import type { Builder } from '../core/write/api';
import { isOurBuilder } from '../core/write/internals';
import { type RecordLimit, Splitter, recordLimit } from '../core/format/splitter';
import { type FromJsonOptions, readJson } from '../json/reader';
import type { Place } from '../formats/json/reader';
import { type Chunks, utf8Chunks } from './chunks';
import { framingOf } from './framings';

export interface Line extends Place {
  /** In UTF-8, without the line break. */
  bytes: Uint8Array;
}

/**
 * Converts JSON Lines, and yields the encoded bytes of each value. From a builder with `sequence: true` the
 * pieces add up to one sequence, and a format that has none is refused; from any other, each is a whole
 * document. Blank lines are passed over.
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

/** The lines that are not blank, chunk by chunk. Each batch must be used up before the next is taken. */
export async function* lines(chunks: Chunks, options?: RecordLimit): AsyncGenerator<Iterable<Line>> {
  const framing = framingOf('jsonl', undefined);
  const splitter = new Splitter(framing.format, framing.measure, recordLimit(options));

  function* take(next: () => Uint8Array | undefined): Generator<Line> {
    for (let frame; (frame = next());) {
      const bytes = framing.unwrap!(frame);
      if (bytes) yield { bytes, line: framing.lines!.line, offset: splitter.offset };
    }
  }

  for await (const chunk of utf8Chunks(chunks, 'json')) {
    splitter.push(chunk);
    yield take(() => splitter.next());
  }
  yield take(() => splitter.rest());
}
