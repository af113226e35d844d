import { checkOptions } from '../core/options';
import type { BaseCursor } from '../core/read/cursor';
import type { Step } from '../core/search/step';
import { Descent } from './descent';
import type { StreamOptions } from './record-reader';
import type { Store } from './seeker';

const enum Window {
  /** After a jump, where a header is all that may be wanted. */
  Least = 4096,
  Most = 1 << 18,
}

/** A cursor on the first match in the first value of a store. What has a length and is not wanted is not read. */
export function seekByWalk(
  store: Store,
  format: string,
  steps: readonly Step[],
  options?: StreamOptions,
): BaseCursor | undefined {
  checkOptions(options);
  const descent = new Descent(format, steps, { ...options, tops: 'first' });
  let end = 0;
  let size = Window.Least;
  while (!descent.next()) {
    if (descent.isOver) return undefined;
    const at = descent.jump(store.size);
    size = at > end ? Window.Least : Math.min(2 * size, Window.Most);
    end = Math.min(at + size, store.size);
    if (at < end) descent.push(store.read(at, end - at));
    else descent.end();
  }
  return descent.cursor();
}
