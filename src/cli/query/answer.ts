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
import { checkWay, isJson } from '../input/json-text';
import { type Entry, readValues } from '../input/read-values';
import type { Source } from '../input/source';
import type { MatchPrinter } from '../output/matches/printer';
import { followDocument, isDocument } from './document';
import { gather } from './gather';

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
  private readonly plan: QueryPlan;
  /** Whether `$` is the list of the input's values. Where it may hold one or many, the second one settles that. */
  private isList: boolean;

  constructor(
    private readonly source: Source,
    private readonly segments: readonly Segment[],
    private readonly printer: MatchPrinter,
  ) {
    const { flags, options } = source;
    this.plan = new QueryPlan(segments, printer, {
      limit: flags.limit,
      ignoresValues: flags.count || flags.paths,
      // What waits lies on the heap, which is smaller than the largest buffer.
      mostBytes:
        flags['max-record-bytes'] ??
        Math.min(options.maxRecordBytes!, Math.floor(getHeapStatistics().heap_size_limit / 2)),
      sizeOf,
      placed: (error, origin) => this.placed(error, origin),
      onMiss: checkMiss,
    });
    this.isList = source.format.holds === 'records' || !!source.flags.records;
  }

  async find(): Promise<void> {
    const { source, plan, printer } = this;
    if (plan.needsAll) return this.findInAll();
    if (this.isList) return this.findInValues();
    return (await isDocument(source)) ? followDocument(source, plan, printer.flush) : this.findInValues();
  }

  /** Why there may have been no match. `$` alone always has one. */
  hint(): string {
    const [first] = this.segments;
    if (first.descends) return '';
    const startsWithName = typeof onlyKey(first) === 'string';
    if (this.isList) return startsWithName ? ' ($ is the list of its records, and $[*] is each one)' : '';
    const mayBeRecord = this.source.format.holds === 'values' && !startsWithName;
    return mayBeRecord ? ' ($ is its one value: with --records, $ is a list of that)' : '';
  }

  private async findInAll(): Promise<void> {
    const { source } = this;
    const { cursor, isList } = await gather(source, this.isList);
    if (isList && this.segments.length === 0 && (source.flags.fields || source.flags.to)) {
      throw wrongCall('$ is one match, the list of all records: $[*] is each one');
    }
    this.isList = isList;
    this.plan.take(cursor);
  }

  private async findInValues(): Promise<void> {
    const { source, plan } = this;
    let first: { cursor: BaseCursor; origin: number } | undefined;
    const onEntry = (entry: Entry): boolean => {
      if (!this.isList && !first) {
        first = { cursor: entry.cursor().clone(), origin: entry.origin ?? 0 };
        return false;
      }
      if (!this.isList) {
        this.isList = true;
        plan.enter(Kind.List);
        if (plan.choose()) this.takeHeld(first!.cursor, first!.origin);
      }
      if (plan.choose()) plan.take(entry.cursor(), entry.origin);
      return plan.isContainerDone;
    };
    if (this.isList) plan.enter(Kind.List);
    await readValues(source, onEntry, this.printer.flush);
    if (this.isList) plan.leave();
    else if (first) this.takeHeld(first.cursor, first.origin);
    else this.isList = true;
  }

  private takeHeld(cursor: BaseCursor, origin: number): void {
    try {
      this.plan.take(cursor, origin);
    } catch (error) {
      throw this.placed(error, origin);
    }
  }

  /** The offsets in a value that was held back are its own, and not those of the value that is being read. */
  private placed(error: unknown, origin: number): unknown {
    return this.source.explain(inStream(this.source.format, error, origin));
  }
}
