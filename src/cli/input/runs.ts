// The records of an input, a run at a time.
import type { BaseCursor } from '../../core/read/cursor';
import { RecordReader, inRecord } from '../../stream/record-reader';
import { chunksFor } from '../../stream/records';
import type { Source } from './source';

/** `cursor` is a `sequence`, whose input starts at `origin` in the file. Returning `true` stops the reading. */
export type OnRun = (cursor: BaseCursor, origin: number) => boolean | void;

/** Whether its records are read in place. The typed form of JSON is not, as it stands for other values. */
export function hasRuns({ format, flags }: Source): boolean {
  return format.name === 'jsonl' ? !flags.typed : !!format.stream && !!format.tree;
}

export async function readRuns(source: Source, onRun: OnRun, onPause?: () => void): Promise<void> {
  const { format, options } = source;
  const validate = format.isText && options.strict;
  const reader = new RecordReader(format.stream ?? format.name, { ...options, validate });

  function isStopped(): boolean {
    for (let batch; (batch = reader.nextBatch());) {
      try {
        if (onRun(batch.cursor as BaseCursor, batch.offset)) return true;
      } catch (error) {
        throw reader.isText ? error : inRecord(error, batch.offset);
      }
    }
    return false;
  }

  for await (const chunk of chunksFor(reader, source.input.chunks())) {
    reader.push(chunk as Uint8Array);
    if (isStopped()) return;
    onPause?.();
  }
  reader.end();
  isStopped();
}
