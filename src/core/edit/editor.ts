// @per-format
// `edit` and `replace`. An edit has three stages: find-targets.ts builds a tree of changes, patch-maker.ts turns
// that into patches, and patches.ts copies the input around them.
import type { Bytes, Input } from '../bytes/bytes';
import { type Output, destination, withOutput } from '../bytes/output';
import { EncodeError, InsituError, quote } from '../errors';
import { type Options, type Settings, checkOptions, settingsOf } from '../options';
import type { Cursor } from '../read/api';
import type { BaseCursor } from '../read/cursor';
import { internalsOf, isTreeCursor } from '../read/internals';
import { type Path, toCompiledPath } from '../search/path';
import type { Step } from '../search/step';
import { Kind } from '../values/kind';
import { Item } from '../wire/item';
import { RootKind } from '../wire/source';
import type { Edit, EditTarget } from './api';
import { Action, Change, NO_STEPS, Operation } from './change';
import { TargetFinder } from './find-targets';
import { PatchMaker } from './patch-maker';
import type { Patches } from './patches';
import { FIND_TARGETS, type QueryTarget } from './query-target';
import type { EditRules } from './rules';

const enum Most {
  /** Paths are followed by recursion, and this many steps are far from overflowing the stack. */
  Steps = 1000,
}

/** What `edit` does in every format. */
export function editIn(rules: EditRules, cursor: Cursor, options: Options | undefined): Edit {
  const reader = readerOf(rules, cursor);
  // The edit keeps a cursor of its own, so the user's may move on.
  return new Editor(rules, reader.clone(), settingsFor(rules, reader, options));
}

/** What `replace` does in every format: one `set`, whose target is the value under the cursor. */
export function replaceIn(
  rules: EditRules,
  cursor: Cursor,
  value: unknown,
  options: Options | undefined,
): Bytes {
  const reader = readerOf(rules, cursor);
  if (reader.item.kind === Kind.None) throw reader.mismatch(reader.item, 'a value that is no key');
  const settings = settingsFor(rules, reader, options);
  const attempt = (mayRetype: boolean): Bytes =>
    withOutput((out) => {
      const change = changeAtCursor(reader);
      change.take(new Operation(Action.Set, 0, undefined, NO_STEPS, value));
      for (let inner = change; mayRetype && !reader.hasOwnType(inner.item); inner = inner.parent!) {
        inner.parent!.isRewritten = true;
      }
      const maker = new PatchMaker(rules, reader, rules.newBuilder(settings, out));
      return patchedCopy(reader, maker.patchesFor(change), out);
    });
  try {
    return attempt(false);
  } catch (error) {
    // Where a value does not fit its typed container, `replace` writes the container anew, with no type.
    if (error instanceof EncodeError && !reader.hasOwnType(reader.item)) return attempt(true);
    throw error;
  }
}

/** Its members are documented on `Edit`. */
class Editor implements Edit {
  private readonly operations: Operation[] = [];

  constructor(
    private readonly rules: EditRules,
    private readonly reader: BaseCursor,
    private readonly settings: Settings,
  ) {}

  set(target: EditTarget, value: unknown): this {
    return this.add(Action.Set, target, value);
  }

  remove(target: EditTarget): this {
    return this.add(Action.Remove, target, undefined);
  }

  append(target: EditTarget, value: unknown): this {
    return this.add(Action.Append, target, value);
  }

  private add(action: Action, target: EditTarget, value: unknown): this {
    const { operations } = this;
    const query = isQuery(target) ? target : undefined;
    if (typeof target === 'string') rejectQueryText(this.reader, target);
    const steps = query ? NO_STEPS : stepsOf(target as string | Path);
    // A cursor stands for the value that it is on now.
    operations.push(
      new Operation(action, operations.length, query, steps, isTreeCursor(value) ? value.clone() : value),
    );
    return this;
  }

  finish(): Bytes {
    return withOutput((out) => patchedCopy(this.reader, this.makePatches(out), out));
  }

  finishInto(target: Input, offset = 0): number {
    return withOutput((out) => {
      const patches = this.makePatches(out);
      const input = this.reader.buf;
      const size = input.length + patches.growth;
      const bytes = destination(target, offset, size);
      const distance = bytes.byteOffset + offset - input.byteOffset;
      if (bytes.buffer === input.buffer && distance < input.length && -distance < size) {
        throw new InsituError('expected a buffer for the edited copy, found one that overlaps the input');
      }
      patches.apply(input, out.buf, bytes, offset);
      return size;
    });
  }

  private makePatches(out: Output): Patches {
    const { rules, reader } = this;
    reader.checkInput();
    const builder = rules.newBuilder(this.settings, out);
    const start = changeAtCursor(reader);
    new TargetFinder(reader, builder).findAll(start, this.operations);
    return new PatchMaker(rules, reader, builder).patchesFor(start);
  }
}

function isQuery(target: unknown): target is QueryTarget {
  return typeof target === 'object' && target !== null && FIND_TARGETS in target;
}

/**
 * As a path, `$.password` leads through a key named `$`. Where there is no such key, a JSONPath was meant, and a
 * `remove` that found nothing would leave the password in place without a word.
 */
function rejectQueryText(reader: BaseCursor, text: string): void {
  if (!text.startsWith('$.') && !text.startsWith('$[')) return;
  if (reader.item.kind === Kind.Map && reader.clone().find('$')) return;
  throw new InsituError(
    `expected a path, found the text of a JSONPath, ${quote(text)}: pass it to jsonPath(), or write a key named $ as ["$"]`,
  );
}

function stepsOf(target: string | Path): readonly Step[] {
  const { steps, direct } = toCompiledPath(target);
  if (direct === undefined) {
    throw new InsituError('expected a path with no [*]: pass a jsonPath to edit many values');
  }
  if (steps.length > Most.Steps) {
    throw new InsituError(`expected a path of at most ${Most.Steps} steps, found ${steps.length}`);
  }
  return steps;
}

function readerOf({ format }: EditRules, cursor: Cursor): BaseCursor {
  const reader = internalsOf(cursor);
  if (reader.format !== format) {
    throw new InsituError(`expected a cursor on ${format}, found one on ${reader.format}`);
  }
  const isSequence = reader.rootKind === RootKind.Sequence;
  if (reader.rootKind === RootKind.Key || (reader.item.kind === Kind.None && !isSequence)) {
    throw reader.mismatch(reader.item, 'a value that is no key');
  }
  return reader;
}

/** New values are written within the cursor's limits and in its dialect, unless the options say otherwise. */
function settingsFor(rules: EditRules, { settings }: BaseCursor, options: Options | undefined): Settings {
  if (options === undefined && !settings.strict && !settings.sequence) return settings;
  checkOptions(options);
  const { maxDepth, maxDigits, dialect } = { ...settings, ...options };
  return settingsOf({ maxDepth, maxDigits, dialect }, rules.dialect);
}

/** The change for the value under the cursor, inside one for each of its ancestors. */
function changeAtCursor({ item, root }: BaseCursor): Change {
  if (item.kind === Kind.None) {
    // A sequence that has not moved stands for the list of its values.
    const sequence = new Item();
    sequence.copy(root.up);
    sequence.body = root.end;
    return new Change(undefined, sequence);
  }
  const below: Item[] = [];
  for (; item.depth > 0; item = item.up) below.push(item);
  let change = new Change(undefined, item);
  while (below.length > 0) change = change.child(below.pop()!);
  return change;
}

function patchedCopy({ buf }: BaseCursor, patches: Patches, out: Output): Bytes {
  const copy = new Uint8Array(buf.length + patches.growth);
  patches.apply(buf, out.buf, copy, 0);
  return copy;
}
