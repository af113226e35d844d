// The two notations of a path: `a[0]["b c"]`, and JSON Pointer.
import { DecodeError, quote } from '../errors';
import { Step, WILDCARD, numberStep } from './step';

export function stepsOf(text: string): Step[] {
  return text.startsWith('/') ? pointerSteps(text) : dottedSteps(text);
}

function pointerSteps(text: string): Step[] {
  const bad = text.search(/~(?![01])/);
  if (bad >= 0) throw badPath(text, bad, '~0 or ~1');
  const parts = text.slice(1).split('/');
  return parts.map((part) => {
    const index = /^(0|[1-9]\d{0,14})$/.test(part) ? Number(part) : -1;
    return new Step(part.replaceAll('~1', '/').replaceAll('~0', '~'), index);
  });
}

function dottedSteps(text: string): Step[] {
  const pattern = /(?:^|\.)([^.[\]"]+)|\[(?:((?:-(?!0))?\d{1,15})|\*|("[^"\\]*(?:\\.[^"\\]*){0,9999}"))\]/y;
  const steps: Step[] = [];
  for (let at = 0; at < text.length; at = pattern.lastIndex) {
    try {
      const [, name, digits, quoted] = pattern.exec(text) as (string | undefined)[];
      if (digits) steps.push(numberStep(Number(digits)));
      else steps.push(name || quoted ? new Step(name ?? (JSON.parse(quoted as string) as string)) : WILDCARD);
    } catch {
      throw badPath(text, at, '.name, [index], ["key"] or [*]');
    }
  }
  return steps;
}

function badPath(text: string, at: number, expected: string): DecodeError {
  const reason = `expected ${expected}, found ${quote(text.slice(at))}`;
  return new DecodeError('path', 'malformed', at, reason, `line 1, column ${at + 1}`);
}
