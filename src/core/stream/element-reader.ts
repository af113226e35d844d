import { borrow } from '../bytes/bytes';
import { KindError, describePath } from '../errors';
import type { BaseCursor } from '../read/cursor';
import { singlePath } from '../search/path';
import { type Step, WILDCARD } from '../search/step';
import { KIND_NAMES, Kind } from '../values/kind';
import { Follower } from './follower';
import { checkRecord } from './frame-reader';
import type { StreamOptions } from './options';
import { PathPlan } from './plan';
import type { Batch, RecordReader, StreamRecord } from './reader';
import type { StreamType } from './type';

/** Needs each element of the list at a path, and says what is there instead if that is no list. */
class ListPlan extends PathPlan {
  /** The kinds of the values on the way, as far as the path has led. */
  private kinds: Kind[] = [];

  constructor(
    private readonly format: string,
    private readonly path: readonly Step[],
  ) {
    super([...path, WILDCARD]);
  }

  override enter(kind: Kind): void {
    const { depth } = this;
    this.kinds.push(kind);
    if (depth === this.path.length && kind !== Kind.List) {
      const hint = depth === 0 && kind === Kind.Map ? ': say where the list is with the option path' : '';
      throw this.noList(`found ${KIND_NAMES[kind as number]}${hint}`);
    }
    super.enter(kind);
  }

  /** Throws unless the path has led to the list. */
  expectList(): void {
    const { kinds, path } = this;
    if (kinds.length > path.length) return;
    const depth = kinds.length - 1;
    const found = `the ${KIND_NAMES[kinds[depth] as number]} at ${this.placeAt(depth)}`;
    throw this.noList(`but ${found} has no ${JSON.stringify(path[depth].text)}`);
  }

  private noList(instead: string): KindError {
    return new KindError(`${this.format}: expected a list at ${this.placeAt(this.path.length)}, ${instead}`);
  }

  private placeAt(depth: number): string {
    return describePath(this.path.slice(0, depth).map(({ size, text, index }) => (size < 0 ? index : text)));
  }
}

/** Reads the elements of the list at a path of one document. */
export class ElementReader implements RecordReader {
  private readonly plan: ListPlan;
  private readonly follower: Follower;
  /** Whether the last batch took all that the chunk has; and what ended it, to be thrown after it. */
  private needsInput = false;
  private failure: Error | undefined;

  constructor(
    readonly type: StreamType,
    private readonly options?: StreamOptions,
  ) {
    this.plan = new ListPlan(type.format, singlePath(options?.path ?? '').steps);
    this.follower = new Follower(type, this.plan, { ...options, sequence: false });
  }

  push(chunk: Uint8Array): void {
    this.needsInput = false;
    this.follower.push(chunk);
  }

  end(): void {
    this.needsInput = false;
    this.follower.end();
  }

  next(): StreamRecord<BaseCursor> | undefined {
    if (!this.advance()) return undefined;
    const { offset, bytes, open } = this.follower;
    return { offset, bytes, cursor: () => open() };
  }

  nextBatch(): Batch | undefined {
    const { follower } = this;
    if (this.failure) throw this.failure;
    if (this.needsInput || !this.advance()) return undefined;
    const { offset, bytes, open } = follower;
    let size = bytes.length;
    try {
      // Until the follower asks for a chunk, its pieces lie in one buffer.
      while (this.advance()) size = follower.offset + follower.bytes.length - offset;
      this.needsInput = true;
    } catch (error) {
      this.failure = error as Error;
    }
    return { cursor: this.type.elements!(open(), borrow(bytes, 0, size)), offset };
  }

  private advance(): boolean {
    const { follower, options } = this;
    if (follower.next()) {
      if (options?.validate || !follower.walker.isDelimited) follower.read((c) => checkRecord(c, options));
      return true;
    }
    if (follower.isOver) this.plan.expectList();
    return false;
  }
}
