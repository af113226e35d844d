import { DecodeError, quote } from '../../core/errors';
import { parseQuery } from '../../query/jsonpath/parse';
import type { Query } from '../../query/jsonpath/syntax';
import { NoMatch, wrongCall } from '../failure';
import { type Command, READ_FLAGS } from '../flags';
import { adviceOnFileName, namedFormats } from '../input/sources';
import { MatchPrinter, PRINT_FLAGS, PRINT_HELP } from '../output/matches/printer';
import { tell } from '../output/terminal';
import { Answer } from '../query/answer';

export const query: Command = {
  operands: 'FILE... QUERY',
  summary: 'Prints each match of a JSONPath query as JSON. In a file of records, $ is the list of them.',
  inputs: (operands) => operands.slice(0, -1),
  flags: ['paths', ...PRINT_FLAGS, 'records', 'format', 'skip-bad', ...READ_FLAGS],
  flagHelp: PRINT_HELP,
  examples: [
    "quakes.bipf '$.features[?@.properties.mag > 4].properties.place'",
    "log.jsonl '$[?@.status >= 500]' --fields time,url --to csv",
    "log.jsonl '$[-1]' --pretty",
    "answer.json '$..id' --paths",
  ],

  async run(operands, flags) {
    const [files, text] = [operands.slice(0, -1), operands[operands.length - 1]];
    const { segments } = parse(text);
    const printer = new MatchPrinter(flags, namedFormats(files, flags));
    const answer = new Answer(files, flags, segments, printer);
    await printer.run(async () => {
      await answer.find();
      if (printer.count > 0) return;
      const subject = files.length > 1 ? `the ${files.length} files have` : `${answer.inputName} has`;
      throw new NoMatch(`${subject} nothing at ${text}`).withAdvice(answer.advice());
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
    const onFile = adviceOnFileName(text, 'query', "a query such as '$[*]'");
    const onPath =
      error.offset === 0 ? ['query takes JSONPath, as in $.a[0]: for a path, use insitu get'] : [];
    throw wrongCall(error.message).withAdvice(onFile.length > 0 ? onFile : onPath);
  }
}
