import { fstatSync } from 'node:fs';
import { wrongCall } from '../failure';
import { type Command, READ_FLAGS, TIME_FLAGS } from '../flags';
import { formatOf, holdsFrames, isPackedName, unnamed } from '../formats';
import { Source, checkDialect } from '../input/source';
import { Conversion } from '../output/conversion';
import { isSameFile, writeOutput } from '../output/destination';
import { GzipSink } from '../output/gzip-sink';
import { Sink } from '../output/sink';
import { counted, tell } from '../output/terminal';

export const convert: Command = {
  operands: 'IN OUT',
  summary: 'Converts between any two formats that can hold the data.',
  flags: [
    'from',
    'to',
    'path',
    'force',
    'lossy',
    'each',
    ...READ_FLAGS,
    'time',
    'value',
    'sort',
    ...TIME_FLAGS,
  ],
  examples: [
    'quakes.json quakes.bipf',
    'weather.csv rain.tmframe --value precipitation',
    'answer.json.gz items.csv --path data.items',
    'tree.spl - --to spl-text',
  ],

  async run([from, to], flags) {
    const format = formatOf(to, flags.to);
    if (!format) throw unnamed(to, 'to');
    if (format.isReadOnly) throw wrongCall(`${format.name} can be read, not written`);
    if (flags.sort && !holdsFrames(format)) {
      throw wrongCall(`--sort sorts frames, and ${format.name} has none`);
    }
    await writeOutput(to, !!flags.force, async (fd) => {
      const sink = isPackedName(to) ? new GzipSink(fd) : new Sink(fd);
      if (sink.isTerminal && (!format.isText || isPackedName(to))) {
        throw wrongCall(`${format.name} is binary: send it to a file or a pipe, not to the terminal`);
      }
      const source = await Source.open(from, flags, 'from');
      // What is appended to the input would be read in its turn, without end.
      if (isSameFile(source.input.stats, fstatSync(fd))) {
        throw wrongCall(`${source.input.name} is the output too`);
      }
      checkDialect(flags, source.format, format);
      const conversion = new Conversion(source, format, sink);
      await sink.run(() => source.read(() => conversion.run()));
      if (flags.lossy) tell(`${counted(conversion.changed, 'value')} changed`);
    });
  },
};
