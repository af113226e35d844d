// The descendant segment, `..`. Any selector can take the general walk. For `..name`, a format may first make an
// outline of where the name occurs, and the walk then visits only the containers in that outline.
import { Kind } from '../../core/values/kind';
import type { Item } from '../../core/wire/item';
import { Cell, Outline } from '../../core/wire/outline';
import { outlinerOf } from '../../formats/descendants';
import { Members } from './members';
import { type Run, type NodeSink, isParent, isSequence } from './run';
import { pathOfNames } from './selectors';

/** How many outlines are kept for the next query. */
const MOST_IDLE = 2;

const idleOutlines: Outline[] = [];

/** What the walk does after it has given a container to its visitor. */
const enum Then {
  Stop,
  /** The visitor has dealt with all that lies inside the container. */
  Pass,
  Enter,
}

/** Gives `select` a node and every container below it, each before its children. */
export function descendantSink(select: NodeSink): NodeSink {
  const visit = (run: Run, node: Item): Then => (select(run, node) ? Then.Enter : Then.Stop);
  return (run, top) => walkContainers(run, top, visit);
}

/** The same for a segment with one name. `select` looks that name up in a node, and gives what it finds to `next`. */
export function namedDescendantSink(name: string, select: NodeSink, next: NodeSink): NodeSink {
  const key = pathOfNames([name]);
  const general = descendantSink(select);
  return (run, top) => {
    const { reader } = run;
    const outliner = outlinerOf(reader);
    if (outliner === undefined || !isParent(top)) return general(run, top);
    const outline = idleOutlines.pop() ?? new Outline();
    // The starts of the containers that were open when a scan gave up. A new scan of any of them would give up too.
    let abandoned: Set<number> | undefined;
    const goesOn = walkContainers(run, top, (_run, node) => {
      if (!isSequence(node) && !abandoned?.delete(node.start)) {
        const isWhole = outline.begin(reader, node) && outliner.scan(reader, node, key, outline);
        run.spendBytes(node, outline.reached - outline.cells[Cell.Start]);
        if (isWhole) {
          // A caller with `onMiss` wants damage reported, and a lenient scan may have passed over some.
          const mayHideDamage = outliner.isLenient && run.onMiss !== undefined && !reader.isSound(node);
          return (mayHideDamage ? general(run, node) : followOutline(run, node, outline, next))
            ? Then.Pass
            : Then.Stop;
        }
        for (let { row, cells } = outline; row > 0; row = cells[row + Cell.Parent]) {
          (abandoned ??= new Set()).add(cells[row + Cell.Start]);
        }
      }
      return select(run, node) ? Then.Enter : Then.Stop;
    });
    if (idleOutlines.length < MOST_IDLE) idleOutlines.push(outline);
    return goesOn;
  };
}

/** Visits containers from the top down, without recursion. Returns false if the visitor stopped it. */
function walkContainers(run: Run, top: Item, visit: (run: Run, node: Item) => Then): boolean {
  let then = isParent(top) ? visit(run, top) : Then.Pass;
  if (then !== Then.Enter) return then === Then.Pass;
  const open = [Members.of(run, top)];
  while (open.length > 0) {
    const members = open[open.length - 1];
    const { child } = members;
    if (then === Then.Stop || !members.next(run, true)) open.pop()!.close();
    else if (isParent(child) && (then = visit(run, child)) === Then.Enter) open.push(Members.of(run, child));
  }
  return then !== Then.Stop;
}

/** Reads each container of an outline into the cursor's items, and gives `next` the matches. */
function followOutline(run: Run, top: Item, { cells, length }: Outline, next: NodeSink): boolean {
  const { reader } = run;
  // By level: the walk over a container's children, if one has been needed to find a row.
  const walks: (Members | undefined)[] = [];
  let node = top;
  let level = 0;
  let goesOn = true;
  top.end = cells[Cell.End];
  for (let row = 0; goesOn && row < length; row += Cell.Count) {
    if (row > 0) {
      // Such a row lies inside a container that has turned out to be under a duplicate key.
      if (cells[row + Cell.Level] > level + 1) continue;
      for (; level >= cells[row + Cell.Level]; level--, node = node.up) {
        walks[level]?.close();
        walks[level] = undefined;
      }
      const child = reader.below(node);
      const entry = cells[row + Cell.Entry];
      if (entry >= 0 && walks[level] === undefined) {
        reader.readEntry(node, entry, node.kind === Kind.Map ? 0 : cells[row + Cell.Place], child);
        run.visit(child);
      } else if (!(walks[level] ??= Members.of(run, node)).goTo(run, cells[row + Cell.Start])) continue;
      node = child;
      node.end = cells[row + Cell.End];
      level++;
    }
    if (cells[row + Cell.Match] < 0) continue;
    const match = reader.below(node);
    reader.readEntry(node, cells[row + Cell.Match], 0, match);
    goesOn = next(run, match);
  }
  for (const members of walks) members?.close();
  return goesOn;
}
