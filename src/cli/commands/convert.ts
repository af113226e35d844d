import { wrongCall } from '../failure';
import { type Command, READ_FLAGS, TIME_FLAGS } from '../flags';
import { formatOf, holdsFrames, unnamed } from '../formats';
import { Source } from '../input/source';
import { Conversion } from '../output/conversion';
import { writeOutput } from '../output/destination';

export const convert: Command = {
  operands: 'IN OUT',
  summary: 'Converts between any two formats that can hold the data.',
  // `writeOutput` compares the input with the real output.
  inputs: () => [],
  flags: [
    'from',
    'to',
    'path',
    'force',
    'lossy',
    'each',
    'skip-bad',
    ...READ_FLAGS,
    'no-formula-guard',
    'time',
    'value',
    'sort',
    ...TIME_FLAGS,
  ],
  examples: [
    'quakes.json quakes.bipf',
    'weather.csv rain.tmframe --value precipitation',
    'answer.json.gz items.csv --path data.items',
    'export.json dump.bson --from ejson',
    'tree.spl - --to spl-text',
  ],

  async run([from, to], flags) {
    const format = formatOf(to, flags.to);
    if (!format) throw unnamed(to, 'to');
    if (flags.sort && !holdsFrames(format)) {
      throw wrongCall(`--sort sorts frames, and ${format.name} has none`);
    }
    await writeOutput(to, from, !!flags.force, async (sink) => {
      sink.expectToHold(format);
      const source = await Source.open(from, flags, { flag: 'from' });
      await new Conversion(source, format, sink).run();
    });
  },
};
