import type * as Loops from '../loops';

let copies = 0;

/**
 * A copy of the loops that the engine knows nothing of. A program's loop sees one format and one path, whereas
 * a loop shared by the contestants would carry what the engine learnt from one into the next.
 */
export function fresh(): Promise<typeof Loops> {
  return import(new URL(`loops.mjs?${copies++}`, import.meta.url).href) as Promise<typeof Loops>;
}
