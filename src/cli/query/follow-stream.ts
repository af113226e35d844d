// A query on one document that is read from front to back.
import { DecodeError } from '../../core/errors';
import { Kind, isContainer } from '../../core/values/kind';
import type { Follower } from '../../query/jsonpath/pieces/follower';
import { Descent } from '../../stream/descent';
import { Failure } from '../failure';
import { type OnFound, SMALL, canDescend, descend } from '../input/descend';
import type { Input } from '../input/input';
import type { Source } from '../input/source';
import type { MatchPrinter } from '../output/matches/printer';

/** A first value past this size is taken for the only one. No record of BSON is larger. docs/cli.md states it. */
const LARGEST_RECORD = 1 << 24;

/** Whether the input can be walked, and holds one value as far as its start shows. */
export async function isStreamedDocument(source: Source): Promise<boolean> {
  const { format, input } = source;
  if (!canDescend(source)) return false;
  if (format.holds === 'one') return true;
  const probe = new Descent(format.name, [], { tops: 'first', choose: () => undefined });
  try {
    for (let at = 0, chunk; at < LARGEST_RECORD; at += chunk.length) {
      // The answer must not depend on how far past the limit a chunk happens to reach.
      chunk = (await peek(input, at)).subarray(0, LARGEST_RECORD - at);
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

/** The bytes that follow those before `at`, which stay to be read. There are none at the end. */
async function peek(input: Input, at: number): Promise<Uint8Array> {
  const { store, head } = input;
  if (at < head.length) return head.subarray(at);
  if (store) return store.read(at, Math.min(SMALL, store.size - at));
  // A small record that has come must not wait for more bytes, and a large one must not be copied for each chunk.
  await input.extendHead(at < SMALL ? 1 : at >> 1);
  return input.head.subarray(at);
}

export async function followStream(source: Source, follower: Follower, printer: MatchPrinter): Promise<void> {
  let hasTop = false;

  function reach(depth: number): void {
    if (depth === 0 && hasTop) {
      const { name } = source.input;
      throw new Failure(`${name} has more values after a large one, which was taken for $: give --records`);
    }
    hasTop = true;
  }

  const onFound: OnFound = (cursor, { depth, offset }) => {
    reach(depth);
    follower.take(cursor, offset);
    return printer.isFull;
  };
  await descend(source, [], onFound, {
    takesSmall: true,
    choose(depth, key) {
      follower.leaveTo(depth + 1);
      return follower.choose(key);
    },
    onReach(depth, kind) {
      reach(depth);
      if (isContainer(kind)) follower.enter(kind === Kind.Map);
    },
    onPause() {
      printer.flush();
      return printer.isFull;
    },
  });
  follower.leaveTo(0);
}
