// What a misspelt name may have been meant to be.

/** Longer names are compared only for their letter case, since the comparison takes quadratic time. */
const LONGEST_COMPARED = 100;

/** The name that differs least from `typed`, if one is near enough to be a likely slip. */
export function nearestName(typed: string, names: Iterable<string>): string | undefined {
  const wanted = typed.toLowerCase();
  let nearest: string | undefined;
  let least = Math.floor(wanted.length / 3) + 1;
  for (const name of names) {
    const distance = distanceBetween(wanted, name.trim().toLowerCase());
    if (distance < least) [nearest, least] = [name, distance];
  }
  return nearest;
}

/** A name that is only cut short, as `desc` for `describe`, is as near as one with one wrong letter. */
function distanceBetween(typed: string, name: string): number {
  if (typed === name) return 0;
  if (typed.length >= 3 && name.startsWith(typed)) return 1;
  return Math.max(typed.length, name.length) > LONGEST_COMPARED ? Infinity : countEdits(typed, name);
}

/** How many letters must be added, dropped, replaced or swapped with their neighbour to turn `a` into `b`. */
function countEdits(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const [above, row] = [rows[i - 1], (rows[i] = [i])];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      const areSwapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      if (areSwapped) row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
  }
  return rows[a.length][b.length];
}
