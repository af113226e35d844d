// Records as frames.
import { Output } from '../../core/bytes/output';
import { EncodeError, InsituError } from '../../core/errors';
import type { BaseCursor } from '../../core/read/cursor';
import { csvError } from '../../csv/errors';
import { needsType } from '../../csv/frames/fields';
import type { Fields } from '../../csv/frames/roles';
import { FrameWriter } from '../../csv/frames/writer';
import { TmframeBuilder } from '../../formats/tmframe/builder';
import { TmframeCursor } from '../../formats/tmframe/cursor';
import { sort } from '../../formats/tmframe/order';
import { type Entry, readValues } from '../input/read-values';
import { type Source, timeOptionsOf } from '../input/source';
import type { Sink } from '../output/sink';
import type { Target } from '../output/targets';
import { fieldsIn } from './fields';

export function frameTarget(source: Source, sink: Sink): Target {
  const { flags } = source;
  const builder = new TmframeBuilder();
  const options = { ...timeOptionsOf(flags), time: flags.time, value: flags.value, onNote: source.note };
  const held = flags.sort ? new Output() : undefined;
  const written = new TmframeCursor();
  let writer: FrameWriter | undefined;
  let latest: bigint | undefined;
  let isSorted = true;
  let count = 0;

  function frameOf(entry: Entry): Uint8Array {
    const { csv } = entry;
    const fields = fieldsOf(entry);
    try {
      (writer ??= new FrameWriter(builder.reset(), options, csv?.table)).write(fields);
    } catch (error) {
      if (!(error instanceof InsituError)) throw error;
      const reason = error instanceof EncodeError ? error.reason : error.message;
      throw csv ? csvError(csv.row.line, reason) : new EncodeError('tmframe', [], reason);
    }
    const bytes = builder.finish();
    builder.reset();
    return bytes;
  }

  function checkOrder(bytes: Uint8Array, entry: Entry): void {
    written.reset(bytes).next();
    const time = written.time();
    isSorted = time >= (latest ?? time);
    latest = time;
    if (isSorted) return;
    const place = entry.line ? `line ${entry.line}` : `record ${count}`;
    source.note(
      `${place} is earlier than the one before it, and the frames keep that order (--sort sorts them)`,
    );
  }

  return {
    add(entry) {
      const bytes = entry.frame?.buf ?? frameOf(entry);
      if (held) return held.block(bytes);
      if (isSorted) checkOrder(bytes, entry);
      sink.write(bytes);
      count++;
    },
    finish() {
      if (held) sink.write(sort(held.buf.subarray(0, held.length)));
      return 0;
    },
  };
}

function fieldsOf(entry: Entry): Fields {
  if (entry.csv) {
    const { table, row } = entry.csv;
    const { names } = table;
    return {
      names,
      get: (name) => (names.includes(name) ? table.text(row, names.indexOf(name)) : undefined),
    };
  }
  const valueOf = (cursor: BaseCursor): unknown => cursor.tryText(cursor.item) ?? cursor.value();
  const fields = fieldsIn(entry.cursor(), 'tmframe', valueOf);
  return { names: [...fields.keys()], get: (name) => fields.get(name) };
}

/** Whether a time and a value say all about every frame. Only a file can be read twice to find out. */
export async function hasPlainFrames(source: Source): Promise<boolean> {
  const { format, input } = source;
  if (format.name !== 'tmframe' || !input.stats.isFile() || input.file === '-') return false;
  let isPlain = true;
  await source.readAhead(async () => {
    try {
      await readValues(source, ({ frame }) => !(isPlain = !needsType(frame!)));
    } catch (error) {
      // The conversion itself will report the damage, after the good frames.
      if (!(error instanceof InsituError)) throw error;
    }
  });
  return isPlain;
}
