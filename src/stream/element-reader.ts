import { borrow } from '../core/bytes/bytes';
import { KindError, describePath } from '../core/errors';
import type { Tree } from '../core/format/descriptor';
import type { BaseCursor } from '../core/read/cursor';
import { singlePath } from '../core/search/path';
import { type Step, WILDCARD } from '../core/search/step';
import { KIND_NAMES, Kind } from '../core/values/kind';
import { findFormat } from '../formats/list';
import { Descent } from './descent';
import {
  type Batch,
  type StreamOptions,
  type StreamReader,
  type StreamRecord,
  checkRecord,
} from './record-reader';

/** Reads the elements of the list at a path of one document. */
export class ElementReader implements StreamReader {
  readonly isText: boolean;
  private readonly tree: Tree;
  private readonly steps: readonly Step[];
  private readonly descent: Descent;
  /** The kinds of the values on the way, as far as the path has led. */
  private readonly kinds: Kind[] = [];
  /** Whether the last batch took all that the chunk has; and what ended it, to be thrown after it. */
  private isHungry = false;
  private failure: Error | undefined;

  constructor(
    readonly format: string,
    private readonly options?: StreamOptions,
  ) {
    this.tree = findFormat(format)!.tree!;
    this.isText = !!this.tree.isText;
    this.steps = singlePath(options?.path ?? '').steps;
    const onReach = (depth: number, kind: Kind): void => this.reach(depth, kind);
    this.descent = new Descent(format, [...this.steps, WILDCARD], { ...options, tops: 'one', onReach });
  }

  push(chunk: Uint8Array): void {
    this.isHungry = false;
    this.descent.push(chunk);
  }

  end(): void {
    this.isHungry = false;
    this.descent.end();
  }

  next(): StreamRecord<BaseCursor> | undefined {
    if (!this.advance()) return undefined;
    const { offset, bytes, open } = this.descent;
    return { offset, bytes, cursor: () => open() };
  }

  nextBatch(): Batch | undefined {
    const { descent } = this;
    if (this.failure) throw this.failure;
    if (this.isHungry || !this.advance()) return undefined;
    const { offset, bytes, open } = descent;
    let size = bytes.length;
    try {
      // Until the descent asks for a chunk, its matches lie in one buffer.
      while (this.advance()) size = descent.offset + descent.bytes.length - offset;
      this.isHungry = true;
    } catch (error) {
      this.failure = error as Error;
    }
    return { cursor: this.tree.elements!(open(), borrow(bytes, 0, size)), offset };
  }

  private advance(): boolean {
    const { descent, kinds, options } = this;
    if (descent.next()) {
      if (options?.validate || !descent.isDelimited) checkRecord(descent.cursor(), options);
      return true;
    }
    if (!descent.isOver || kinds.length > this.steps.length) return false;
    const depth = kinds.length - 1;
    const found = `the ${KIND_NAMES[kinds[depth] as number]} at ${this.name(depth)}`;
    const missing = `${found} has no ${JSON.stringify(this.steps[depth].text)}`;
    throw new KindError(`${this.format}: expected a list at ${this.name(this.steps.length)}, but ${missing}`);
  }

  private reach(depth: number, kind: Kind): void {
    this.kinds.push(kind);
    if (depth < this.steps.length || kind === Kind.List) return;
    const hint = depth === 0 && kind === Kind.Map ? ': say where the list is with the option path' : '';
    const found = KIND_NAMES[kind as number];
    throw new KindError(`${this.format}: expected a list at ${this.name(depth)}, found ${found}${hint}`);
  }

  private name(depth: number): string {
    return describePath(this.steps.slice(0, depth).map(({ size, text, index }) => (size < 0 ? index : text)));
  }
}
