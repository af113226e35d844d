// All of an input under one cursor, for a query that may look anywhere at any time.
import { tooLarge } from '../../core/stream/errors';
import type { Tree } from '../../core/format/descriptor';
import { type Options, settingsOf } from '../../core/options';
import type { BaseCursor } from '../../core/read/cursor';
import { internalsOf } from '../../core/read/internals';
import { RootKind } from '../../core/wire/source';
import type { BaseBuilder } from '../../core/write/builder';
import { HOLDER, JSON_TREE, TREES, isJsonFormat } from '../formats';
import { readValues } from '../input/read-values';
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
  const entry = isPlain && !source.skipped ? format.tree?.entry : undefined;
  return entry?.sequence && internalsOf(entry.sequence(await source.whole(), options));
}

async function asList(source: Source): Promise<BaseCursor> {
  const list = new ListOfAll(source);
  await list.add(source);
  return list.cursor();
}

/** The values of one input or more, as one list. Those in the format of the first input keep their bytes. */
export class ListOfAll {
  private readonly tree: Tree;
  private readonly options: Options;
  private readonly builder: BaseBuilder;
  private size = 0;

  constructor({ format, flags, options }: Source) {
    const own = isJsonFormat(format) && !flags.typed ? JSON_TREE : format.tree;
    this.tree = own ?? (format.name === 'ejson' ? TREES.find(({ topIsMap }) => topIsMap)! : HOLDER);
    const { maxDepth, maxDigits } = settingsOf(options);
    // The list is a level that the input does not have. Where no list can be at the top, a sequence stands for it.
    this.options = { maxDepth: maxDepth + 1, maxDigits, dialect: options.dialect };
    this.builder = this.tree.entry.builder({ ...this.options, sequence: this.tree.topIsMap }) as BaseBuilder;
    if (!this.tree.topIsMap) this.builder.beginList();
  }

  async add(source: Source): Promise<void> {
    const { format, input, options } = source;
    const { builder } = this;
    const most = options.maxRecordBytes!;
    await readValues(source, (entry) => {
      if (this.size + input.position > most) throw tooLarge(format.name, 0, most);
      const cursor = entry.cursor();
      // Damage is the input's fault, and so is found before the builder can refuse it.
      cursor.check();
      if (cursor.format === builder.format && cursor.standsAlone(cursor.item)) builder.raw(cursor.raw());
      else entry.writeTo(builder);
    });
    this.size += input.position;
  }

  cursor(): BaseCursor {
    const { tree, builder, options } = this;
    const { entry, topIsMap } = tree;
    return internalsOf(
      topIsMap ? entry.sequence!(builder.finish(), options) : entry.cursor(builder.end().finish(), options),
    );
  }
}
