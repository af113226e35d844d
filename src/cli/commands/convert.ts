import { DecodeError, EncodeError } from '../../core/errors';
import { Kind } from '../../core/values/kind';
import type { TmframeCursor } from '../../formats/tmframe/cursor';
import { RecordReader, inRecord } from '../../stream/records';
import { needsType } from '../../csv/frame-fields';
import { Exit, Failure, wrongCall } from '../failure';
import { type Command, READ_FLAGS, TIME_FLAGS } from '../flags';
import { type Format, formatOf } from '../formats';
import { CHUNK } from '../input/input';
import { type Entry, cursorEntry, readValues } from '../input/read-values';
import { type Sink, openSink } from '../output/sink';
import { Source, checkDialect } from '../input/source';
import { csvTarget, frameTarget } from '../tables/targets';
import { type Target, jsonTarget, treeTarget } from '../output/targets';
import { counted, tell } from '../output/terminal';

export const convert: Command = {
  operands: 'IN OUT',
  summary: 'Converts between any two formats that can hold the data.',
  flags: ['from', 'to', 'force', 'lossy', 'each', ...READ_FLAGS, 'time', 'value', ...TIME_FLAGS],
  examples: [
    'quakes.json quakes.bipf',
    'weather.csv rain.tmframe --value precipitation',
    'tree.spl - --to spl-text',
  ],

  async run([from, to], flags) {
    const format = formatOf(to, flags.to, 'to');
    if (format.name === 'ssb-log') throw wrongCall('a Secure Scuttlebutt log can be read, not written');
    const sink = openSink(to, flags.force);
    if (sink.isTerminal && !format.isText) {
      throw wrongCall(`${format.name} is binary: send it to a file or a pipe, not to the terminal`);
    }
    const source = await Source.open(from, flags, 'from');
    checkDialect(flags, source.format, format);
    const conversion = new Conversion(source, format, sink);
    await sink.run(() => source.read(() => conversion.run()));
    if (flags.lossy) tell(`${counted(conversion.changed, 'value')} changed`);
  },
};

class Conversion {
  changed = 0;
  private target: Target | undefined;
  /** Whether the elements of a top list become records. */
  private readonly splitsLists: boolean;
  private asList: boolean;
  private count = 0;

  constructor(
    private readonly source: Source,
    private readonly format: Format,
    private readonly sink: Sink,
  ) {
    const from = source.format;
    const isFlat = format.name === 'csv' || format.name === 'tmframe';
    const isUsual = isFlat ? from.holds !== 'records' : from.name === 'json' && format.name === 'jsonl';
    this.splitsLists = isUsual || !!source.flags.each;
    this.asList = format.holds === 'one' && (from.holds === 'records' || this.splitsLists);
  }

  async run(): Promise<void> {
    const { source, format } = this;
    // Whether several values must become a list is known only when a second one comes.
    let mayBeAlone = format.holds === 'one' && source.format.holds === 'values' && !this.asList;
    let first: Entry | undefined;
    const onEntry = (entry: Entry): void => {
      if (mayBeAlone && !first) {
        return void (first = cursorEntry(entry.cursor().clone(), source, entry.origin));
      }
      if (mayBeAlone) {
        mayBeAlone = false;
        this.asList = true;
        this.addHeld(first!);
      }
      this.addAll(entry);
    };
    await readValues(source, onEntry, () => this.sink.flush());
    if (mayBeAlone && first) this.addHeld(first);
    else if (mayBeAlone) this.asList = true;
    try {
      this.changed = this.open().finish();
    } catch (error) {
      throw this.explain(error);
    }
  }

  /** The offsets of an entry that was held back are its own, and not those of the entry that is being read. */
  private addHeld(entry: Entry): void {
    try {
      this.add(entry);
    } catch (error) {
      throw this.source.explain(inRecord(error, entry.origin ?? 0));
    }
  }

  private addAll(entry: Entry): void {
    const cursor = this.splitsLists ? entry.cursor().clone() : undefined;
    if (cursor?.item.kind !== Kind.List) return this.add(entry);
    for (let more = cursor.enter(); more; more = cursor.next()) this.add(cursorEntry(cursor, this.source));
  }

  private add(entry: Entry): void {
    try {
      this.open().add(entry);
      this.count++;
    } catch (error) {
      throw this.explain(error, entry);
    }
  }

  private open(): Target {
    const { source, format, sink, asList } = this;
    const { flags } = source;
    if (this.target) return this.target;
    if (format.name === 'tmframe') return (this.target = frameTarget(flags, sink));
    if (format.name === 'csv') return (this.target = csvTarget(flags, sink, hasPlainFrames(source)));
    return (this.target = format.tree
      ? treeTarget(format, flags, sink, asList)
      : jsonTarget(flags, sink, asList));
  }

  /** Names the record as well as the path, and the flags that help. */
  private explain(error: unknown, entry?: Entry): unknown {
    if (!(error instanceof EncodeError)) return error;
    const { source, format } = this;
    const isRecord = this.count > 0 || this.splitsLists || this.asList || source.format.holds === 'records';
    const hasIndex = !entry || !isRecord || (this.asList && format.tree !== undefined);
    const { message } = new EncodeError(
      error.format,
      hasIndex ? error.path : [this.count, ...error.path],
      error.reason,
    );
    const place = `${source.input.name}${entry?.line ? `, line ${entry.line}` : ''}`;
    return new Failure(`${place}: ${message}`, Exit.Failed, hintsFor(error, format, source));
  }
}

function hintsFor({ reason }: EncodeError, format: Format, { flags }: Source): string[] {
  if (reason.includes('maxD')) return ['  --max-depth and --max-digits raise the limits'];
  if (flags.lossy || format.name === 'tmframe') return [];
  const hints = ['  --lossy writes the nearest value'];
  if (format.name.startsWith('json')) hints.push('  --typed writes a form that holds every value');
  if (format.tree === 'bipf' && reason.includes('32 bits')) {
    hints.push('  --dialect tinyssb holds integers of 64 bits');
  }
  return hints;
}

/** Whether a time and a value say all about every frame. Only a file can be read twice to find out. */
function hasPlainFrames({ format, input: { store } }: Source): boolean {
  if (format.name !== 'tmframe' || !store) return false;
  const reader = new RecordReader('tmframe');
  try {
    for (let at = 0; at < store.size; at += CHUNK) {
      reader.push(store.read(at, Math.min(CHUNK, store.size - at)));
      while (reader.next()) if (needsType(reader.cursor as TmframeCursor)) return false;
    }
  } catch (error) {
    // The conversion will come to the damage in its turn.
    if (!(error instanceof DecodeError)) throw error;
  }
  return true;
}
