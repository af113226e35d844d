import { Failure, NoMatch } from '../failure';
import { type Command, READ_FLAGS } from '../flags';
import { eachMatch, pathOf } from '../input/matches';
import { Source, checkDialect } from '../input/source';
import { MatchPrinter, PRINT_FLAGS, PRINT_HELP } from '../output/matches/printer';

/** What JSONPath has and a path lacks. To a path, `$` and `*` are keys like any other. */
const LIKE_A_QUERY = /^\$(?:$|\s*[.[])|\.\.|\.\*|\[\s*(?:[?':-]|\d+\s*[:,])/;

export const get: Command = {
  operands: 'FILE [PATH]',
  summary: 'Prints the value at a path as JSON, one line for each record or match of [*].',
  flags: [...PRINT_FLAGS, 'format', ...READ_FLAGS],
  flagHelp: PRINT_HELP,
  examples: [
    "quakes.bipf 'features[*].properties.mag'",
    "quakes.bipf 'features[*]' --fields id,properties.mag --to csv",
    'flows.mitm request.host --raw',
    'quakes.bipf /metadata/title',
  ],

  async run([file, path = ''], flags) {
    try {
      pathOf(path);
    } catch (error) {
      throw namingQuery(error, path);
    }
    const printer = new MatchPrinter(flags);
    const source = await Source.open(file, flags);
    checkDialect(flags, source.format);
    const find = (): Promise<void> =>
      eachMatch(source, path, (cursor) => (printer.print(cursor), printer.isFull), printer.flush).catch(
        (error) => {
          throw error instanceof NoMatch ? namingQuery(error, path) : error;
        },
      );
    await printer.run(() => source.read(find));
  },
};

function namingQuery(error: unknown, path: string): unknown {
  if (!(error instanceof Failure) || !LIKE_A_QUERY.test(path)) return error;
  const hint = '  get takes a path: for JSONPath, which starts with $, use insitu query';
  return new Failure(error.message, error.exit, [hint]);
}
