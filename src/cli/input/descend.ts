// Following a path through a value of any size, in flat memory.
import { tooLarge } from '../../core/format/splitter';
import type { BaseCursor } from '../../core/read/cursor';
import type { Step } from '../../core/search/step';
import { utf8Chunks } from '../../stream/chunks';
import { Descent, type DescentOptions, NOWHERE } from '../../stream/descent';
import type { Source } from './source';

/** A value of up to this many bytes is faster to read with a cursor, and costs little to hold. */
export const SMALL = 1 << 20;

export interface DescendOptions extends Pick<
  DescentOptions,
  'onReach' | 'onChild' | 'choose' | 'splitsLists'
> {
  /** Returning `true` stops the reading. */
  onPause?: () => boolean | void;
  /** Whether a small value on the way is handed over too, with `descent.depth` steps done. */
  takesSmall?: boolean;
}

/** The cursor is good until the next match. Returning `true` stops the reading. */
export type OnFound = (cursor: BaseCursor, descent: Descent) => boolean | void;

export function canDescend({ format, flags }: Source): boolean {
  return format.name === 'json' ? !flags.typed : !!format.tree?.walker;
}

/** Hands over what the steps lead to, in each value at the top. */
export async function descend(
  source: Source,
  steps: readonly Step[],
  onFound: OnFound,
  { onPause, takesSmall, ...hooks }: DescendOptions = {},
): Promise<void> {
  const { format, input, options } = source;
  const descent = new Descent(format.name, steps, {
    ...options,
    ...hooks,
    tops: format.holds === 'one' ? 'one' : 'each',
    small: SMALL,
    takesSmall,
    checksAll: steps === NOWHERE || (format.isText && options.strict),
  });

  function isStopped(): boolean {
    while (descent.next()) {
      const cursor = descent.cursor();
      try {
        if (onFound(cursor, descent)) return true;
      } catch (error) {
        throw descent.placed(error);
      }
    }
    return false;
  }

  for await (const chunk of format.isText ? utf8Chunks(input.chunks(), format.name) : input.chunks()) {
    descent.push(chunk);
    if (isStopped() || onPause?.()) return;
  }
  descent.end();
  isStopped();
}

/** Checks every byte of a document. It is one record to the limit on those, which it takes to read it whole. */
export function checkDocument(source: Source): Promise<void> {
  const { format, input, options, flags } = source;
  const most = input.isPacked || flags['max-record-bytes'] ? options.maxRecordBytes! : Infinity;
  const onPause = (): void => {
    if (input.position > most) throw tooLarge(format.name, 0, most);
  };
  return descend(source, NOWHERE, () => true, { onPause });
}
