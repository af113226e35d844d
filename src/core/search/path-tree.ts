import type { Integer } from '../bytes/numbers';
import { KeySet } from './key-set';
import { CompiledPath } from './path';
import { type Step, WILDCARD } from './step';

/**
 * The ways down from a node. The paths that go on with `[*]` belong to every child, so the node for a key or an index
 * has them too.
 */
export interface Edges {
  readonly keys: KeySet<PathNode>;
  /** The wanted elements of a list, in rising order, and the node for each. */
  readonly indexes: number[];
  readonly byIndex: PathNode[];
  /** The node for all other children, if some path goes on with `[*]`. */
  readonly any: PathNode | undefined;
  /** If only one key is wanted in a map, this is the path of that key. */
  readonly onlyKey: CompiledPath | undefined;
  /** If each key is the end of just one path and leads no further, these are the numbers of those paths. */
  readonly keyHits: Int32Array | undefined;
}

/** The paths that lead to one value or through it. Nodes are made when data first reaches them. */
export class PathNode {
  /** The numbers of the paths that end here. */
  readonly hits: number[];
  readonly isLeaf: boolean;
  /** If just one path ends here and none goes on, this is its number. Else it is -1. */
  readonly onlyHit: number;
  private readonly onward: number[];
  private made: Edges | undefined = undefined;

  constructor(
    private readonly paths: readonly (readonly Step[])[],
    members = [...paths.keys()],
    private readonly depth = 0,
  ) {
    this.hits = members.filter((i) => paths[i].length === depth);
    this.onward = members.filter((i) => paths[i].length > depth);
    this.isLeaf = this.onward.length === 0;
    this.onlyHit = this.isLeaf && this.hits.length === 1 ? this.hits[0] : -1;
  }

  edges(): Edges {
    return (this.made ??= this.makeEdges());
  }

  private makeEdges(): Edges {
    const { paths, onward, depth } = this;
    const steps = onward.map((i) => paths[i][depth]);
    const child = (matches: (step: Step) => boolean): PathNode =>
      new PathNode(
        paths,
        onward.filter((_, n) => steps[n] === WILDCARD || matches(steps[n])),
        depth + 1,
      );
    const named = steps.filter((step) => keyName(step) !== undefined);
    const keys = [...new Map(named.map((step) => [keyName(step), step])).values()];
    const indexes = [...new Set(steps.map(({ index }) => index))].filter((i) => i >= 0).sort((a, b) => a - b);
    const targets = keys.map((key) => child((step) => keyName(step) === keyName(key)));
    const any = steps.includes(WILDCARD) ? child(() => false) : undefined;
    const keyHits = Int32Array.from(targets, ({ onlyHit }) => onlyHit);
    return {
      keys: new KeySet(keys, targets),
      onlyKey: !any && keys.length === 1 ? new CompiledPath(keys) : undefined,
      keyHits: any || keyHits.includes(-1) ? undefined : keyHits,
      indexes,
      byIndex: indexes.map((index) => child((step) => step.index === index)),
      any,
    };
  }
}

/** The text or the integer that a step matches as a key, if any. */
function keyName({ size, text, integer }: Step): string | Integer | undefined {
  return size >= 0 ? text : integer;
}
