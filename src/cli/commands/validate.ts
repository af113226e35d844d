import { type Command, READ_FLAGS } from '../flags';
import { HOLDER, holdsFrames } from '../formats';
import { readValues } from '../input/read-values';
import { Source, checkDialect } from '../input/source';
import { Sink } from '../output/sink';
import { counted } from '../output/terminal';

export const validate: Command = {
  operands: 'FILE',
  summary: 'Checks a whole file. Prints ok, or the cause, the offset and the bytes around it.',
  flags: ['format', ...READ_FLAGS],
  examples: ['quakes.bipf --strict', '- --format tnetstring < dump'],

  async run([file], flags) {
    const source = await Source.open(file, flags);
    const { format } = source;
    checkDialect(flags, format);
    const scrap = HOLDER.entry.builder({ maxDepth: flags['max-depth'], maxDigits: flags['max-digits'] });
    let count = 0;
    await source.read(() =>
      readValues(source, (entry) => {
        count++;
        // A frame has been checked by now, and a text is checked as it is read.
        if (format.tree || flags.typed) entry.cursor().check();
        else if (!entry.frame) entry.writeTo(scrap.reset());
      }),
    );
    const sink = new Sink();
    sink.line(`ok: ${counted(count, holdsFrames(format) ? 'frame' : 'value')} of ${format.name}`);
    sink.flush();
  },
};
