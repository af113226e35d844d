import { DecodeError, InsituError, quote } from '../errors';
import { type Key, Step, remembered, toStep } from './step';
import type { EncodedKey } from './encoded-key';

/** Keys and indexes, compiled once. A path works with every format. */
export interface Path {
  /** How many levels `seek` goes down, and so how many `leave` must come back up. */
  readonly length: number;
}

/** The step `[*]`: every child. */
export const WILDCARD = /* @__PURE__ */ new Step(undefined);

export class CompiledPath implements Path {
  readonly length: number;
  /** This route, unless it has a wildcard. One load of it checks an argument of `seek`. */
  readonly direct: CompiledPath | undefined;
  /** The first needle in the format that it was last used with, and in each. */
  encoded: EncodedKey | undefined = undefined;
  readonly encodedKeys: EncodedKey[] = [];

  constructor(readonly steps: readonly Step[]) {
    this.length = steps.length;
    this.direct = steps.includes(WILDCARD) ? undefined : this;
  }
}

/** Compiles steps: a string or a key goes into a map, and a number into a list. */
export function path(...steps: (string | number | Key)[]): Path {
  return new CompiledPath(steps.map((step) => (typeof step === 'number' ? indexStep(step) : toStep(step))));
}

function indexStep(index: number): Step {
  if (Number.isInteger(index) && index >= 0) return new Step(undefined, index);
  throw new InsituError(`expected an index of 0 or more, found ${index}`);
}

/** Compiles `a[0]["b c"]`, `a[*].b`, or a JSON Pointer. The empty text is the value itself. */
export function parsePath(text: string): Path {
  if (typeof text !== 'string') throw new InsituError(`expected a path, found ${typeof text}`);
  return new CompiledPath(text.startsWith('/') ? pointerSteps(text) : dottedSteps(text));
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
  const pattern = /(?:^|\.)([^.[\]"]+)|\[(?:(\d{1,15})|\*|("[^"\\]*(?:\\.[^"\\]*){0,9999}"))\]/y;
  const steps: Step[] = [];
  for (let at = 0; at < text.length; at = pattern.lastIndex) {
    try {
      const [, name, digits, quoted] = pattern.exec(text) as (string | undefined)[];
      if (digits) steps.push(indexStep(Number(digits)));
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

const compilePath = /* @__PURE__ */ remembered(parsePath);

export function toCompiledPath(where: string | Path): CompiledPath {
  return (where instanceof CompiledPath ? where : compilePath(where as string)) as CompiledPath;
}

/** A path that leads to one value. */
export function singlePath(where: string | Path): CompiledPath {
  return (where as CompiledPath | undefined)?.direct ?? compileDirect(where);
}

function compileDirect(where: string | Path): CompiledPath {
  const path = toCompiledPath(where).direct;
  if (path === undefined) throw new InsituError('only select takes a path with [*]');
  return path;
}

/** The path of one key. */
export function toCompiledKey(name: string | Key): CompiledPath {
  const step = toStep(name);
  return (step.alone ??= new CompiledPath([step]));
}
