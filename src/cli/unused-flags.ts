// Flags that a command takes, but that do nothing for the formats at hand. They get a note, not an error, so that a
// script may pass the same flags for files of several formats.
import type { FlagName, Flags } from './flags';
import { type Format, holdsFrames } from './formats';
import { tell } from './output/terminal';

interface Rule {
  readonly flags: readonly FlagName[];
  readonly applies: (inputs: readonly Format[], output: Format | undefined) => boolean;
  readonly purpose: string;
}

const isTable = (format: Format | undefined): boolean => !!format?.delimiter;

const RULES: readonly Rule[] = [
  {
    flags: ['decimal', 'encoding', 'skip', 'text', 'number', 'quote'],
    applies: (inputs) => inputs.some(isTable),
    purpose: 'a table that is read',
  },
  {
    flags: ['delimiter', 'header', 'no-header'],
    applies: (inputs, output) => inputs.some(isTable) || isTable(output),
    purpose: 'a table',
  },
  {
    flags: ['no-formula-guard'],
    applies: (_, output) => isTable(output),
    purpose: 'a table that is written',
  },
  {
    flags: ['time', 'value', 'date-order', 'time-unit', 'zone'],
    applies: (inputs, output) => !!output && holdsFrames(output) && !inputs.every(holdsFrames),
    purpose: 'records that become frames',
  },
];

export function tellOfUnusedFlags(given: Flags, inputs: readonly Format[], output?: Format): void {
  for (const { flags, applies, purpose } of RULES) {
    const unused = applies(inputs, output) ? [] : flags.filter((flag) => given[flag] !== undefined);
    for (const flag of unused) tell(`--${flag} has no effect here: it is for ${purpose}`);
  }
}
