import type { BaseCursor } from '../read/cursor';
import { type Step, WILDCARD } from '../search/step';
import { Kind, isContainer } from '../values/kind';

/** What a plan needs of one value. */
export const enum Need {
  Nothing,
  /** The value is held until it is complete, and is then handed over as a piece. */
  Whole,
  /** The follower goes into the value, and asks the plan about each of its children. */
  Parts,
  /** `Whole` if the value is small, since a cursor is faster than a walker, and else `Parts`. */
  WholeOrParts,
  /** `WholeOrParts` if the walker can see that the value is a list, and else `Whole`. */
  WholeOrElements,
}

/** Tells a `Follower` which values of a stream are wanted. It hears of the values in the order of the stream. */
export interface Plan {
  /** What is needed of the next value. In a map, `key` stands on its key, and is good only during the call. */
  choose(key?: BaseCursor): Need;
  /** In a map: the step that the next key must match, if the plan need not see any other key. */
  readonly wantedKey?: Step;
  /** Tells the kind of a value whose parts are needed. If it is a list or a map, its children come next. */
  enter(kind: Kind): void;
  /** Tells that the container which was entered last has ended. */
  leave(): void;
  /** Whether no further child of that container is needed, so that `choose` is not called for them. */
  readonly isContainerDone: boolean;
  /** Whether the rest of the stream is not to be read. */
  readonly isOver: boolean;
}

/** The simplest plan: it needs the values that a path leads to, from each value at the top. */
export class PathPlan implements Plan {
  isOver = false;
  /** For each container on the way: how many children have come, and whether its step can match no other. */
  private readonly open: { count: number; isDone: boolean }[] = [];

  /** `onTheWay` is what is needed of the values that the path goes through. */
  constructor(
    protected readonly steps: readonly Step[],
    private readonly onTheWay = Need.Parts,
  ) {}

  /** How many steps lead to the next value. */
  get depth(): number {
    return this.open.length;
  }

  get isContainerDone(): boolean {
    return this.open[this.open.length - 1].isDone;
  }

  choose(key?: BaseCursor): Need {
    const { steps, depth } = this;
    if (depth > 0 && steps[depth - 1] !== WILDCARD) {
      const step = steps[depth - 1];
      const parent = this.open[depth - 1];
      parent.isDone = key ? key.matches(key.item, step) : parent.count++ === step.index;
      if (!parent.isDone) return Need.Nothing;
    }
    return depth === steps.length ? Need.Whole : this.onTheWay;
  }

  enter(kind: Kind): void {
    if (isContainer(kind)) this.open.push({ count: 0, isDone: !this.mayMatchIn(kind) });
  }

  leave(): void {
    this.open.pop();
  }

  /** A step of text matches nothing in a list. */
  protected mayMatchIn(kind: Kind): boolean {
    const step = this.steps[this.depth];
    return kind === Kind.Map || step === WILDCARD || step.index >= 0;
  }
}

/** Follows a path in the first value at the top, and reads no further. */
export class FirstValuePlan extends PathPlan {
  get wantedKey(): Step {
    return this.steps[this.depth - 1];
  }

  override enter(kind: Kind): void {
    super.enter(kind);
    this.isOver = this.depth === 0;
  }

  override leave(): void {
    super.leave();
    this.isOver = this.depth === 0;
  }
}
