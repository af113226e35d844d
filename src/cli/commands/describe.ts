import { quote } from '../../core/errors';
import { readSummary } from '../describe/read';
import { rowsOf, specOf, tableOf } from '../describe/report';
import { type Command, READ_FLAGS } from '../flags';
import { wrongCall } from '../failure';
import { Source, checkDialect } from '../input/source';
import { Sink } from '../output/sink';
import { harmless } from '../output/terminal';
import { tellOfUnusedFlags } from '../unused-flags';

export const describe: Command = {
  operands: 'FILE [PATH]',
  summary:
    'Prints a row for each path in the data: its kinds, how often it is there, its share of the bytes, and an example.',
  flags: ['shape', 'json', 'format', 'skip-bad', ...READ_FLAGS],
  flagHelp: { json: 'print the rows as JSON Lines' },
  examples: ['app.log --skip-bad', "quakes.json 'features[*]'", "quakes.json 'features[*]' --shape"],

  async run([file, path = ''], flags) {
    if (flags.shape && flags.json) throw wrongCall('give --shape or --json, not both');
    const source = await Source.open(file, flags);
    checkDialect(flags, source.format);
    tellOfUnusedFlags(flags, [source.format]);
    const summary = await source.read(() => readSummary(source, path));
    const isRecord = source.format.holds === 'records' || summary.top.count > 1;
    summary.joinRareKeys(isRecord && !path);
    const rows = [...rowsOf(summary.top)];

    const repeated = rows.find((row) => row.summary.isRepeated);
    if (repeated) {
      const effect = flags.shape
        ? 'a shape refuses that, so the spec leaves the key out'
        : 'only the first is counted';
      source.note(`the key of ${quote(repeated.path)} comes twice in one map: ${effect}`);
    }
    const incomplete = rows.find((row) => row.summary.isIncomplete);
    if (incomplete) {
      source.note(`there are too many paths, or too deep ones, to show all within ${quote(incomplete.path)}`);
    }

    const sink = new Sink();
    const lines = flags.shape
      ? JSON.stringify(specOf(summary.top), null, 2).split('\n')
      : flags.json
        ? rows.map((row) => JSON.stringify({ ...row, summary: undefined }))
        : tableOf(rows, path ? '(match)' : isRecord ? '(record)' : '(top)');
    for (const line of lines) sink.line(harmless(line));
    sink.flush();
  },
};
