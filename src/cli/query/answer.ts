// What `$` is in an input, and the way to read it that holds the least in memory.
import { getHeapStatistics } from 'node:v8';
import type { BaseCursor } from '../../core/read/cursor';
import { inStream } from '../../core/stream/errors';
import { Kind } from '../../core/values/kind';
import { OVERHEAD } from '../../query/jsonpath/pieces/open-container';
import { QueryPlan } from '../../query/jsonpath/pieces/query-plan';
import type { OnMiss } from '../../query/jsonpath/run';
import { type Segment, onlyKey } from '../../query/jsonpath/syntax';
import { wrongCall } from '../failure';
import type { Flags } from '../flags';
import { formatOf, holdsFrames } from '../formats';
import { startOf } from '../input/json-layout';
import { checkWay, isJson } from '../input/json-text';
import { type Entry, readValues } from '../input/read-values';
import type { Source } from '../input/source';
import { readEach } from '../input/sources';
import type { MatchPrinter } from '../output/matches/printer';
import { adviceOnFilters } from './advice';
import { followDocument, isDocument } from './document';
import { ListOfAll, gather } from './gather';

/** As in `get`, broken JSON does not pass for a map that lacks a key. */
const checkMiss: OnMiss = (cursor, from, { steps }) => {
  if (from.kind !== Kind.Map || !isJson(cursor)) return;
  const { item } = cursor;
  cursor.moveTo(from);
  checkWay(cursor, steps);
  cursor.moveTo(item);
};

/** The bytes that a printer's deferred match takes: a path, a line of JSON, or the cells of a row. */
function sizeOf(match: unknown): number {
  if (typeof match === 'string' || match instanceof Uint8Array) return match.length;
  let size = 0;
  if (match instanceof Map) for (const cell of match.values()) size += OVERHEAD + sizeOf(cell);
  return size;
}

export class Answer {
  private plan!: QueryPlan;
  /** Whether `$` is the list of the input's values. Where it may hold one or many, the second one settles that. */
  private isList: boolean;
  /** The inputs so far, each with its offset if they were all one file. The plan knows a value by such an offset. */
  private readonly sources: { source: Source; start: number }[] = [];
  /** Whether the only input may be one line of a log, which nothing tells from a document. */
  private mayBeOneRecord = false;
  /** Whether one of the files is a list in JSON, whose elements a user may take for the records. */
  private hasListAsRecord = false;
  /** For a query that needs all of several files at once. */
  private all: ListOfAll | undefined;

  constructor(
    private readonly files: readonly string[],
    private readonly flags: Flags,
    private readonly segments: readonly Segment[],
    private readonly printer: MatchPrinter,
  ) {
    this.isList = files.length > 1 || !!flags.records;
  }

  get inputName(): string {
    return this.sources[0].source.input.name;
  }

  async find(): Promise<void> {
    await readEach(this.files, this.flags, async (source) => {
      const last = this.sources.at(-1);
      this.sources.push({ source, start: last ? last.start + last.source.input.position + 1 : 0 });
      if (!last) this.begin(source);
      this.hasListAsRecord ||= source.format.name === 'json' && /^\s*\[/.test(startOf(source.input));
      const isDone = await this.findIn(source);
      if (isDone || this.sources.length === this.files.length) this.end();
      return isDone;
    });
  }

  /** Why there may have been no match. `$` alone always has one. */
  advice(): string[] {
    const sources = this.sources.map(({ source }) => source);
    const mayHaveTimestamps = ({ format }: Source): boolean =>
      format.tree?.kinds.includes('timestamp') ??
      (holdsFrames(format) || format.name === 'ejson' || !!this.flags.typed);
    const facts = {
      mayHaveTimestamps: sources.some(mayHaveTimestamps),
      columns: sources.flatMap(({ columns }) => columns),
    };
    return [...this.adviceOnRoot(), ...adviceOnFilters(this.segments, facts)];
  }

  private adviceOnRoot(): string[] {
    const [first] = this.segments;
    if (!first || first.descends) return [];
    const startsWithName = typeof onlyKey(first) === 'string';
    if (this.isList && startsWithName) return ['$ is the list of its records, and $[*] is each one'];
    if (this.isList) {
      return first.selectors[0].type === 'filter' && this.hasListAsRecord
        ? ['a file that holds a list is one record here: $[*][?...] filters the elements of each']
        : [];
    }
    return this.mayBeOneRecord && !startsWithName
      ? ['the input has one value, and $ is that value: with --records, $ is a list of that']
      : [];
  }

  private begin({ format, input, options }: Source): void {
    const { flags } = this;
    this.plan = new QueryPlan(this.segments, this.printer, {
      limit: flags.limit,
      // A value must be read to see that it has the fields, and that it is not cut off.
      ignoresValues: (flags.count || flags.paths) && !flags.fields && !flags['skip-bad'],
      // What waits lies on the heap, which is smaller than the largest buffer.
      mostBytes:
        flags['max-record-bytes'] ??
        Math.min(options.maxRecordBytes!, Math.floor(getHeapStatistics().heap_size_limit / 2)),
      sizeOf,
      placed: (error, origin) => this.placed(error, origin),
      onMiss: checkMiss,
    });
    this.isList ||= format.holds === 'records';
    const isLoneMap =
      format.name === 'json' && !formatOf(input.file, undefined) && /^\s*\{/.test(startOf(input));
    this.mayBeOneRecord = format.holds === 'values' || isLoneMap;
    if (this.isList && !this.plan.needsAll) this.plan.enter(Kind.List);
  }

  /** Returns whether no further value can match. */
  private async findIn(source: Source): Promise<boolean> {
    const { plan } = this;
    if (plan.needsAll && this.files.length > 1) await (this.all ??= new ListOfAll(source)).add(source);
    else if (plan.needsAll) {
      const { cursor, isList } = await gather(source, this.isList);
      this.isList = isList;
      this.findInAll(cursor);
    } else if (!this.isList && (await isDocument(source))) {
      await followDocument(source, plan, this.printer.flush);
    } else return this.findInValues(source);
    return false;
  }

  private end(): void {
    if (this.all) this.findInAll(this.all.cursor());
    else if (this.isList && !this.plan.needsAll) this.plan.leave();
  }

  private findInAll(cursor: BaseCursor): void {
    if (this.isList && this.segments.length === 0 && (this.flags.fields || this.flags.to)) {
      throw wrongCall('$ is one match, the list of all records: $[*] is each one');
    }
    this.plan.take(cursor);
  }

  private async findInValues(source: Source): Promise<boolean> {
    const { plan } = this;
    const { start } = this.sources[this.sources.length - 1];
    let first: { cursor: BaseCursor; origin: number } | undefined;
    const becomeList = (): void => {
      this.isList = true;
      plan.enter(Kind.List);
    };
    const onEntry = (entry: Entry): boolean => {
      const origin = start + (entry.origin ?? 0);
      if (!this.isList && !first) {
        first = { cursor: entry.cursor().clone(), origin };
        return false;
      }
      if (!this.isList) {
        becomeList();
        if (plan.choose()) this.takeHeld(first!.cursor, first!.origin);
      }
      if (plan.choose()) plan.take(entry.cursor(), origin);
      return plan.isContainerDone;
    };
    await readValues(source, onEntry, this.printer.flush);
    if (this.isList) return plan.isContainerDone;
    if (first) this.takeHeld(first.cursor, first.origin);
    else becomeList();
    return false;
  }

  private takeHeld(cursor: BaseCursor, origin: number): void {
    try {
      this.plan.take(cursor, origin);
    } catch (error) {
      throw this.placed(error, origin);
    }
  }

  /** An error in a value that was held back has offsets in that value, which may even be from an earlier file. */
  private placed(error: unknown, origin: number): unknown {
    const { source, start } = this.sources.filter((one) => one.start <= origin).pop()!;
    return source.explain(inStream(source.format, error, origin - start));
  }
}
