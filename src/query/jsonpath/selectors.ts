// How each selector finds its nodes. A function here takes the sink of the rest of the query, and returns its own.
import { CompiledPath } from '../../core/search/path';
import { Step, numberStep } from '../../core/search/step';
import { Kind } from '../../core/values/kind';
import type { Item } from '../../core/wire/item';
import { Members, countMembers } from './members';
import { type Run, type NodeSink, isList } from './run';

/** Finds the one node that names and indexes lead to. */
export type Lookup = (run: Run, from: Item) => Item | undefined;
export type Test = (run: Run, current: Item) => boolean;

export function pathOfNames(names: readonly string[]): CompiledPath {
  return new CompiledPath(names.map((name) => new Step(name)));
}

/** Compiles names and indexes into a look-up. Consecutive names become one path, which a format follows in one call. */
export function lookupOf(keys: readonly (string | number)[]): Lookup {
  if (keys.length === 0) return (_run, from) => from;
  const firstIndex = keys.findIndex((key) => typeof key === 'number');
  const count = firstIndex < 0 ? keys.length : firstIndex || 1;
  const head = firstIndex === 0 ? byIndex(keys[0] as number) : byNames(keys.slice(0, count) as string[]);
  if (count === keys.length) return head;
  const rest = lookupOf(keys.slice(count));
  return (run, from) => {
    const node = head(run, from);
    return node && rest(run, node);
  };
}

function byNames(names: readonly string[]): Lookup {
  const path = pathOfNames(names);
  return (run, from) => run.follow(from, path);
}

function byIndex(index: number): Lookup {
  const integerKey = new CompiledPath([numberStep(index)]);
  return (run, from) => {
    if (!isList(from)) return run.findKeys(from, integerKey);
    const place = index < 0 ? countMembers(run, from) + index : index;
    return place >= 0 && run.findElement(from, place) ? from.down : undefined;
  };
}

export function lookupSink(lookup: Lookup, next: NodeSink): NodeSink {
  return (run, node) => {
    const found = lookup(run, node);
    return found === undefined || next(run, found);
  };
}

/** A filter, or with no test a wildcard. */
export function childrenSink(test: Test | undefined, next: NodeSink): NodeSink {
  return (run, node) => {
    if (node.kind === Kind.Map) return eachEntry(run, node, test, next);
    if (!isList(node)) return true;
    const child = run.reader.below(node);
    for (let more = run.first(child); more; more = run.next(child)) {
      if ((test === undefined || test(run, child)) && !next(run, child)) return false;
    }
    return true;
  };
}

function eachEntry(run: Run, map: Item, test: Test | undefined, next: NodeSink): boolean {
  const members = Members.of(run, map);
  const { child } = members;
  let goesOn = true;
  while (goesOn && members.next(run)) goesOn = (test !== undefined && !test(run, child)) || next(run, child);
  members.close();
  return goesOn;
}

export function unionSink(sinks: readonly NodeSink[]): NodeSink {
  if (sinks.length === 1) return sinks[0];
  return (run, node) => {
    for (const sink of sinks) {
      run.visit(node);
      if (!sink(run, node)) return false;
    }
    return true;
  };
}
