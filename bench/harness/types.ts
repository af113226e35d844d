/** One run of what is timed. It returns its answer, or a promise of it. */
export type Work = () => unknown;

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
  /** A contestant whose failure is no fault of ours. */
  readonly excused?: string;
  measure(): Promise<Results>;
}

/** One table of the page. */
export interface Group {
  readonly name: string;
  readonly heading: string;
  readonly note: string;
  /** Without one, the figures are seconds. */
  readonly unit?: 'bytes' | 'factor';
  readonly rows: readonly Row[];
}

export function idOf(group: Group, row: Row): string {
  return `${group.name}, ${row.title}`;
}
