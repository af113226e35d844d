// The records of an input, a run at a time.
import type { BaseCursor } from '../../core/read/cursor';
import { pump } from '../../core/stream/chunks';
import { inStream } from '../../core/stream/errors';
import { readerOf } from '../../core/stream/records';
import { STREAMS } from '../../formats/list';
import type { Source } from './source';

/** `cursor` is a `sequence`, whose input starts at `origin` in the file. Returning `true` stops the reading. */
export type OnRun = (cursor: BaseCursor, origin: number) => boolean | void;

/** Whether its records are read in place. The typed form of JSON is not, as it stands for other values. */
export function hasRuns({ format, flags }: Source): boolean {
  return format.name === 'jsonl' ? !flags.typed : !!format.stream && !!format.tree;
}

/** `validate` checks every byte of each record. `source.options` may have `onBadRecord`. */
export async function readRuns(
  source: Source,
  onRun: OnRun,
  onPause?: () => void,
  validate = source.format.isText && source.options.strict,
): Promise<void> {
  const { format, options } = source;
  const name = format.stream ?? format.name;
  for await (const reader of pump(source.input.chunks(), readerOf(STREAMS, name, { ...options, validate }))) {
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
