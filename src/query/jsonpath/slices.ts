// Section 2.3.4 of RFC 9535.
import type { Item } from '../../core/wire/item';
import { countMembers } from './members';
import { type Run, type NodeSink, isList } from './run';
import type { Slice } from './syntax';

/** The indexes from `first` to `last`, both included, that are a multiple of `stride` past `first`. */
export interface IndexRange {
  readonly first: number;
  readonly last: number;
  readonly stride: number;
}

export const NO_INDEXES: IndexRange = { first: 0, last: -1, stride: 1 };

export function needsLength({ start = 0, end = 0, step }: Slice): boolean {
  return start < 0 || end < 0 || step < 0;
}

/** What a slice selects, in rising order. `length` may be `Infinity` unless the slice `needsLength`. */
export function spanOf({ start, end, step }: Slice, length: number): IndexRange {
  const fromStart = (index: number): number => (index < 0 ? length + index : index);
  if (step === 0) return NO_INDEXES;
  if (step > 0) {
    const first = Math.max(fromStart(start ?? 0), 0);
    return { first, last: Math.min(fromStart(end ?? length), length) - 1, stride: step };
  }
  const last = Math.min(fromStart(start ?? -1), length - 1);
  const least = end === undefined ? 0 : Math.max(fromStart(end) + 1, 0);
  return last < least ? NO_INDEXES : { first: least + ((last - least) % step), last, stride: -step };
}

export function sliceSink(slice: Slice, next: NodeSink): NodeSink {
  const fixedSpan = needsLength(slice) ? undefined : spanOf(slice, Infinity);
  const each = slice.step < 0 ? eachBackwards : eachForwards;
  return (run, node) =>
    !isList(node) || each(run, node, fixedSpan ?? spanOf(slice, countMembers(run, node)), next);
}

function eachForwards(run: Run, list: Item, { first, last, stride }: IndexRange, next: NodeSink): boolean {
  if (last < first || !run.findElement(list, first)) return true;
  const child = list.down!;
  for (let index = first, wanted = first; ; index++) {
    if (index === wanted) {
      if (!next(run, child)) return false;
      if ((wanted += stride) > last) return true;
    }
    if (!run.next(child)) return true;
  }
}

/**
 * Selects the elements of a slice from last to first. No format can step back, so their offsets are collected in a
 * forward pass first.
 */
function eachBackwards(run: Run, list: Item, span: IndexRange, next: NodeSink): boolean {
  const entries = new Float64Array(Math.floor((span.last - span.first) / span.stride) + 1);
  let count = 0;
  eachForwards(run, list, span, (_run, { entry }) => {
    entries[count++] = entry;
    return true;
  });
  const child = run.reader.below(list);
  while (count-- > 0) {
    run.reader.readEntry(list, entries[count], span.first + count * span.stride, child);
    if (!next(run, child)) return false;
  }
  return true;
}
