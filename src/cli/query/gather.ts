// All of an input under one cursor, for a query that may look anywhere at any time.
import { tooLarge } from '../../core/stream/errors';
import { settingsOf } from '../../core/options';
import type { BaseCursor } from '../../core/read/cursor';
import { internalsOf } from '../../core/read/internals';
import { RootKind } from '../../core/wire/source';
import { findFormat } from '../../formats/list';
import { HOLDER } from '../formats';
import { readValues } from '../input/read-values';
import { hasRuns } from '../input/runs';
import type { Source } from '../input/source';

interface Root {
  readonly cursor: BaseCursor;
  /** Whether it stands for the list of the input's values, as it must unless there is just one. */
  readonly isList: boolean;
}

export async function gather(source: Source, isList: boolean): Promise<Root> {
  if (source.format.holds === 'one' && !isList) {
    let cursor!: BaseCursor;
    await readValues(source, (entry) => void (cursor = entry.cursor().clone()));
    return { cursor, isList };
  }
  const all = (await asSequence(source)) ?? (await asList(source));
  const first = all.clone();
  const toFirst = all.rootKind === RootKind.Sequence ? first.next() : first.enter();
  return !isList && toFirst && !first.clone().next()
    ? { cursor: first, isList }
    : { cursor: all, isList: true };
}

/** A cursor on the input's own bytes, if they are values and nothing else. */
async function asSequence(source: Source): Promise<BaseCursor | undefined> {
  const { format, options } = source;
  const isPlain = format.name === format.tree?.name || format.dialect !== undefined;
  const entry = isPlain ? format.tree?.entry : undefined;
  return entry?.sequence && internalsOf(entry.sequence(await source.whole(), options));
}

/** Values that are read in place keep their format and their bytes. */
async function asList(source: Source): Promise<BaseCursor> {
  const { format, input, options } = source;
  const own = hasRuns(source) ? (format.tree ?? findFormat('json')!.tree) : format.tree;
  const { entry: tree } = own ?? HOLDER;
  const { maxDepth, maxDigits } = settingsOf(options);
  // The list is a level that the input does not have.
  const settings = { maxDepth: maxDepth + 1, maxDigits, dialect: options.dialect };
  const builder = tree.builder(settings).beginList();
  await readValues(source, (entry) => {
    if (input.position > options.maxRecordBytes!) throw tooLarge(format.name, 0, options.maxRecordBytes!);
    if (!own) return entry.writeTo(builder);
    // Damage is the input's fault, and so is found before the builder can refuse it.
    entry.cursor().check();
    builder.raw(entry.cursor().raw());
  });
  return internalsOf(tree.cursor(builder.end().finish(), settings));
}
