// The records of an input, a run at a time.
import { Ascii } from '../../core/bytes/ascii';
import type { BaseCursor } from '../../core/read/cursor';
import { pump } from '../../core/stream/chunks';
import { inStream } from '../../core/stream/errors';
import type { RecordReader } from '../../core/stream/reader';
import { readerOf } from '../../core/stream/records';
import { STREAMS } from '../../formats/list';
import { isJsonFormat } from '../formats';
import { RECORD_SEPARATOR, ignoresLines, startOf } from './json-layout';
import type { Source } from './source';

/** `cursor` is a `sequence`, whose input starts at `origin` in the file. Returning `true` stops the reading. */
export type OnRun = (cursor: BaseCursor, origin: number) => boolean | void;

/** The wrappers of typed JSON and Extended JSON do not count as depth, so the limit is applied where they are read. */
const DEPTH_WITH_WRAPPERS = 1 << 20;

/** Whether its records are read in place. Those of typed JSON are not, as they stand for other values. */
export function hasRuns({ format, flags }: Source): boolean {
  return isJsonFormat(format) ? format.holds === 'records' && !flags.typed : !!format.stream && !!format.tree;
}

/** With `validates`, every byte is checked before its run is handed over. */
export async function readRuns(
  source: Source,
  onRun: OnRun,
  onPause?: () => void,
  validates = false,
): Promise<void> {
  const { format, input } = source;
  const hasSeparators =
    format.name === 'jsonl' && input.head[0] === RECORD_SEPARATOR && source.flags['skip-bad'];
  const chunks = hasSeparators ? withoutSeparators(input.chunks()) : input.chunks();
  for await (const reader of pump(chunks, readerFor(source, validates))) {
    for (let batch; (batch = reader.nextBatch());) {
      try {
        if (onRun(batch.cursor as BaseCursor, batch.offset)) return;
      } catch (error) {
        throw inStream(reader.type, error, batch.offset);
      }
    }
    onPause?.();
  }
}

function readerFor(source: Source, validates: boolean): RecordReader {
  const { format, flags, input } = source;
  const options = {
    ...source.options,
    validate: validates || (format.isText && flags.strict),
    onBadRecord: source.skipped?.addRecord,
  };
  if (!hasRuns(source)) options.maxDepth = DEPTH_WITH_WRAPPERS;
  if (format.name === 'json-values') return readerOf(STREAMS, 'json', { ...options, sequence: true });
  if (format.name !== 'ejson') return readerOf(STREAMS, format.stream ?? format.name, options);
  // mongoexport writes one list with --jsonArray, and indents with --pretty.
  const start = startOf(input);
  if (/^\s*\[/.test(start)) return readerOf(STREAMS, 'json', options);
  return ignoresLines(start, !!flags['skip-bad'])
    ? readerOf(STREAMS, 'json', { ...options, sequence: true })
    : readerOf(STREAMS, 'jsonl', options);
}

/** Lets RFC 7464 be read as lines. A separator that does not start a line follows a cut-off value, and so ends its line. */
async function* withoutSeparators(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let last: number = Ascii.LineFeed;
  for await (const chunk of chunks) {
    const copy = chunk.slice();
    for (let at = -1; (at = copy.indexOf(RECORD_SEPARATOR, at + 1)) >= 0;) {
      copy[at] = (copy[at - 1] ?? last) === Ascii.LineFeed ? Ascii.Space : Ascii.LineFeed;
    }
    last = copy[copy.length - 1];
    yield copy;
  }
}
