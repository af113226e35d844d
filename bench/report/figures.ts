// From rounds to figures, and from figures to text.
import type { Floor, Group, Results } from '../harness/types';

function quantile(numbers: readonly number[], share: number): number {
  const sorted = [...numbers].sort((a, b) => a - b);
  const place = share * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return below + (above - below) * (place % 1);
}

export function median(numbers: readonly number[]): number {
  return quantile(numbers, 0.5);
}

/** For each round, how many times as fast `of` was as `against`. Nothing if either was not timed. */
export function ratiosOf(results: Results, of: string, against: string): number[] | undefined {
  const [ours, theirs] = [results[of], results[against]];
  if (!Array.isArray(ours) || !Array.isArray(theirs)) return undefined;
  return ours.map((time, round) => theirs[round] / time);
}

export function showRatio(ratio: number): string {
  return ratio >= 10 ? Math.round(ratio).toLocaleString('en') : ratio.toFixed(ratio >= 2 ? 1 : 2);
}

const UNITS = Object.entries({ s: 1, ms: 1e3, µs: 1e6 });

export function showTime(seconds: number): string {
  const [unit, scale] = UNITS.find(([, scale]) => seconds * scale >= 1) ?? ['ns', 1e9];
  return `${Number((seconds * scale).toPrecision(3))} ${unit}`;
}

/** The median, and half the distance between the quartiles as a share of it. */
function showRatios(ratios: readonly number[]): string {
  const spread = (quantile(ratios, 0.75) - quantile(ratios, 0.25)) / 2 / median(ratios);
  return `${showRatio(median(ratios))}×${ratios.length > 1 ? ` ±${Math.round(100 * spread)}%` : ''}`;
}

/** The first contestant has a time, and each other one its ratio to that. */
export function showCell({ unit }: Group, results: Results, name: string): string {
  const figures = results[name] ?? '';
  if (typeof figures === 'string') return figures;
  if (unit) return unit === 'bytes' ? String(Number(median(figures).toFixed(1))) : showRatios(figures);
  const [first] = Object.keys(results);
  const ratios = name === first ? undefined : ratiosOf(results, name, first);
  return ratios ? showRatios(ratios) : showTime(median(figures));
}

/** For the terminal: as on the page, and with the time beside a ratio. */
export function showInFull(group: Group, results: Results, name: string): string {
  const [cell, figures] = [showCell(group, results, name), results[name]];
  if (group.unit || !Array.isArray(figures)) return cell;
  const time = showTime(median(figures));
  return cell === time ? time : `${time.padEnd(10)}${cell}`;
}

/** How a floor was missed. Nothing if it was met, or if a contestant has no figure. */
export function missOf(floor: Floor, results: Results): string | undefined {
  if ('most' in floor) {
    const figures = results[floor.of];
    if (!Array.isArray(figures) || median(figures) <= floor.most) return undefined;
    return `${floor.of} takes ${median(figures).toFixed(2)} bytes; the limit is ${floor.most}`;
  }
  const ratios = ratiosOf(results, floor.of, floor.against);
  if (!ratios) return undefined;
  // One digit more than on the page, so that a narrow miss does not look like the floor itself.
  const show = (ratio: number): number => Number(ratio.toPrecision(3));
  const ratio = median(ratios);
  if ('least' in floor) {
    if (ratio >= floor.least) return undefined;
    return `${floor.of} is ${show(ratio)} times as fast as ${floor.against}; the floor is ${floor.least}`;
  }
  if (1 / ratio <= floor.slowest) return undefined;
  return `${floor.of} takes ${show(1 / ratio)} times as long as ${floor.against}; the limit is ${floor.slowest}`;
}
