// From the values of a source to a target: which of them become records, and which a list.
import { EncodeError, InsituError } from '../../core/errors';
import type { BaseCursor } from '../../core/read/cursor';
import { inRecord } from '../../core/stream/errors';
import { Kind } from '../../core/values/kind';
import { ejsonTarget } from '../ejson/target';
import { firstWrapperIn } from '../ejson/wrappers';
import { Exit, Failure } from '../failure';
import { type Format, holdsFrames, isJsonFormat } from '../formats';
import { canWalk } from '../input/follow';
import { eachMatch } from '../input/matches';
import { CursorEntry, type Entry, readValues } from '../input/read-values';
import { startOf } from '../input/json-layout';
import { type Source, checkDialect } from '../input/source';
import { pathOf } from '../paths';
import { CsvTarget, TooManyColumns, columnTarget, outputFlags } from '../tables/csv-target';
import { frameTarget, hasPlainFrames } from '../tables/frame-target';
import { tellOfUnusedFlags } from '../unused-flags';
import { Repair } from './repair';
import type { Sink } from './sink';
import { type Target, copyTarget, jsonTarget, sharesEncoding, treeTarget } from './targets';
import { counted, tell } from './terminal';

/** Changes each value of the input before it is converted. */
export type Change = (entry: Entry) => Entry;

export class Conversion {
  private target: Target | undefined;
  /** What there is to convert: with `--path`, its matches. */
  private readonly holds: Format['holds'];
  private readonly path: string | undefined;
  /** Whether the elements of a top list become records. */
  private readonly splitsLists: boolean;
  /** Whether the records become the elements of one list. */
  private asList: boolean;
  private repair: Repair | undefined;
  private count = 0;

  constructor(
    private readonly source: Source,
    private readonly format: Format,
    private readonly sink: Sink,
    private readonly change?: Change,
  ) {
    const { format: from, flags } = source;
    checkDialect(flags, from, format);
    const compiled = pathOf(flags.path ?? '');
    this.path = compiled.length > 0 ? flags.path : undefined;
    this.holds = compiled.direct ? from.holds : 'records';
    const isFlat = !!format.delimiter || holdsFrames(format) || format.name === 'ejson';
    const isToLines =
      isJsonFormat(format) && format.holds === 'records' && (from.name === 'json' || !!this.path);
    this.splitsLists = (this.holds !== 'records' && (isFlat || isToLines)) || !!flags.each;
    this.asList = format.holds === 'one' && (this.holds === 'records' || this.splitsLists);
    source.becomesFrames = holdsFrames(format) && !this.path && !change;
  }

  async run(): Promise<void> {
    const { source, format, sink } = this;
    const { flags } = source;
    tellOfUnusedFlags(flags, [source.format], format);
    this.tellOfExtendedJson();
    let changed = 0;
    const convert = async (): Promise<void> => {
      if (format.delimiter) this.target = await this.tableTarget();
      this.repair = Repair.for(source.format, format, flags);
      if (this.copiesBytes()) this.target = copyTarget(source, sink);
      await this.addAllValues();
      try {
        changed = this.open().finish() + (this.repair?.changed ?? 0);
      } catch (error) {
        throw this.explain(error);
      }
    };
    await sink.run(() => source.read(convert));
    if (flags.lossy) tell(`${counted(changed, 'value')} changed`);
  }

  private tellOfExtendedJson(): void {
    const { source, format } = this;
    if (!isJsonFormat(source.format) || isJsonFormat(format)) return;
    const key = firstWrapperIn(startOf(source.input));
    if (key) source.note(`${key} is kept as a key: if this is MongoDB's Extended JSON, give --from ejson`);
  }

  private copiesBytes(): boolean {
    const { source, format } = this;
    const isWhole = !this.path && !this.splitsLists && !this.change && !this.repair && !source.skipped;
    return isWhole && sharesEncoding(source, format) && source.format.stream === format.stream;
  }

  private async tableTarget(): Promise<Target> {
    const { source, format, sink } = this;
    const { flags, format: from, input } = source;
    const isUnchanged = !this.path && !this.change;
    // The rows of a table all have the same fields, and so have frames.
    const needsColumns = input.stats.isFile() && !(isUnchanged && (from.delimiter || holdsFrames(from)));
    return new CsvTarget(format, sink, outputFlags(flags, [from]), {
      lossy: flags.lossy,
      hasPlainFrames: isUnchanged && (await hasPlainFrames(source)),
      columns: needsColumns ? await this.findColumns() : undefined,
      styleToKeep: this.change && format === from ? () => source.tableStyle : undefined,
    });
  }

  /** Reads a file once for the names of the fields of all its records. */
  private async findColumns(): Promise<string[]> {
    const names = new Set<string>();
    this.target = columnTarget(this.format, names);
    await this.source.readAhead(async () => {
      try {
        await this.addAllValues();
      } catch (error) {
        // The conversion itself will come to any fault of the data, after the good records.
        const isFault = error instanceof InsituError || error instanceof Failure;
        if (!isFault || error instanceof TooManyColumns) throw error;
      }
    });
    this.count = 0;
    return [...names];
  }

  private async addAllValues(): Promise<void> {
    const { source, format, sink, path, change } = this;
    // Whether several values must become a list is known only when a second one comes.
    let mayBeAlone = format.holds === 'one' && this.holds === 'values' && !this.asList;
    let first: Entry | undefined;
    const onEntry = (found: Entry): void => {
      const entry = change?.(found) ?? found;
      if (mayBeAlone && !first) {
        return void (first = new CursorEntry(entry.cursor().clone(), source, entry.origin));
      }
      if (mayBeAlone) {
        mayBeAlone = false;
        this.asList = true;
        this.addHeld(first!);
      }
      this.addOrSplit(entry);
    };
    const onPause = (): void => sink.flush();
    const onMatch = (cursor: BaseCursor, origin: number, isElement?: boolean): void => {
      const entry = new CursorEntry(cursor, source, origin);
      if (isElement) this.add(entry);
      else onEntry(entry);
    };
    await (path || (this.splitsLists && canWalk(source) && !change)
      ? eachMatch(source, path ?? '', onMatch, onPause, this.splitsLists)
      : readValues(source, onEntry, onPause));
    if (mayBeAlone && first) this.addHeld(first);
    else if (mayBeAlone) this.asList = true;
  }

  /** An error in an entry that was held back has offsets in that entry, and not in the one that is being read. */
  private addHeld(entry: Entry): void {
    try {
      this.add(entry);
    } catch (error) {
      throw this.source.explain(inRecord(error, entry.origin ?? 0));
    }
  }

  private addOrSplit(entry: Entry): void {
    const cursor = this.splitsLists && !entry.csv ? entry.cursor().clone() : undefined;
    if (cursor?.item.kind !== Kind.List) return this.add(entry);
    for (let more = cursor.enter(); more; more = cursor.next()) {
      this.add(new CursorEntry(cursor, this.source));
    }
  }

  private add(entry: Entry): void {
    try {
      const repaired = this.repair?.apply(entry.cursor());
      this.open().add(repaired ? new CursorEntry(repaired, this.source) : entry);
      this.count++;
    } catch (error) {
      throw this.explain(error, entry);
    }
  }

  /** Most targets are made late, because they must know whether to write a list. */
  private open(): Target {
    const { source, format, sink, asList } = this;
    if (this.target) return this.target;
    if (holdsFrames(format)) return (this.target = frameTarget(source, sink));
    if (format.name === 'ejson') return (this.target = ejsonTarget(source, sink));
    return (this.target = format.tree
      ? treeTarget(source, format, sink, asList)
      : jsonTarget(source.flags, sink, asList));
  }

  /** Names the record as well as the path, and the flags that help. */
  private explain(error: unknown, entry?: Entry): unknown {
    if (!(error instanceof EncodeError)) return error;
    const { source, format } = this;
    const isRecord = this.count > 0 || this.splitsLists || this.asList || this.holds === 'records';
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
  if (reason.includes('as the top value')) {
    const isList = reason.endsWith('list') && !flags.each;
    return isList ? ['  --each writes each element of the list as a document of its own'] : [];
  }
  if (flags.lossy || holdsFrames(format)) return [];
  const hints = ['  --lossy writes the nearest value'];
  if (isJsonFormat(format)) hints.push('  --typed writes a form that holds every value');
  if (reason.includes('cannot hold a list') && !flags.path) {
    hints.push('  --path makes a table of a list within');
  }
  if (reason.includes('the first record')) {
    hints.push('  from a file, and not a pipe, the columns are taken from all the records');
  }
  const { intBits = Infinity, variants = [] } = format.tree ?? {};
  const wider = variants.find((variant) => (variant.intBits ?? 0) > intBits);
  if (wider && reason.includes(`${intBits} bits`)) {
    hints.push(`  --dialect ${wider.label} holds integers of ${wider.intBits} bits`);
  }
  return hints;
}
