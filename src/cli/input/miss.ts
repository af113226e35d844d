// How far a path that finds nothing has come, and what is there.
import type { Integer } from '../../core/bytes/numbers';
import { DecodeError, quote } from '../../core/errors';
import type { BaseCursor } from '../../core/read/cursor';
import { CompiledPath } from '../../core/search/path';
import { type Step, WILDCARD } from '../../core/search/step';
import { KIND_NAMES, Kind, isContainer } from '../../core/values/kind';
import { counted } from '../output/terminal';

const KEYS_SHOWN = 12;
/** In how many records the path is tried again. */
const MOST_TRIES = 200;

export class Miss {
  private found: Contents | string | undefined;
  private isWatching = false;
  private depth = -1;
  private tries = 0;

  /** `top` is what to call the place where the path starts. */
  constructor(
    private readonly steps: readonly Step[],
    private readonly top: string,
  ) {}

  /** As in `a is a map with the key "b"`. */
  get text(): string | undefined {
    if (this.found === undefined) return undefined;
    const start = this.steps.slice(0, this.depth);
    const place = start.length === 0 ? this.top : start.map(showStep).join('');
    return `${start.includes(WILDCARD) ? 'the first ' : ''}${place} is ${this.found.toString()}`;
  }

  get isSettled(): boolean {
    return this.depth === this.steps.length - 1 || this.tries >= MOST_TRIES;
  }

  /**
   * Tries one more value, to which `from` steps have led, and keeps the furthest. `look` describes what a start of
   * the other steps leads to, if anything.
   */
  try(look: (start: CompiledPath, next: Step) => string | undefined, from = 0): void {
    const { steps } = this;
    this.tries++;
    for (let depth = steps.length - 1; depth > this.depth && depth >= from; depth--) {
      const found = unlessDamaged(() => look(new CompiledPath(steps.slice(from, depth)), steps[depth]));
      if (found === undefined) continue;
      this.found = found;
      this.depth = depth;
    }
  }

  /** For a value that is too large to hold. `child` is then called for each of its children as they are passed. */
  reach(depth: number, kind: Kind): void {
    this.isWatching = depth > this.depth && depth < this.steps.length;
    if (!this.isWatching) return;
    this.found = new Contents(kind, this.steps[depth]);
    this.depth = depth;
  }

  child(depth: number, key: BaseCursor | undefined): void {
    const { found } = this;
    if (this.isWatching && depth === this.depth && found instanceof Contents) {
      unlessDamaged(() => void found.add(key));
    }
  }
}

/** What lies beside the path is not the search's concern, and so must not make it fail. */
function unlessDamaged(look: () => string | undefined): string | undefined {
  try {
    return look();
  } catch (error) {
    if (error instanceof DecodeError) return undefined;
    throw error;
  }
}

function showStep(step: Step, i: number): string {
  if (step === WILDCARD || step.index >= 0) return `[${step === WILDCARD ? '*' : step.index}]`;
  return /^[^.[\]"\s]+$/.test(step.text)
    ? `${i > 0 ? '.' : ''}${step.text}`
    : `[${JSON.stringify(step.text)}]`;
}

export function describeFor(missed: Step, value: BaseCursor): string {
  const { kind } = value.item;
  const contents = new Contents(kind, missed);
  const cursor = value.clone();
  for (let more = cursor.enter(); more; more = cursor.next()) {
    contents.add(kind === Kind.Map ? cursor.keyCursor() : undefined);
  }
  return contents.toString();
}

/** What a value holds, gathered child by child. The keys that are like the one that was missed come first. */
class Contents {
  private readonly keys: string[] = [];
  private count = 0;

  constructor(
    private readonly kind: Kind,
    private readonly missed: Step,
  ) {}

  add(key: BaseCursor | undefined): void {
    const { keys } = this;
    this.count++;
    if (!key) return;
    const text = key.tryText(key.item);
    if (text?.trim().toLowerCase() === this.missed.text.toLowerCase()) keys.unshift(quote(text));
    else if (keys.length < KEYS_SHOWN) keys.push(text === undefined ? showKey(key) : quote(text));
    keys.length = Math.min(keys.length, KEYS_SHOWN);
  }

  toString(): string {
    const { kind, keys, count } = this;
    const name = KIND_NAMES[kind as number];
    if (!isContainer(kind)) return withArticle(name);
    if (count === 0) return `an empty ${name}`;
    if (kind === Kind.List) return `a list of ${counted(count, 'value')}`;
    const more = count > keys.length ? ` and ${count - keys.length} more` : '';
    return `a map with the key${count > 1 ? 's' : ''} ${keys.join(', ')}${more}`;
  }
}

function showKey(key: BaseCursor): string {
  return key.kind() === 'int' ? String(key.value<Integer>()) : `(${withArticle(key.kind())})`;
}

function withArticle(kind: string): string {
  return kind === 'null' || kind === 'bytes' ? kind : `${/^(fd|[aeio])/.test(kind) ? 'an' : 'a'} ${kind}`;
}
