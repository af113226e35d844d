// What `--set` and `--remove` say.
import type { Edit } from '../../core/edit/api';
import { DecodeError, quote } from '../../core/errors';
import type { BaseCursor } from '../../core/read/cursor';
import { internalsOf } from '../../core/read/internals';
import { CompiledPath } from '../../core/search/path';
import { type Step, WILDCARD } from '../../core/search/step';
import { toJson } from '../../json';
import { readJson } from '../../json/reader';
import { type JsonPath, jsonPath } from '../../query';
import { EjsonReader } from '../ejson/read';
import { Failure, wrongCall } from '../failure';
import type { FlagList } from '../flags';
import { JSON_TREE } from '../formats';
import { holdInAny } from '../input/holders';
import type { JsonCursor } from '../input/json-text';
import { tell } from '../output/terminal';
import { pathOf } from '../paths';

type Target = CompiledPath | JsonPath;

/** The form of JSON that the values of `--set` are in. */
type JsonForm = 'plain' | 'typed' | 'extended';

interface Instruction {
  /** As it was typed, for messages. */
  readonly text: string;
  readonly target: Target;
  /** Missing for `--remove`. */
  readonly value: BaseCursor | undefined;
}

export class Instructions {
  private readonly all: readonly Instruction[];
  /** Those that have changed nothing so far. A `--set` at a path always does something. */
  private unmatched: readonly Instruction[];

  constructor(flags: FlagList, form: JsonForm) {
    this.all = flags.flatMap(({ name, value: text = '' }) => {
      if (name === 'set') return [parseSet(text, form)];
      return name === 'remove'
        ? [{ text: `--remove ${text}`, target: targetOf(text), value: undefined }]
        : [];
    });
    if (this.all.length === 0) throw wrongCall('edit needs --set TARGET=JSON or --remove TARGET');
    this.unmatched = this.all.filter(({ target, value }) => !value || !(target instanceof CompiledPath));
  }

  /** `edit` is one that starts at the cursor. Returns the cursor's whole input with the changes. */
  apply(cursor: BaseCursor, edit: Edit): Uint8Array {
    if (this.unmatched.length > 0) {
      this.unmatched = this.unmatched.filter(({ target }) => !isIn(cursor, target));
    }
    for (const { target, value } of this.all) {
      if (value) edit.set(target, value);
      else edit.remove(target);
    }
    return edit.finish();
  }

  /** A misspelt target would otherwise leave a secret in place without a word. */
  tellOfUnmatched(): void {
    for (const { text } of this.unmatched) tell(`${text} matched nothing`);
  }

  /** The library drops an edit inside a value that is replaced or removed, as in `--set a={} --set a.b=1`. */
  tellOfDropped(): void {
    for (const inner of this.all) {
      const outer = this.all.find(({ target }) => isInside(inner.target, target));
      // What is removed from a removed value is gone, as was asked.
      if (!outer || (!inner.value && !outer.value)) continue;
      tell(`${inner.text} has no effect: it is inside the target of ${outer.text}`);
    }
  }
}

function isInside(inner: Target, outer: Target): boolean {
  if (!(inner instanceof CompiledPath && outer instanceof CompiledPath)) return false;
  return outer.length < inner.length && outer.steps.every(({ text }, i) => text === inner.steps[i].text);
}

function isIn(cursor: BaseCursor, target: Target): boolean {
  return target instanceof CompiledPath
    ? !!cursor.followAll(cursor.item, target)
    : target.paths(cursor).length > 0;
}

/** Both sides may have an `=` of their own, so each is tried until it has a target before it and JSON after it. */
function parseSet(text: string, form: JsonForm): Instruction {
  let failure;
  for (const { index } of text.matchAll(/=/g)) {
    let target;
    try {
      target = targetOf(text.slice(0, index));
      return {
        text: `--set ${text.slice(0, index)}`,
        target,
        value: valueOf(text.slice(index + 1), form),
      };
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      if (target) failure = error;
      else failure ??= error;
    }
  }
  throw failure ?? wrongCall(`--set takes TARGET=JSON; not ${quote(text)}`);
}

function targetOf(text: string): Target {
  if (text === '') throw wrongCall('a target is empty: $ stands for the whole record');
  try {
    if (text.startsWith('$')) return jsonPath(text);
    const path = pathOf(text);
    return path.direct ?? jsonPath(`$${path.steps.map(selectorOf).join('')}`);
  } catch (error) {
    throw error instanceof DecodeError ? wrongCall(error.message) : error;
  }
}

/** `edit` takes no path with `[*]`, so such a path becomes a JSONPath. */
function selectorOf(step: Step): string {
  return step === WILDCARD ? '[*]' : `[${step.index >= 0 ? step.index : JSON.stringify(step.text)}]`;
}

function valueOf(text: string, form: JsonForm): BaseCursor {
  const [json, bytes] = [JSON_TREE.entry, Buffer.from(text)];
  try {
    json.validate(bytes);
    if (form === 'extended') return extendedValueOf(text);
    if (form === 'typed') return holdInAny((builder) => readJson(bytes, builder, { typed: true }), {}, true);
    // The text is copied into JSON as it is, and a line break would split a record of JSON Lines.
    return internalsOf(json.cursor(/[\r\n]/.test(text) ? Buffer.from(toJson(json.cursor(bytes))) : bytes));
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    const advice = `a string needs quotes that the shell leaves alone, as in --set 'name="Bo"'`;
    throw wrongCall(`--set takes JSON after the =, and ${quote(text)} is none (${error.reason}): ${advice}`);
  }
}

/** Extended JSON has only documents at the top, so the value is read as the one entry of a document. */
function extendedValueOf(text: string): BaseCursor {
  const document = JSON_TREE.entry.cursor(Buffer.from(`{"value":${text}}`));
  try {
    const cursor = new EjsonReader({}).read(document as JsonCursor);
    cursor.enter();
    return cursor;
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    throw wrongCall(`--set takes Extended JSON here, and ${quote(text)} is none (${error.reason})`);
  }
}
