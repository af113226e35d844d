// Every flag once, with its help. A command lists those that it takes.
import { parseArgs } from 'node:util';
import { quote } from '../core/errors';
import { TIME_UNITS } from '../csv/times';
import { wrongCall } from './failure';
import { DIALECTS, FORMAT_NAMES } from './formats';
import { nearestName } from './nearest';

interface Flag {
  readonly help: string;
  /** The name of its argument in the help, and what reads that. A flag with neither is a switch. */
  readonly argument?: string;
  readonly read?: (text: string, flag: string, earlier: never) => unknown;
}

function oneOf<const T extends string>(...choices: T[]) {
  return (text: string, flag: string): T => {
    const choice = choices.find((name) => name === text.toLowerCase());
    if (choice === undefined) {
      throw wrongCall(`--${flag} takes one of ${choices.join(', ')}; not ${quote(text)}`);
    }
    return choice;
  };
}

function count(least: number) {
  return (text: string, flag: string): number => {
    if (/^\d{1,15}$/.test(text) && Number(text) >= least) return Number(text);
    throw wrongCall(`--${flag} takes a whole number of ${least} or more; not ${quote(text)}`);
  };
}

function matching(pattern: RegExp, expected: string) {
  return (text: string, flag: string): string => {
    if (pattern.test(text)) return text;
    throw wrongCall(`--${flag} takes ${expected}; not ${quote(text)}`);
  };
}

function oneCharacter(text: string, flag: string): string {
  return matching(/^([^"\r\n]|tab)$/, 'one character, or tab')(text, flag) === 'tab' ? '\t' : text;
}

function knownEncoding(text: string, flag: string): string {
  try {
    return new TextDecoder(text).encoding;
  } catch {
    throw wrongCall(`--${flag} takes an encoding such as windows-1252; not ${quote(text)}`);
  }
}

/** For a flag that may be given more than once. */
function gathered(text: string, _flag: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

const format = { argument: 'NAME', read: oneOf(...FORMAT_NAMES) };
const units = Object.keys(TIME_UNITS) as (keyof typeof TIME_UNITS)[];

const FLAGS = {
  format: { ...format, help: 'the format, if the extension does not tell it' },
  from: { ...format, help: 'the format of the input' },
  to: { ...format, help: 'the format to write' },
  dialect: {
    argument: 'NAME',
    read: oneOf(...DIALECTS.keys()),
    help: Array.from(DIALECTS, ([dialect, name]) => `${dialect} (of ${name})`).join(' or '),
  },
  strict: { help: 'hold the input to the letter of its spec' },
  typed: { help: 'read and write JSON in the typed form, which keeps every kind of value' },
  'skip-bad': { help: 'pass over lines that are not JSON, and an end that is cut off' },
  lossy: { help: 'write the nearest value where the target cannot hold one' },
  each: { help: 'write the elements of a top list as records of their own' },
  path: { argument: 'PATH', read: String, help: 'convert only the values at this path' },
  force: { help: 'replace the output file if it exists' },
  'max-depth': { argument: 'N', read: count(0), help: 'the deepest nesting (1000)' },
  'max-digits': { argument: 'N', read: count(20), help: 'the most digits of an integer (100000)' },
  'max-record-bytes': {
    argument: 'N',
    read: count(1),
    help: 'the largest record, row or document, in unpacked bytes',
  },
  delimiter: {
    argument: 'CHAR',
    read: oneCharacter,
    help: 'a character, or tab: of the input if that is a table, and else of the output',
  },
  encoding: {
    argument: 'NAME',
    read: knownEncoding,
    help: 'the code page of input that is not Unicode, such as windows-1252',
  },
  decimal: {
    argument: 'MARK',
    read: oneOf('point', 'comma'),
    help: 'the decimal mark of the input: point or comma',
  },
  header: { help: 'the first row of the input is its header, and there is one table' },
  'no-header': { help: 'the input has no header; or, if that is no table, write none' },
  'no-formula-guard': { help: 'write =1+1 as it is, with no apostrophe before it' },
  skip: { argument: 'N', read: count(0), help: 'how many lines stand above the table' },
  text: { argument: 'NAMES', read: gathered, help: 'columns that are text, with commas between' },
  number: { argument: 'NAMES', read: gathered, help: 'columns that are numbers, even as 007 or $1,200' },
  quote: {
    argument: 'KIND',
    read: oneOf('none', 'double'),
    help: 'none reads quotes as text; double trusts every pair',
  },
  sort: { help: 'put frames in order of time, in memory' },
  time: { argument: 'FIELD', read: String, help: 'the column or key that holds the time of a frame' },
  value: { argument: 'FIELD', read: String, help: 'the column or key that holds its value' },
  'date-order': {
    argument: 'ORDER',
    read: oneOf('dmy', 'mdy', 'ymd'),
    help: 'dmy, mdy or ymd, for dates like 03/04/2024',
  },
  'time-unit': {
    argument: 'UNIT',
    read: oneOf(...units),
    help: `what a bare number counts: ${units.join(', ')}`,
  },
  zone: {
    argument: '+HH:MM',
    read: matching(/^[+-]([01]\d|2[0-3])(:?[0-5]\d)?$/, 'an offset such as +02:00'),
    help: 'the offset of times that have none (UTC)',
  },
  depth: { argument: 'N', read: count(0), help: 'how many levels to show (4)' },
  limit: { argument: 'N', read: count(1), help: 'how many children or records to show (10)' },
  since: { argument: 'TIME', read: String, help: 'leave out frames before this time' },
  until: { argument: 'TIME', read: String, help: 'leave out frames from this time on' },
  every: { argument: 'WIDTH', read: String, help: 'one summary for each window, such as 1h or 15m' },
  follow: { help: 'wait for frames that are appended' },
  dedupe: { help: 'drop a frame that repeats an earlier one exactly' },
  json: { help: 'print JSON Lines' },
  fields: { argument: 'PATHS', read: gathered, help: 'print a map of these paths, with commas between' },
  raw: { help: 'print strings without quotes' },
  pretty: { help: 'indent JSON' },
  count: { help: 'print only the number of matches' },
  paths: { help: 'print the normalized path of each match' },
  shape: { help: 'print a spec for shape(), as JSON' },
  set: {
    argument: 'TARGET=JSON',
    read: gathered,
    help: 'put this value at a path, or at each match of a JSONPath',
  },
  remove: {
    argument: 'TARGET',
    read: gathered,
    help: 'take out the value at a path, or each match of a JSONPath',
  },
  records: { help: "$ is the list of the file's values, even if it has only one" },
} as const satisfies Record<string, Flag>;

export type FlagName = keyof typeof FLAGS;
export type Flags = {
  [Name in FlagName]?: (typeof FLAGS)[Name] extends { read: (...args: never[]) => infer T } ? T : boolean;
};

const READ_TABLE_FLAGS = [
  'delimiter',
  'decimal',
  'encoding',
  'header',
  'no-header',
  'skip',
  'text',
  'number',
  'quote',
] as const;
/** For every command that reads any format. */
export const READ_FLAGS = [
  'dialect',
  'strict',
  'typed',
  ...READ_TABLE_FLAGS,
  'max-depth',
  'max-digits',
  'max-record-bytes',
] as const;
export const TIME_FLAGS = ['date-order', 'time-unit', 'zone'] as const;

/** The flags that the help lists under headings of their own. */
const SECTIONS: Record<string, readonly FlagName[]> = {
  'Flags for CSV and TSV': [...READ_TABLE_FLAGS, 'no-formula-guard'],
  'Flags for times and frames': ['time', 'value', 'sort', ...TIME_FLAGS],
  Limits: ['max-depth', 'max-digits', 'max-record-bytes'],
};

/** The flags of a call with their arguments, in the order in which they were given. */
export type FlagList = readonly { name: string; value: string | undefined }[];

export interface Command {
  /** As in `FILE [PATH]` or `FILE... QUERY`. */
  readonly operands: string;
  readonly summary: string;
  readonly flags: readonly FlagName[];
  /** For the flags that mean something else here. */
  readonly flagHelp?: Partial<Record<FlagName, string>>;
  readonly examples: readonly string[];
  /** The operands that are read as files while standard output is written. Default: the first. */
  inputs?(operands: string[]): string[];
  run(operands: string[], flags: Flags, inOrder: FlagList): Promise<void>;
}

/** Returns `undefined` if help is asked for. */
export function parseCall(
  name: string,
  command: Command,
  args: string[],
): Parameters<Command['run']> | undefined {
  const types = command.flags.map(
    (flag) => [flag, { type: 'read' in FLAGS[flag] ? 'string' : 'boolean' }] as const,
  );
  // Lenient parsing lets an argument start with a minus, as in `--zone -05:00`. The checks follow.
  const { tokens, positionals } = parseArgs({
    args,
    options: Object.fromEntries(types),
    strict: false,
    tokens: true,
  });
  const given = tokens.filter((token) => token.kind === 'option');
  if (given.some(({ rawName }) => rawName === '--help' || rawName === '-h')) return undefined;
  const flags: Record<string, unknown> = {};
  for (const { name: flag, rawName, value, index } of given) {
    if (!command.flags.includes(flag as FlagName)) {
      // `-count` comes as the flags c, o, u, n and t.
      const typed = args[index].split('=')[0];
      const meant = flagMeantBy(typed.replace(/^-+/, ''), command.flags);
      const advice = meant ? `did you mean --${meant}?` : `see insitu ${name} --help`;
      throw wrongCall(`${name} has no flag ${typed}: ${advice}`);
    }
    const { read }: Flag = FLAGS[flag as FlagName];
    if (!read !== (value === undefined) || value?.startsWith('--')) {
      throw wrongCall(`${rawName} takes ${read ? 'an' : 'no'} argument`);
    }
    flags[flag] = read ? read(value!, flag, flags[flag] as never) : true;
  }
  if (flags.header && flags['no-header']) throw wrongCall('give --header or --no-header, not both');
  const operands = command.operands.split(' ');
  const most = command.operands.includes('...') ? Infinity : operands.length;
  if (
    positionals.length < operands.filter((operand) => !operand.startsWith('[')).length ||
    positionals.length > most
  ) {
    throw wrongCall(`expected insitu ${name} ${command.operands}`);
  }
  return [positionals, flags, given];
}

/** `convert` says `--from` where the other commands say `--format`. */
function flagMeantBy(typed: string, flags: readonly FlagName[]): string | undefined {
  const other = typed === 'from' ? 'format' : typed === 'format' ? 'from' : undefined;
  return other && flags.includes(other) ? other : nearestName(typed, flags);
}

export function helpOf(name: string, { operands, summary, flags, flagHelp, examples }: Command): string {
  const lineOf = (flag: FlagName): string => {
    const { argument = '', help }: Flag = FLAGS[flag];
    return `  ${`--${flag} ${argument}`.padEnd(23)}${flagHelp?.[flag] ?? help}`;
  };
  const headingOf = (flag: FlagName): string =>
    Object.keys(SECTIONS).find((heading) => SECTIONS[heading].includes(flag)) ?? 'Flags';
  const sections = ['Flags', ...Object.keys(SECTIONS)].flatMap((heading) => {
    const lines = flags.filter((flag) => headingOf(flag) === heading).map(lineOf);
    return lines.length > 0 ? [`${heading}:`, ...lines, ''] : [];
  });
  const shown = examples.map((example) => `  insitu ${name} ${example}`);
  return [
    `Usage: insitu ${name} ${operands} [flags]`,
    '',
    summary,
    '',
    ...sections,
    'Examples:',
    ...shown,
    '',
  ].join('\n');
}
