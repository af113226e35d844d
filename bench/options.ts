// What `npm run bench` was asked to do.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { reasonOf } from './harness/race';
import { type Group, type Row, idOf } from './harness/types';
import { GROUPS } from './rows';

const USAGE = `npm run bench -- [GROUP] [WORD...] [FLAG...]

With no argument, measures every row, saves the results, and rewrites docs/benchmarks.md and the chart.

  GROUP           only the rows of: ${GROUPS.map(({ name }) => name).join(', ')}
  WORD...         only the rows that have every word in their name
  --quick         only the headline rows
  --list          prints the names of the rows
  --save          saves the chosen rows over their earlier results, and rewrites the page
  --resume        goes on with a run that was stopped: measures only the rows that have no saved result
  --page          measures nothing: rewrites the page from the saved results, and prints their misses
  --against DIR   measures each row on the build in another checkout too, and writes nothing
  --smoke         checks each contestant's result, and writes nothing`;

const FLAG = { type: 'boolean' } as const;
const FLAGS = {
  quick: FLAG,
  list: FLAG,
  save: FLAG,
  resume: FLAG,
  page: FLAG,
  smoke: FLAG,
  help: FLAG,
  against: { type: 'string' },
} as const;

export interface Listed {
  group: Group;
  row: Row;
  id: string;
}

export const ALL_ROWS: readonly Listed[] = GROUPS.flatMap((group) =>
  group.rows.map((row) => ({ group, row, id: idOf(group, row) })),
);

export interface Options {
  rows: Listed[];
  action: 'measure' | 'list' | 'page';
  isSmoke: boolean;
  isSaving: boolean;
  isResuming: boolean;
  /** The folder of the other checkout. */
  against?: string;
}

function rowsNamed(words: string[]): Listed[] {
  const only = GROUPS.find(({ name }) => name === words[0]);
  const wanted = words.slice(only ? 1 : 0).map((word) => word.toLowerCase());
  return ALL_ROWS.filter(
    ({ group, id }) => group === (only ?? group) && wanted.every((word) => id.toLowerCase().includes(word)),
  );
}

function parse(): Options {
  const { values: flags, positionals } = parseArgs({ options: FLAGS, allowPositionals: true });
  if (flags.help) {
    console.log(USAGE);
    process.exit();
  }
  const rows = rowsNamed(positionals).filter(({ row }) => row.isHeadline || !flags.quick);
  if (rows.length === 0) throw new Error('No row matches.');
  // npm runs a script in the project's folder, and tells where it was called from.
  const against =
    flags.against === undefined ? undefined : resolve(process.env.INIT_CWD ?? '', flags.against);
  if (against && !existsSync(join(against, 'dist'))) throw new Error(`There is no build in ${against}.`);
  const isTrial = flags.smoke || against !== undefined;
  if (isTrial && (flags.save || flags.resume || flags.page)) {
    throw new Error('The results of --smoke and --against are not for the page.');
  }
  return {
    rows,
    action: flags.list ? 'list' : flags.page ? 'page' : 'measure',
    isSmoke: flags.smoke ?? false,
    isResuming: flags.resume ?? false,
    isSaving: flags.save || flags.resume || flags.page || (!isTrial && rows.length === ALL_ROWS.length),
    against,
  };
}

export function readOptions(): Options {
  try {
    return parse();
  } catch (error) {
    console.error(`${reasonOf(error)}\n\n${USAGE}`);
    process.exit(2);
  }
}
