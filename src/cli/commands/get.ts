import { JsonOutput } from '../../json/output';
import { type Command, READ_FLAGS } from '../flags';
import { eachMatch } from '../input/matches';
import { CountingJsonWriter } from '../output/plain-json';
import { Sink } from '../output/sink';
import { Source, checkDialect } from '../input/source';
import { counted, tell } from '../output/terminal';

export const get: Command = {
  operands: 'FILE [PATH]',
  summary: 'Prints the value at a path as JSON, one line for each record or match of [*].',
  flags: ['format', ...READ_FLAGS],
  examples: [
    "quakes.bipf 'features[*].properties.mag'",
    'flows.mitm request.host',
    'quakes.bipf /metadata/title',
  ],

  async run([file, path = ''], flags) {
    const source = await Source.open(file, flags);
    checkDialect(flags, source.format);
    const sink = new Sink();
    const out = new JsonOutput((bytes) => sink.write(bytes));
    const writer = new CountingJsonWriter(out, { typed: flags.typed, lossy: true });
    const print = (): Promise<void> =>
      eachMatch(
        source,
        path,
        (cursor) => {
          writer.write(cursor);
          out.text('\n');
          out.flush();
        },
        () => sink.flush(),
      );
    await sink.run(() => source.read(print));
    if (!flags.typed) writer.tellOfBase64();
    if (writer.changed > 0) {
      tell(
        `${counted(writer.changed, 'value')} shown as the nearest that JSON has: --typed shows all exactly`,
      );
    }
  },
};
