/** Repeats some work for this many milliseconds, and gives the mean seconds of one run. */
export type Turn = (ms: number) => number | Promise<number>;

/** One run of what is timed. It returns its answer, or a promise of it. */
export interface Work {
  (): unknown;
  /** Work that runs in another process times itself. */
  takeTurn?: Turn;
}

/** Opens the reason why a peer was not measured, if that is no fault of ours. The run then still succeeds. */
export const NOT_INSTALLED = 'not installed';

/** Prepares a contestant, outside the timing. */
export type Entrant = () => Work | Promise<Work>;

/** By contestant: its figure in each round, or why it has none. The first is the one that ratios are against. */
export type Results = Record<string, number[] | string>;

/** How many times as fast `of` must be as `against`; or with `most` alone, a limit on its own figure. */
export type Floor =
  | { of: string; against: string; least: number }
  | { of: string; against: string; slowest: number }
  | { of: string; most: number };

export interface Row {
  readonly title: string;
  readonly floors?: readonly Floor[];
  /** Whether `--quick` runs it. */
  readonly isHeadline?: boolean;
  /** Exports of `insitu` that an older checkout may lack, such as `shape` or `json.batches`. */
  readonly needs?: readonly string[];
  measure(): Promise<Results>;
}

export type Runtime = 'node' | 'bun';

/** One table of the page. */
export interface Group {
  readonly name: string;
  readonly heading: string;
  readonly note: string;
  /** Without one, the figures are seconds. */
  readonly unit?: 'bytes' | 'factor';
  /** The program of .ci/tools that runs the rows, if it is not the Node that runs the benchmark. */
  readonly runtime?: Runtime;
  readonly rows: readonly Row[];
}

export function idOf(group: Group, row: Row): string {
  return `${group.name}, ${row.title}`;
}
