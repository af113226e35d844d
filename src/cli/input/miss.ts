// How far a path that finds nothing has come, and what is there.
import type { Integer } from '../../core/bytes/numbers';
import { DecodeError, quote } from '../../core/errors';
import type { BaseCursor } from '../../core/read/cursor';
import { CompiledPath } from '../../core/search/path';
import { type Step, WILDCARD } from '../../core/search/step';
import { Kind } from '../../core/values/kind';
import { counted } from '../output/terminal';

const KEYS_SHOWN = 12;
/** In how many records the path is tried again. */
const MOST_TRIES = 200;

export class Miss {
  /** As in `a is a map with the key "b"`. */
  text: string | undefined;
  private depth = -1;
  private tries = 0;

  /** `top` is what to call the place where the path starts. */
  constructor(
    private readonly steps: readonly Step[],
    private readonly top: string,
  ) {}

  get isSettled(): boolean {
    return this.depth === this.steps.length - 1 || this.tries >= MOST_TRIES;
  }

  /** Tries one more record, and keeps the furthest. `look` describes what a start of the path leads to, if anything. */
  try(look: (start: CompiledPath, next: Step) => string | undefined): void {
    const { steps } = this;
    this.tries++;
    for (let depth = steps.length - 1; depth > this.depth; depth--) {
      const start = steps.slice(0, depth);
      const found = unlessDamaged(() => look(new CompiledPath(start), steps[depth]));
      if (found === undefined) continue;
      const place = depth === 0 ? this.top : start.map(showStep).join('');
      this.text = `${start.includes(WILDCARD) ? 'the first ' : ''}${place} is ${found}`;
      this.depth = depth;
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

/** The keys that are like the one that was missed come first. */
export function describeFor(missed: Step, value: BaseCursor): string {
  const { kind } = value.item;
  if (kind !== Kind.Map && kind !== Kind.List) return withArticle(value.kind());
  const cursor = value.clone();
  const keys: string[] = [];
  let count = 0;
  for (let more = cursor.enter(); more; more = cursor.next(), count++) {
    if (kind === Kind.List) continue;
    const key = cursor.keyOf(cursor.item);
    const text = cursor.tryText(key);
    if (text?.trim().toLowerCase() === missed.text.toLowerCase()) keys.unshift(quote(text));
    else if (keys.length < KEYS_SHOWN) keys.push(text === undefined ? showKey(cursor) : quote(text));
    keys.length = Math.min(keys.length, KEYS_SHOWN);
  }
  if (count === 0) return `an empty ${value.kind()}`;
  if (kind === Kind.List) return `a list of ${counted(count, 'value')}`;
  const more = count > keys.length ? ` and ${count - keys.length} more` : '';
  return `a map with the key${count > 1 ? 's' : ''} ${keys.join(', ')}${more}`;
}

function showKey(cursor: BaseCursor): string {
  const key = cursor.keyCursor();
  return key.kind() === 'int' ? String(key.value<Integer>()) : `(${withArticle(key.kind())})`;
}

function withArticle(kind: string): string {
  return kind === 'null' || kind === 'bytes' ? kind : `${/^(fd|[aeio])/.test(kind) ? 'an' : 'a'} ${kind}`;
}
