// A query on a file whose headers tell where each value ends. What the query does not need is not read.
import { DecodeError } from '../../core/errors';
import type { Span } from '../../core/format/layout';
import { settingsOf, tooDeep } from '../../core/options';
import type { BaseCursor } from '../../core/read/cursor';
import { WILDCARD } from '../../core/search/step';
import { Kind, isContainer } from '../../core/values/kind';
import type { Follower } from '../../query/jsonpath/pieces/follower';
import { inRecord } from '../../stream/record-reader';
import { Seeker } from '../../stream/seeker';
import type { Source } from '../input/source';

/** A value up to this size is read at once, since a cursor is faster in it than a seeker. */
const SMALL = 1 << 16;
const PROGRESS_STEP = 4096;

interface Seekable {
  readonly seeker: Seeker;
  readonly top: Span;
}

/** The value of a file, if it has just one and can be read at any offset. */
export function onlySpan({ input: { store }, format, options }: Source): Seekable | undefined {
  if (!store || !format.tree?.layout || format.name !== format.tree.name) return undefined;
  const seeker = new Seeker(store, format.name, options);
  const [top] = seeker.tops() as Iterable<Span | undefined>;
  return top?.end === store.size ? { seeker, top } : undefined;
}

export function followSpans(source: Source, { seeker, top }: Seekable, follower: Follower): void {
  const { maxDepth } = settingsOf(source.options);
  const open: Generator<Span, undefined>[] = [];

  function read<T>(span: Span, use: (cursor: BaseCursor) => T): T {
    const cursor = seeker.open(span);
    try {
      return use(cursor);
    } catch (error) {
      throw inRecord(error, span.start);
    }
  }

  function visit(span: Span, isWhole: boolean): void {
    if (isWhole || span.end - span.start <= SMALL) return read(span, (c) => follower.take(c, span.start));
    if (!isContainer(span.kind)) return;
    if (open.length >= maxDepth) {
      throw new DecodeError(source.format.name, 'limit', span.start, tooDeep(maxDepth));
    }
    follower.enter(span.kind === Kind.Map);
    open.push(seeker.matches(span, [WILDCARD]));
  }

  visit(top, false);
  for (let count = 1; open.length > 0; count++) {
    const child = follower.isLevelDone ? undefined : open[open.length - 1].next().value;
    if (child === undefined) {
      open.pop();
      follower.leaveTo(open.length);
      continue;
    }
    if (count % PROGRESS_STEP === 0) source.input.showProgress(child.start);
    const need = seeker.key ? read(seeker.key, (key) => follower.choose(key)) : follower.choose();
    if (need) visit(child, need === 'whole');
  }
}
