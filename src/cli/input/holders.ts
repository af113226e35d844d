// A cursor on a value that is not read in place, such as a frame or typed JSON. The value is first encoded in a
// binary format that can hold it, its "holder".
import { EncodeError } from '../../core/errors';
import type { Tree } from '../../core/format/descriptor';
import type { Limits } from '../../core/options';
import type { BaseCursor } from '../../core/read/cursor';
import { internalsOf } from '../../core/read/internals';
import type { Builder } from '../../core/write/api';
import { HOLDER, TREES } from '../formats';

type WriteTo = (builder: Builder) => void;

/** Typed JSON may have kinds that the usual holder lacks. They come from one format, which then holds them all. */
const HOLDERS = [
  HOLDER,
  ...TREES.filter(({ kinds }) => kinds.some((kind) => !HOLDER.kinds.includes(kind))).reverse(),
];

export function holdInAny(writeTo: WriteTo, limits: Limits, isTyped: boolean): BaseCursor {
  let refusal;
  for (const tree of isTyped ? HOLDERS : [HOLDER]) {
    try {
      return holdIn(tree, writeTo, limits);
    } catch (error) {
      if (!(error instanceof EncodeError)) throw error;
      refusal ??= new EncodeError('json', error.path, error.reason);
    }
  }
  throw refusal as Error;
}

function holdIn({ entry, variants, topIsMap }: Tree, writeTo: WriteTo, limits: Limits): BaseCursor {
  const options = { ...limits, ...variants?.at(-1)?.options };
  const builder = entry.builder(options);
  if (topIsMap) builder.beginMap().key('');
  writeTo(builder);
  if (topIsMap) builder.end();
  const cursor = internalsOf(entry.cursor(builder.finish(), options));
  if (topIsMap) cursor.enter();
  return cursor;
}
