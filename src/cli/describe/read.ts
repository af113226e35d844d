// Reads an input into a summary: small values with a cursor, and large ones part by part.
import type { BaseCursor } from '../../core/read/cursor';
import type { Step } from '../../core/search/step';
import { Need, PathPlan, type Plan } from '../../core/stream/plan';
import { type Kind, isContainer } from '../../core/values/kind';
import type { Row } from '../../csv/tokenizer';
import { NoMatch } from '../failure';
import { follow, walkedType } from '../input/follow';
import { eachMatch, startsWithRecord } from '../input/matches';
import { readValues } from '../input/read-values';
import type { Source } from '../input/source';
import { pathOf } from '../paths';
import { fitOfKind } from './fits';
import { type OpenContainer, type PathSummary, Summary } from './summary';

export async function readSummary(source: Source, path: string): Promise<Summary> {
  const summary = new Summary();
  const { steps } = pathOf(path);
  const type = walkedType(source);
  // Where the top value has no length, it can be walked only if the size of the input is known.
  if (type && !startsWithRecord(source) && (!type.isBare || source.input.store)) {
    const plan = new SummaryPlan(summary, steps);
    await follow(source, plan, {
      checksAll: source.format.isText,
      onStart: (position) => (plan.position = position),
      onPiece: (cursor, origin) => plan.take(cursor, origin),
    });
    plan.endChild();
    if (summary.top.count === 0 && steps.length > 0) {
      throw new NoMatch(`${source.input.name} has nothing at ${path}`);
    }
  } else if (steps.length > 0) await eachMatch(source, path, (cursor) => summary.add(cursor));
  else {
    const cellBytes: number[] = [];
    await readValues(source, (entry) => {
      summary.add(entry.cursor());
      if (entry.csv) addCellBytes(entry.csv.row, cellBytes);
    });
    if (cellBytes.length > 0) useCellBytes(summary.top, cellBytes);
  }
  return summary;
}

/** A cursor on a row shows the sizes of another encoding. These are the sizes in the file, each with its delimiter. */
function addCellBytes({ cells }: Row, totals: number[]): void {
  for (const [i, cell] of cells.entries()) totals[i] = (totals[i] ?? 0) + Buffer.byteLength(cell) + 1;
}

function useCellBytes(row: PathSummary, totals: readonly number[]): void {
  row.bytes = totals.reduce((sum, bytes) => sum + bytes);
  [...row.fields.values()].forEach((column, i) => (column.bytes = totals[i] ?? 0));
  if (row.anyKey) row.anyKey.bytes = row.bytes;
}

/** A value that is being read, and where it starts in the file, with its key. */
interface Child {
  readonly summary: PathSummary | undefined;
  readonly start: number;
}

/** Follows a path, and needs all of each value that it leads to. */
class SummaryPlan implements Plan {
  readonly isOver = false;
  /** How far the input has been read. */
  position = (): number => 0;
  private readonly way: PathPlan;
  /** The large containers that are open within a match. */
  private readonly open: { container: OpenContainer; start: number }[] = [];
  private child: Child | undefined;
  /** Where the last value ended, or the last container began. */
  private lastEnd = 0;

  constructor(
    private readonly summary: Summary,
    steps: readonly Step[],
  ) {
    this.way = new PathPlan(steps);
  }

  get isContainerDone(): boolean {
    return this.open.length === 0 && this.way.isContainerDone;
  }

  choose(key?: BaseCursor): Need {
    this.endChild();
    const parent = this.open.at(-1);
    if (parent) {
      this.child = { summary: this.summary.childOf(parent.container, key, key?.item), start: this.lastEnd };
    } else {
      const need = this.way.choose(key);
      if (need !== Need.Whole) return need;
      this.child = { summary: this.summary.top, start: this.position() };
    }
    return this.child.summary ? Need.WholeOrParts : Need.Nothing;
  }

  take(cursor: BaseCursor, origin: number): void {
    this.summary.add(cursor, this.child!.summary, 0);
    this.endChild(origin + cursor.end());
  }

  enter(kind: Kind): void {
    const { child, summary } = this;
    if (!child) return this.way.enter(kind);
    if (!isContainer(kind)) return summary.count(child.summary!, kind, fitOfKind(kind));
    this.open.push({ container: summary.open(child.summary!, kind), start: child.start });
    this.child = undefined;
    this.lastEnd = this.position();
  }

  leave(): void {
    this.endChild();
    const closed = this.open.pop();
    if (!closed) return this.way.leave();
    this.child = { summary: closed.container.summary, start: closed.start };
    this.endChild();
  }

  /** The end of a scalar that is too large to hold shows only when the next thing comes. */
  endChild(end = this.position()): void {
    const { child } = this;
    if (!child) return;
    if (child.summary) child.summary.current.bytes += end - child.start;
    this.child = undefined;
    this.lastEnd = end;
  }
}
