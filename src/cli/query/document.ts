// A query on an input that is one document, of any size.
import { DecodeError } from '../../core/errors';
import type { BaseCursor } from '../../core/read/cursor';
import { Follower } from '../../core/stream/follower';
import type { QueryPlan } from '../../query/jsonpath/pieces/query-plan';
import { piecesIn } from '../../stream/store';
import { Failure } from '../failure';
import { canSeek, canWalk, follow, passingPlan, walkedType } from '../input/follow';
import { LARGEST_RECORD } from '../input/json-layout';
import type { Source } from '../input/source';

/** Whether the input can be followed, and holds one value as far as its headers or its start show. */
export async function isDocument(source: Source): Promise<boolean> {
  const { format, input, options } = source;
  const type = walkedType(source);
  if (!type) return false;
  if (canSeek(source)) {
    if (input.store!.size === 0) return !!type.isBare;
    const probe = new Follower(type, passingPlan(1), options);
    try {
      piecesIn(input.store!, probe).next();
    } catch (error) {
      if (source.skipped && error instanceof DecodeError) return false;
      throw error;
    }
    return probe.feed.offset === input.store!.size;
  }
  if (!canWalk(source)) return false;
  if (format.holds === 'one') return true;
  const probe = new Follower(type, passingPlan(1));
  try {
    for (let at = 0, chunk; at < LARGEST_RECORD; at += chunk.length) {
      // The answer must not depend on how far past the limit a chunk happens to reach.
      chunk = (await input.peek(at)).subarray(0, LARGEST_RECORD - at);
      probe.push(chunk);
      probe.next();
      if (probe.isOver || chunk.length === 0) return false;
    }
    return true;
  } catch (error) {
    // Whatever reads the values comes to this fault too.
    if (error instanceof DecodeError) return false;
    throw error;
  }
}

export function followDocument(source: Source, plan: QueryPlan, onPause: () => void): Promise<void> {
  const onPiece = (cursor: BaseCursor, origin: number): void => plan.take(cursor, origin);
  const onSecondValue = (): never => {
    const { name } = source.input;
    throw new Failure(`${name} has more values after a large one, which was taken for $: give --records`);
  };
  return follow(source, plan, {
    onPiece,
    onPause,
    onSecondValue,
    onLostValue: () => plan.forgetChosen(),
    isEager: true,
  });
}
