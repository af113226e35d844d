import { utf8Size } from '../../core/bytes/utf8';
import { isWritable } from './builder';
import { Limit } from './wire';

/** The key strings that save the most bytes on data like this sample, for a builder's `keys` option. */
export function chooseKeys(sample: unknown): string[] {
  const counts = new Map<string, number>();
  // A loop over a Set also visits what is added meanwhile, so this reaches every nested list, and each only once.
  const lists = new Set<unknown[]>([[sample]]);
  for (const list of lists) {
    for (const value of list) {
      if (Array.isArray(value)) lists.add(value);
      else if (typeof value === 'string') counts.set(value, (counts.get(value) ?? 0) + 1);
    }
  }
  // A key string is written in full once, and then takes one byte for each use.
  const saving = (text: string, count: number): number => (count - 1) * (utf8Size(text) + 2) - count;
  return Array.from(counts, ([text, count]) => ({ text, saved: saving(text, count) }))
    .filter(({ text, saved }) => saved > 0 && isWritable(text))
    .sort((a, b) => b.saved - a.saved)
    .slice(0, Limit.Keys)
    .map(({ text }) => text);
}
