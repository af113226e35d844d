import { quote } from '../core/errors';
import { bench } from './commands/bench';
import { convert } from './commands/convert';
import { describe } from './commands/describe';
import { edit } from './commands/edit';
import { Exit, Failure, systemCode, systemReason, wrongCall } from './failure';
import { type Command, helpOf, parseCall } from './flags';
import { FORMATS } from './formats';
import { frames } from './commands/frames';
import { get } from './commands/get';
import { inspect } from './commands/inspect';
import { query } from './commands/query';
import { nearestName } from './nearest';
import { refuseOutputAmong } from './output/destination';
import { Sink } from './output/sink';
import { clearProgress, tell } from './output/terminal';
import { validate } from './commands/validate';

/** The build fills this in from package.json. */
declare const VERSION: string;

const COMMANDS: Record<string, Command> = {
  describe,
  get,
  query,
  convert,
  edit,
  validate,
  inspect,
  frames,
  bench,
};

function overview(): string {
  const commands = Object.entries(COMMANDS).map(
    ([name, { operands, summary }]) => `  ${name} ${operands}\n      ${summary}`,
  );
  const formats = FORMATS.map(({ name, extensions }) =>
    `  ${name.padEnd(16)}${extensions.join(' ')}`.trimEnd(),
  );
  return [
    'Usage: insitu COMMAND ... [--help]\n\nReads JSON and binary data where it lies.\n\nCommands:',
    ...commands,
    '\nFormats, and their extensions (- is standard input or output, and .gz may follow):',
    ...formats,
    '\nExample:',
    '  insitu describe quakes.json',
    '  insitu convert quakes.json quakes.bipf',
    "  insitu get quakes.bipf 'features[0].properties.mag'",
    "  insitu query quakes.bipf '$.features[?@.properties.mag > 6].id'",
    '\nExit status: 0; 1 for bad data or no match; 2 for a wrong call.',
  ].join('\n');
}

function print(text: string): void {
  const sink = new Sink();
  sink.line(text.trimEnd());
  sink.flush();
}

async function main([name, ...args]: (string | undefined)[]): Promise<void> {
  if (name === undefined) throw new Failure('expected a command', Exit.WrongCall, overview().split('\n'));
  if (name === '--version' || name === '-v') return print(VERSION);
  if (name === 'help' && args.length > 0) return main([args[0], '--help']);
  if (name === '--help' || name === '-h' || name === 'help') return print(overview());
  if (!Object.hasOwn(COMMANDS, name)) {
    const names = Object.keys(COMMANDS);
    const meant = nearestName(name, names);
    const advice = meant ? `did you mean ${meant}?` : `expected one of ${names.join(', ')}`;
    throw wrongCall(`there is no command ${quote(name)}: ${advice}`);
  }
  const command = COMMANDS[name];
  const call = parseCall(name, command, args as string[]);
  if (!call) return print(helpOf(name, command));
  const [operands] = call;
  refuseOutputAmong(command.inputs?.(operands) ?? operands.slice(0, 1));
  return command.run(...call);
}

function report(error: unknown): Exit {
  // The reader has all that it wants, as `head` does.
  if (systemCode(error) === 'EPIPE') return Exit.Ok;
  if (error instanceof Failure) tell(error.message, error.details);
  else tell(systemCode(error) ? systemReason(error) : error instanceof Error ? error.message : String(error));
  return error instanceof Failure ? error.exit : Exit.Failed;
}

main(process.argv.slice(2)).then(
  () => clearProgress(),
  (error) => (process.exitCode = report(error)),
);
