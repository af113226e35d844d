import { DecodeError, quote } from '../../core/errors';
import { parseQuery } from '../../query/jsonpath/parse';
import type { Query } from '../../query/jsonpath/syntax';
import { Exit, Failure, NoMatch } from '../failure';
import { type Command, READ_FLAGS } from '../flags';
import { Source, checkDialect } from '../input/source';
import { MatchPrinter, PRINT_FLAGS, PRINT_HELP } from '../output/matches/printer';
import { tell } from '../output/terminal';
import { Answer } from '../query/answer';

export const query: Command = {
  operands: 'FILE QUERY',
  summary: 'Prints each match of a JSONPath query as JSON. In a file of records, $ is the list of them.',
  flags: ['paths', ...PRINT_FLAGS, 'records', 'format', ...READ_FLAGS],
  flagHelp: PRINT_HELP,
  examples: [
    "quakes.bipf '$.features[?@.properties.mag > 4].properties.place'",
    "log.jsonl '$[?@.status >= 500]' --fields time,url --to csv",
    "log.jsonl '$[-1]' --pretty",
    "answer.json '$..id' --paths",
  ],

  async run([file, text], flags) {
    const { segments } = parse(text);
    const printer = new MatchPrinter(flags);
    const source = await Source.open(file, flags);
    checkDialect(flags, source.format);
    const answer = new Answer(source, segments, printer);
    await printer.run(async () => {
      await source.read(() => answer.find());
      if (printer.count === 0) {
        throw new NoMatch(`${source.input.name} has nothing at ${text}${answer.hint()}`);
      }
    });
  },
};

function parse(text: string): Query {
  try {
    return parseQuery(text, (pattern) =>
      tell(
        `${quote(pattern)} is no I-Regexp, and so matches nothing (there is no \\d, \\w or \\s: write [0-9])`,
      ),
    );
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    const hints =
      error.offset === 0 ? ['  query takes JSONPath, as in $.a[0]: for a path, use insitu get'] : [];
    throw new Failure(error.message, Exit.WrongCall, hints);
  }
}
