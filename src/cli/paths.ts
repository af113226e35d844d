// Paths as the command takes them and prints them.
import { DecodeError } from '../core/errors';
import { type CompiledPath, toCompiledPath } from '../core/search/path';
import { wrongCall } from './failure';

export function pathOf(text: string): CompiledPath {
  try {
    // A leading dot is a habit from other tools.
    return toCompiledPath(text.replace(/^\.(?=\[|$)/, ''));
  } catch (error) {
    throw error instanceof DecodeError ? wrongCall(error.message) : error;
  }
}

/** The text that `pathOf` reads as these keys and indexes. */
export function showPath(steps: readonly (string | number)[]): string {
  return steps.reduce<string>((path, step) => withStep(path, step), '');
}

export function withStep(path: string, step: string | number): string {
  const isName = typeof step === 'string' && /^[^.[\]"\s\p{Cc}/,*][^.[\]"\s\p{Cc},]*$/u.test(step);
  return isName ? `${path}${path && '.'}${step}` : `${path}[${JSON.stringify(step)}]`;
}
