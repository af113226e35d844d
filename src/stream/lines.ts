import { Ascii } from '../core/bytes/ascii';
import { afterMark } from '../core/bytes/byte-order';
import { EncodeError, InsituError } from '../core/errors';
import { UNKNOWN } from '../core/format/framing';
import { expectBuilder } from '../core/write/any-builder';
import type { Builder } from '../core/write/api';
import { isOurBuilder } from '../core/write/internals';
import { type RecordLimit, Splitter, recordLimit } from '../core/format/splitter';
import { type FromJsonOptions, readJson } from '../json/reader';
import type { Place } from '../formats/json/reader';
import { type Chunks, utf8Chunks } from './chunks';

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
  let scanned = 0;
  const splitter = new Splitter('json', measure, recordLimit(options));
  let line = 0;
  let lastByte = 0;

  function measure(buf: Uint8Array, start: number, limit: number): number {
    let at = start + scanned;
    while (at < limit && !isBreak(buf[at])) at++;
    scanned = at < limit ? 0 : at - start;
    return at < limit ? at + 1 - start : UNKNOWN;
  }

  function* take(next: () => Uint8Array | undefined): Generator<Line> {
    for (let bytes; (bytes = next());) {
      if (bytes[0] !== Ascii.LineFeed || lastByte !== Ascii.Return) line++;
      lastByte = bytes[bytes.length - 1];
      if (isBreak(lastByte)) bytes = bytes.subarray(0, -1);
      if (!isBlank(bytes)) yield { bytes, line, offset: splitter.offset };
    }
  }

  for await (const chunk of utf8Chunks(chunks, 'json')) {
    splitter.push(chunk);
    yield take(() => splitter.next());
  }
  yield take(() => splitter.rest());
}

function isBreak(byte: number): boolean {
  return byte === Ascii.LineFeed || byte === Ascii.Return;
}

function isBlank(bytes: Uint8Array): boolean {
  let at = afterMark(bytes);
  while (bytes[at] === Ascii.Space || bytes[at] === Ascii.Tab) at++;
  return at === bytes.length;
}
