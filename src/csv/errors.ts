import { DecodeError, type DecodeCode, InsituError, quote } from '../core/errors';

/** A text that cannot be read as it stands. Its caller adds the place. */
export class SpellingError extends InsituError {}

/** Is called with one line about a decision that a user might not expect. */
export type OnNote = (note: string) => void;

export function csvError(line: number, reason: string, code: DecodeCode = 'malformed'): DecodeError {
  return new DecodeError('csv', code, 0, reason, `line ${line}`);
}

/** It is reported before any row is, because the user may have wanted the second table and not the first. */
export class SecondTable extends DecodeError {
  constructor(line: number, reason: string) {
    super('csv', 'malformed', 0, reason, `line ${line}`);
  }
}

const NAMES_SHOWN = 30;

export function listed(names: readonly string[]): string {
  const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : '';
  return names.slice(0, NAMES_SHOWN).map(quote).join(', ') + more;
}
