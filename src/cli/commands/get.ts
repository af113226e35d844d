import { Failure, NoMatch } from '../failure';
import { type Command, READ_FLAGS } from '../flags';
import { eachMatch } from '../input/matches';
import { adviceOnFileName, namedFormats, readEach } from '../input/sources';
import { MatchPrinter, PRINT_FLAGS, PRINT_HELP } from '../output/matches/printer';
import { pathOf } from '../paths';

/** What JSONPath has and a path lacks. To a path, `$` and `*` are keys like any other. */
const LIKE_A_QUERY = /^\$(?:$|\s*[.[])|\.\.|\.\*|\[\s*(?:[?':-]|\d+\s*[:,])/;

const filesIn = (operands: string[]): string[] => (operands.length > 1 ? operands.slice(0, -1) : operands);

export const get: Command = {
  operands: 'FILE... [PATH]',
  summary: 'Prints the value at a path as JSON, one line for each record or match of [*].',
  inputs: filesIn,
  flags: [...PRINT_FLAGS, 'format', 'skip-bad', ...READ_FLAGS],
  flagHelp: PRINT_HELP,
  examples: [
    "quakes.bipf 'features[*].properties.mag'",
    "quakes.bipf 'features[*]' --fields id,properties.mag --to csv",
    'app.log app.log.1.gz request.url --raw --skip-bad',
    'quakes.bipf /metadata/title',
  ],

  async run(operands, flags) {
    const files = filesIn(operands);
    const path = operands.at(files.length) ?? '';
    try {
      pathOf(path);
    } catch (error) {
      throw error instanceof Failure ? error.withAdvice(adviceOn(path)) : error;
    }
    const printer = new MatchPrinter(flags, namedFormats(files, flags));
    await printer.run(async () => {
      const misses: NoMatch[] = [];
      await readEach(files, flags, async (source) => {
        try {
          await eachMatch(source, path, (cursor) => (printer.print(cursor), printer.isFull), printer.flush);
        } catch (error) {
          if (!(error instanceof NoMatch)) throw error;
          misses.push(error);
        }
        return printer.isFull;
      });
      if (misses.length < files.length) return;
      const others = files.length > 1 ? '; nor has any other of the files' : '';
      // A count of 0 would be no answer to what was meant as a query.
      const Miss = LIKE_A_QUERY.test(path) ? Failure : NoMatch;
      throw new Miss(misses[0].message + others).withAdvice(adviceOn(path));
    });
  },
};

function adviceOn(path: string): string[] {
  const onFile = adviceOnFileName(path, 'path', 'a path, or . for whole records');
  if (onFile.length > 0 || !LIKE_A_QUERY.test(path)) return onFile;
  return ['get takes a path: for JSONPath, which starts with $, use insitu query'];
}
