// Running a plan over an input of any size, in flat memory.
import { pump } from '../../core/stream/chunks';
import { tooLarge } from '../../core/stream/errors';
import { type FollowOptions, Follower } from '../../core/stream/follower';
import { Need, type Plan } from '../../core/stream/plan';
import type { BaseCursor } from '../../core/read/cursor';
import type { StreamType } from '../../core/stream/type';
import { type Kind, isContainer } from '../../core/values/kind';
import { STREAMS } from '../../formats/list';
import { piecesIn } from '../../stream/store';
import type { Source } from './source';

/** A value of up to this many bytes is faster to read with a cursor, and costs little to hold. */
export const SMALL = 1 << 20;
/** The same where what is not needed is not read at all. */
const SMALL_IN_FILE = 1 << 16;

export interface Following extends Pick<FollowOptions, 'checksAll' | 'onSecondValue'> {
  /**
   * Gets each value that the plan needs whole, and where it starts in the file. The cursor is good until the next
   * call. Returning `true` stops the reading.
   */
  onPiece?: (cursor: BaseCursor, origin: number) => boolean | void;
  /** Is called first, with a function that tells how far the input has been read. */
  onStart?: (position: () => number) => void;
  /** With `--skip-bad`, is called if the value that the plan chose last is cut off. */
  onLostValue?: () => void;
  /** Is called whenever the input may have to be waited for. */
  onPause?: () => void;
  /** Goes into a value that a chunk cuts off, and does not wait to see whether it is small. */
  isEager?: boolean;
}

/** How the input's values are walked, if it holds values and nothing else. */
export function walkedType({ format, flags }: Source): StreamType | undefined {
  if (format.name === 'json') return flags.typed ? undefined : STREAMS.json;
  const { tree, name, dialect } = format;
  const type = tree && (name === tree.name || dialect) ? STREAMS[tree.name] : undefined;
  return type?.walker && type;
}

/** Whether the input is walked from front to back, as it comes. */
export function canWalk(source: Source): boolean {
  const type = walkedType(source);
  return !!type && !type.hasLengths;
}

/** Whether the input is a file in which only the headers on the way need be read. */
export function canSeek(source: Source): boolean {
  return !!source.input.store && !!walkedType(source)?.hasLengths;
}

/** Runs a plan over an input that has a `walkedType`. */
export async function follow(source: Source, plan: Plan, following: Following): Promise<void> {
  const { format, options } = source;
  const { onPiece, onPause, onSecondValue, isEager, checksAll = format.isText && options.strict } = following;
  const seeks = canSeek(source);
  const watched = source.skipped && new WatchedPlan(plan);
  const follower = new Follower(walkedType(source)!, watched ?? plan, {
    ...options,
    sequence: format.holds !== 'one',
    small: seeks ? SMALL_IN_FILE : SMALL,
    waitsForSmall: seeks || !isEager,
    checksAll,
    onSecondValue,
  });
  const isLast = (cursor: BaseCursor): boolean | void => {
    if (watched) watched.awaitsValue = false;
    return onPiece?.(cursor, follower.offset);
  };
  following.onStart?.(() => follower.feed.offset);
  const isOverAtPause = (): boolean => (onPause?.(), plan.isOver);
  const isCutOff = await source.upToCut(() => takePieces(source, follower, isLast, isOverAtPause));
  if (!isCutOff || !watched) return;
  if (watched.awaitsValue) following.onLostValue?.();
  // The containers that the cut has left open may hold back matches.
  for (let open = watched.depth; open > 0; open--) plan.leave();
}

async function takePieces(
  source: Source,
  follower: Follower,
  isLast: (cursor: BaseCursor) => boolean | void,
  isOverAtPause: () => boolean,
): Promise<void> {
  const { input } = source;
  if (canSeek(source)) {
    for (const piece of piecesIn(input.store!, follower, (offset) => input.showProgress(offset))) {
      if (piece.read(isLast)) return;
    }
    return;
  }
  for await (const pieces of pump(input.chunks(), follower)) {
    while (pieces.next()) if (pieces.read(isLast)) return;
    if (isOverAtPause()) return;
  }
}

/** Passes all calls on to a plan, and notes where it stands, so that it can be ended at a cut. */
class WatchedPlan implements Plan {
  depth = 0;
  /** Whether the plan has asked for a value that has not come yet. */
  awaitsValue = false;

  constructor(private readonly plan: Plan) {}

  get isContainerDone(): boolean {
    return this.plan.isContainerDone;
  }

  get isOver(): boolean {
    return this.plan.isOver;
  }

  choose(key?: BaseCursor): Need {
    const need = this.plan.choose(key);
    this.awaitsValue = need !== Need.Nothing;
    return need;
  }

  enter(kind: Kind): void {
    this.awaitsValue = false;
    if (isContainer(kind)) this.depth++;
    this.plan.enter(kind);
  }

  leave(): void {
    this.depth--;
    this.plan.leave();
  }
}

/** A plan that needs no value. It is over when it has seen this many at the top. */
export function passingPlan(count = Infinity): Plan {
  const plan = {
    isOver: false,
    isContainerDone: true,
    choose: (): Need => ((plan.isOver = --count === 0), Need.Nothing),
    enter() {},
    leave() {},
  };
  return plan;
}

/** Checks every byte of a document. It is one record to the limit on those, which it takes to read it whole. */
export function checkDocument(source: Source): Promise<void> {
  const { format, input, options, flags } = source;
  const most = input.isPacked || flags['max-record-bytes'] ? options.maxRecordBytes! : Infinity;
  const onPause = (): void => {
    if (input.position > most) throw tooLarge(format.name, 0, most);
  };
  return follow(source, passingPlan(), { onPause, checksAll: true });
}
