// A path of `--fields` that no match has is printed as null, which hides a misspelling. This finds and explains those.
import { DecodeError, quote } from '../../../core/errors';
import type { BaseCursor } from '../../../core/read/cursor';
import type { Step } from '../../../core/search/step';
import { Kind } from '../../../core/values/kind';
import { listed } from '../../../csv/errors';
import { nearestName } from '../../nearest';
import { showPath } from '../../paths';
import { tell } from '../terminal';
import type { Field } from './fields';

const enum Sample {
  /** Names are gathered from this many matches at the start, and then from one in each so many. */
  Matches = 100,
  Names = 1000,
}

/** What is known of a field that has not matched yet. */
interface Search {
  readonly field: Field;
  /** By the number of steps that led to a map, the keys of those maps. */
  readonly names: Set<string>[];
  /** Whether a step that is a name has met a list, and after how many steps. */
  listAt: number | undefined;
}

export class MissingFields {
  private searches: Search[];
  private count = 0;

  constructor(fields: readonly Field[]) {
    this.searches = fields.map((field) => ({ field, names: [], listAt: undefined }));
  }

  /** Looks at one more match, and leaves the cursor where it is. */
  see(cursor: BaseCursor): void {
    if (this.searches.length === 0) return;
    const { item } = cursor;
    this.searches = this.searches.filter(({ field }) => !cursor.followAll(item, field.path));
    if (++this.count > Sample.Matches && this.count % Sample.Matches !== 0) return;
    try {
      for (const search of this.searches) gatherNames(cursor.clone(), search);
    } catch (error) {
      // Damage beside the fields is no reason to fail.
      if (!(error instanceof DecodeError)) throw error;
    }
  }

  tell(): void {
    if (this.count === 0) return;
    for (const search of this.searches) {
      tell(`no match has the field ${quote(search.field.name)}${adviceFor(search)}`);
    }
  }
}

function gatherNames(cursor: BaseCursor, search: Search): void {
  for (const [depth, step] of search.field.path.steps.entries()) {
    const { item } = cursor;
    if (item.kind === Kind.List && step.index < 0) search.listAt = depth;
    if (item.kind === Kind.Map) {
      const names = (search.names[depth] ??= new Set());
      for (let more = cursor.enter(); more && names.size < Sample.Names; more = cursor.next()) {
        const name = cursor.tryText(cursor.keyOf(cursor.item));
        if (name !== undefined) names.add(name);
      }
    }
    const next = cursor.follow(item, step);
    if (!next) return;
    cursor.moveTo(next);
  }
}

function adviceFor({ field, names, listAt }: Search): string {
  const { steps } = field.path;
  const withKey = (key: string, from: number, to: number): string =>
    showPath([...steps.slice(0, from).map(keyOrIndex), key, ...steps.slice(to).map(keyOrIndex)]);
  for (const [from, keys] of names.entries()) {
    for (let to = steps.length; to > from + 1; to--) {
      const dotted = steps
        .slice(from, to)
        .map(({ text }) => text)
        .join('.');
      if (keys?.has(dotted)) return `: a key that has a dot is written ${withKey(dotted, from, to)}`;
    }
  }
  const depth = names.length - 1;
  if (listAt !== undefined && listAt > depth) {
    const list = showPath(steps.slice(0, listAt).map(keyOrIndex));
    return listAt === 0
      ? ': a match is a list, and [*] after the path makes a match of each element'
      : `: ${list} is a list, whose first element is ${list}[0]`;
  }
  if (depth < 0 || names[depth].size === 0) return '';
  const { text } = steps[depth];
  if (names[depth].has(text)) return `: ${withKey(text, depth, steps.length)} has nothing like that in it`;
  const nearest = nearestName(text, names[depth]);
  return nearest === undefined
    ? `: the keys there are ${listed([...names[depth]])}`
    : `: did you mean ${withKey(nearest, depth, depth + 1)}?`;
}

function keyOrIndex({ text, integer }: Step): string | number {
  return integer === undefined ? text : Number(integer);
}
