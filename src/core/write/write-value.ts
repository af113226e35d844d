// From JavaScript values to calls on a builder.
import { classOf, isBytes } from '../bytes/bytes';
import { describe } from '../values/describe';
import { Duration } from '../values/duration';
import { Timestamp } from '../values/timestamp';
import { Atom, Extension, Fd, Uuid } from '../values/values';
import type { Builder } from './api';

/** A builder that can throw with its own path. */
export interface Target extends Builder {
  refuse(reason: string): never;
  /** In a format with tags: writes those around a value, and returns what is inside them. */
  undress?(value: unknown): unknown;
}

/** Writes anything that is no container, or returns false. */
export function writeScalar(builder: Builder, value: unknown): boolean {
  if (typeof value === 'string') builder.string(value);
  else if (typeof value === 'number') {
    if (Number.isSafeInteger(value) && !Object.is(value, -0)) builder.int(value);
    else builder.float(value);
  } else if (typeof value === 'boolean') builder.bool(value);
  else if (typeof value === 'bigint') builder.int(value);
  else if (value === null) builder.null();
  else if (value instanceof Timestamp) builder.timestamp(value.nanos);
  else if (value instanceof Duration) builder.duration(value.nanos);
  else if (value instanceof Uuid) builder.uuid(value.value);
  else if (value instanceof Fd) builder.fd(value.value);
  else if (value instanceof Atom) builder.atom(value.value);
  else if (value instanceof Extension) builder.extension(value.type, value.bytes);
  else if (isBytes(value)) builder.bytes(value);
  else if (classOf(value) === 'Date') builder.timestamp(value as Date);
  else return false;
  return true;
}

/** Why an object with no own property is no empty map, if it has a value that only its `toJSON` can see. */
export function hiddenState(value: object): string | undefined {
  const prototype = Object.getPrototypeOf(value) as { toJSON?: unknown } | null;
  if (prototype === Object.prototype || typeof prototype?.toJSON !== 'function') return undefined;
  const name = prototype.constructor?.name || 'a class';
  return `an instance of ${name} has no own property, and would be lost: pass what its toJSON() gives`;
}

/** A map's keys and values in turn. A property that is `undefined` is left out. */
function childrenOfMap(builder: Target, value: unknown): unknown[] | undefined {
  const children: unknown[] = [];
  const type = classOf(value);
  if (type === 'Map') {
    for (const [name, child] of value as Map<unknown, unknown>) {
      if (child !== undefined) children.push(name, child);
    }
  } else if (type === 'Object') {
    const names = Object.keys(value as object);
    const loss = names.length === 0 && hiddenState(value as object);
    if (loss) builder.refuse(loss);
    for (const name of names) {
      const child = (value as Record<string, unknown>)[name];
      if (child !== undefined) children.push(name, child);
    }
  } else return undefined;
  return children;
}

/** Writes a whole value without recursion. */
export function writeValue(builder: Target, root: unknown): void {
  const ancestors = new Set<unknown>();
  const outer: { container: unknown; children: unknown[]; next: number }[] = [];
  let children = [root];
  let next = 0;
  for (;;) {
    if (next >= children.length) {
      const left = outer.pop();
      if (!left) return;
      builder.end();
      ancestors.delete(left.container);
      ({ children, next } = left);
      continue;
    }
    const value = builder.undress ? builder.undress(children[next++]) : children[next++];
    const isList = Array.isArray(value);
    if (!isList && writeScalar(builder, value)) continue;
    if (ancestors.has(value)) builder.refuse('the value is a cycle: it contains itself');
    const inner = isList ? (value as unknown[]) : childrenOfMap(builder, value);
    if (!inner) return builder.refuse(`${describe(value)} has no encoding`);
    if (isList) builder.beginList();
    else builder.beginMap();
    ancestors.add(value);
    outer.push({ container: value, children, next });
    children = inner;
    next = 0;
  }
}
