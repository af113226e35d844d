import { encodingOf } from '../../core/bytes/byte-order';
import { Instructions } from '../edit/instructions';
import { RecordEditor } from '../edit/record-editor';
import { type Command, READ_FLAGS } from '../flags';
import { type Format, formatOf, isJsonFormat } from '../formats';
import { type Entry, readValues } from '../input/read-values';
import { Source, checkDialect } from '../input/source';
import { Conversion } from '../output/conversion';
import { writeOutput } from '../output/destination';
import { InputCopy } from '../output/input-copy';
import type { Sink } from '../output/sink';
import { tellOfUnusedFlags } from '../unused-flags';

const LINE_FEED = Uint8Array.of(0x0a);

export const edit: Command = {
  operands: 'IN OUT',
  summary: 'Sets and removes values in a document, or in each record, and keeps the rest as it is.',
  // `writeOutput` compares the input with the real output.
  inputs: () => [],
  flags: ['set', 'remove', 'from', 'to', 'force', 'skip-bad', ...READ_FLAGS, 'no-formula-guard'],
  flagHelp: {
    to: "the format to write, if it is neither the input's nor the one that OUT's extension tells",
  },
  examples: [
    `log.jsonl safe.jsonl --set 'user.mail="-"' --remove ip`,
    `config.json config.json --force --set retries=3`,
    `dump.bson safe.bson --remove '$..password'`,
  ],

  async run([from, to], flags, inOrder) {
    const isExtended = formatOf(from, flags.from)?.name === 'ejson';
    const instructions = new Instructions(inOrder, flags.typed ? 'typed' : isExtended ? 'extended' : 'plain');
    await writeOutput(to, from, !!flags.force, async (sink) => {
      const source = await Source.open(from, flags, { flag: 'from' });
      const format = outputFormat(source, to);
      sink.expectToHold(format);
      const editor = new RecordEditor(source, instructions);
      const staysText = format === source.format && isJsonFormat(format) && !flags.typed;
      await (staysText
        ? editJsonText(source, editor, sink)
        : new Conversion(source, format, sink, editor.change).run());
      instructions.tellOfUnmatched();
      instructions.tellOfDropped();
    });
  },
};

/** An extension that the input has too means the same format, as when `.json` holds records. */
function outputFormat({ input, format, flags }: Source, file: string): Format {
  const named = formatOf(file, flags.to);
  const isSame = !flags.to && named === formatOf(input.file, undefined);
  return !named || isSame ? format : named;
}

/** Keeps the spelling of every number and string. The white space between records stays too, if nothing else is there. */
async function editJsonText(source: Source, editor: RecordEditor, sink: Sink): Promise<void> {
  const { input, flags, format } = source;
  checkDialect(flags, format);
  tellOfUnusedFlags(flags, [format], format);
  const copy =
    encodingOf(input.head) === 'utf-8' && !flags['skip-bad'] ? new InputCopy(input, sink) : undefined;
  const onEntry = (entry: Entry): void => {
    const cursor = entry.cursor();
    const bytes = editor.editedBytes(entry, cursor);
    const { origin = 0 } = entry;
    copy?.writeUpTo(origin + cursor.start());
    copy?.skipTo(origin + cursor.end());
    sink.write(bytes);
    if (!copy) sink.write(LINE_FEED);
  };
  await sink.run(async () => {
    await source.read(() => readValues(source, onEntry, () => sink.flush()));
    copy?.writeUpTo(Infinity);
  });
}
