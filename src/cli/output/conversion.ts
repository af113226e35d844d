// From the values of a source to a target: which of them become records, and which a list.
import { EncodeError } from '../../core/errors';
import type { BaseCursor } from '../../core/read/cursor';
import { Kind } from '../../core/values/kind';
import { inRecord } from '../../stream/record-reader';
import { Exit, Failure } from '../failure';
import { type Format, holdsFrames } from '../formats';
import { canDescend } from '../input/descend';
import { eachMatch, pathOf } from '../input/matches';
import { CursorEntry, type Entry, readValues } from '../input/read-values';
import type { Source } from '../input/source';
import { csvTarget } from '../tables/csv-target';
import { frameTarget, hasPlainFrames } from '../tables/frame-target';
import type { Sink } from './sink';
import { type Target, copyTarget, jsonTarget, sharesEncoding, treeTarget } from './targets';

export class Conversion {
  changed = 0;
  private target: Target | undefined;
  /** What there is to convert: with `--path`, its matches. */
  private readonly holds: Format['holds'];
  private readonly path: string | undefined;
  /** Whether the elements of a top list become records. */
  private readonly splitsLists: boolean;
  private asList: boolean;
  private count = 0;

  constructor(
    private readonly source: Source,
    private readonly format: Format,
    private readonly sink: Sink,
  ) {
    const { format: from, flags } = source;
    const compiled = pathOf(flags.path ?? '');
    this.path = compiled.length > 0 ? flags.path : undefined;
    this.holds = compiled.direct ? from.holds : 'records';
    const isFlat = !!format.delimiter || holdsFrames(format);
    const isToLines = format.name === 'jsonl' && (from.name === 'json' || !!this.path);
    this.splitsLists = (this.holds !== 'records' && (isFlat || isToLines)) || !!flags.each;
    this.asList = format.holds === 'one' && (this.holds === 'records' || this.splitsLists);
    source.isMeasured = holdsFrames(format) && !this.path;
  }

  async run(): Promise<void> {
    const { source, format, sink, path } = this;
    if (format.delimiter) {
      const options = { lossy: source.flags.lossy, hasPlainFrames: !path && (await hasPlainFrames(source)) };
      this.target = csvTarget(format, sink, options);
    } else if (
      sharesEncoding(source, format) &&
      source.format.stream === format.stream &&
      !path &&
      !this.splitsLists
    ) {
      this.target = copyTarget(source, sink);
    }
    // Whether several values must become a list is known only when a second one comes.
    let mayBeAlone = format.holds === 'one' && this.holds === 'values' && !this.asList;
    let first: Entry | undefined;
    const onEntry = (entry: Entry): void => {
      if (mayBeAlone && !first) {
        return void (first = new CursorEntry(entry.cursor().clone(), source, entry.origin));
      }
      if (mayBeAlone) {
        mayBeAlone = false;
        this.asList = true;
        this.addHeld(first!);
      }
      this.addAll(entry);
    };
    const onPause = (): void => sink.flush();
    const onMatch = (cursor: BaseCursor, origin: number, isElement?: boolean): void => {
      const entry = new CursorEntry(cursor, source, origin);
      if (isElement) this.add(entry);
      else onEntry(entry);
    };
    await (path || (this.splitsLists && canDescend(source))
      ? eachMatch(source, path ?? '', onMatch, onPause, this.splitsLists)
      : readValues(source, onEntry, onPause));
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
    const cursor = this.splitsLists && !entry.csv ? entry.cursor().clone() : undefined;
    if (cursor?.item.kind !== Kind.List) return this.add(entry);
    for (let more = cursor.enter(); more; more = cursor.next()) {
      this.add(new CursorEntry(cursor, this.source));
    }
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
    if (this.target) return this.target;
    if (holdsFrames(format)) return (this.target = frameTarget(source, sink));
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
  if (flags.lossy || holdsFrames(format)) return [];
  const hints = ['  --lossy writes the nearest value'];
  if (format.name.startsWith('json')) hints.push('  --typed writes a form that holds every value');
  if (reason.includes('cannot hold a list') && !flags.path) {
    hints.push('  --path makes a table of a list within');
  }
  const { intBits = Infinity, variants = [] } = format.tree ?? {};
  const wider = variants.find((variant) => (variant.intBits ?? 0) > intBits);
  if (wider && reason.includes(`${intBits} bits`)) {
    hints.push(`  --dialect ${wider.label} holds integers of ${wider.intBits} bits`);
  }
  return hints;
}
