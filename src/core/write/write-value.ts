// From JavaScript values to calls on a builder.
import { classOf, isBytes } from '../bytes/bytes';
import { describe, npmBsonClassOf } from '../values/describe';
import { Duration } from '../values/duration';
import { withoutRedundantTag } from '../values/tagged';
import { Timestamp } from '../values/timestamp';
import { Atom, Extension, Fd, Uuid } from '../values/values';
import type { Builder } from './api';

/** What `writeValue` needs of a builder, besides its public methods. */
export interface ValueWriter extends Builder {
  refuse(reason: string): never;
  /** In a format with tags: writes those around a value, and returns what is inside them. */
  writeTags?(value: unknown): unknown;
  /** Writes an instance of another library's class if the format has a type for it, or returns false. */
  writeInstance?(value: unknown): boolean;
}

/** Writes a value that is neither a list nor a map. Returns false if it is not one that a builder has a method for. */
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

/** The reason to give when the engine refuses a string or a buffer as too long. */
export function tooLarge(error: RangeError): string {
  return `the value is too large for this engine (${error.message})`;
}

/**
 * An object with `toJSON` but no properties of its own must be refused, because its data would be lost. Given an
 * object with no properties, this returns the reason for that, or `undefined` if it is just an empty map.
 */
export function hiddenState(value: object): string | undefined {
  const prototype = Object.getPrototypeOf(value) as { toJSON?: unknown } | null;
  if (prototype === Object.prototype || typeof prototype?.toJSON !== 'function') return undefined;
  const name = prototype.constructor?.name || 'a class';
  return `an instance of ${name} has no own property, and would be lost: pass what its toJSON() gives`;
}

/** Whether a value is an object literal, or is like one. This test, unlike `classOf`, makes no garbage. */
function isPlainObject(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === 'object' &&
    value !== null &&
    Object.getPrototypeOf(value) === Object.prototype &&
    Object.prototype.toString.call(value) === '[object Object]'
  );
}

const enum Limit {
  /** Down to this depth, a cycle is found by comparing a container with each one around it. Below it, by a set. */
  ShallowDepth = 32,
  /** A longer array of keys and values is not kept for the next map. */
  KeptEntries = 1024,
}

/** A list or map that is being written. One is kept for each depth and reused, so a write makes no garbage. */
class OpenContainer {
  value: unknown = undefined;
  /** A list itself, or `entries` for a map. The first `length` count, and `next` of them have been written. */
  children: readonly unknown[];
  length = 0;
  next = 0;
  inner: OpenContainer | undefined = undefined;
  readonly depth: number;
  /** A map's keys and values in turn. */
  private entries: unknown[] = [];

  constructor(readonly outer?: OpenContainer) {
    this.children = this.entries;
    this.depth = outer ? outer.depth + 1 : 0;
  }

  /** Starts on the children of a value. Returns false if it is neither a list nor a map. */
  open(builder: ValueWriter, value: unknown): boolean {
    this.length = this.next = 0;
    if (Array.isArray(value)) this.length = value.length;
    else if (isPlainObject(value)) {
      for (const name in value) {
        if (Object.prototype.hasOwnProperty.call(value, name)) this.addEntry(name, value[name]);
      }
    } else if (!this.addEntriesOfInstance(builder, value)) return false;
    this.value = value;
    this.children = Array.isArray(value) ? value : this.entries;
    return true;
  }

  private addEntriesOfInstance(builder: ValueWriter, value: unknown): boolean {
    const type = classOf(value);
    if (type === 'Map') {
      for (const [key, child] of value as Map<unknown, unknown>) this.addEntry(key, child);
    } else if (type === 'Object') {
      const foreign = npmBsonClassOf(value as object);
      if (foreign) {
        builder.refuse(`the class ${foreign} of npm bson has no encoding here, and would be lost as a map`);
      }
      const names = Object.keys(value as object);
      const loss = names.length === 0 && hiddenState(value as object);
      if (loss) builder.refuse(loss);
      for (const name of names) this.addEntry(name, (value as Record<string, unknown>)[name]);
    } else return false;
    return true;
  }

  /** An entry whose value is `undefined` is left out. */
  private addEntry(key: unknown, value: unknown): void {
    if (value === undefined) return;
    this.entries[this.length++] = key;
    this.entries[this.length++] = value;
  }

  /** Lets go of the user's values. */
  close(): void {
    const { entries } = this;
    if (entries.length > Limit.KeptEntries) this.entries = [];
    else if (this.children === entries) for (let i = 0; i < this.length; i++) entries[i] = undefined;
    this.children = this.entries;
    this.value = undefined;
    if (this.depth === Limit.ShallowDepth) this.inner = undefined;
  }
}

/** Writes a value that `encode` does not know, and returns true; or returns false. */
export type WriteOther = (builder: ValueWriter, value: unknown) => boolean;

/** The containers of the last write that succeeded. A write that starts inside another, from a getter, makes its own. */
let idle: OpenContainer | undefined;

/** Writes a whole value. It does not recurse, so no depth can overflow the stack. */
export function writeValue(builder: ValueWriter, root: unknown, writeOther?: WriteOther): void {
  const top = idle ?? new OpenContainer();
  idle = undefined;
  let deepAncestors: Set<unknown> | undefined;
  let current = top;
  for (let value = root; ; value = current.children[current.next++]) {
    value = builder.writeTags ? builder.writeTags(value) : withoutRedundantTag(value);
    const isList = Array.isArray(value);
    if (isList || isPlainObject(value) || !writeLeaf(builder, value, writeOther)) {
      if (isCycle(value, current, deepAncestors)) builder.refuse('the value is a cycle: it contains itself');
      current = current.inner ??= new OpenContainer(current);
      if (!current.open(builder, value)) builder.refuse(`${describe(value)} has no encoding`);
      if (current.depth > Limit.ShallowDepth) (deepAncestors ??= new Set()).add(value);
      if (isList) builder.beginList();
      else builder.beginMap();
    }
    for (; current !== top && current.next === current.length; current = current.outer!) {
      builder.end();
      deepAncestors?.delete(current.value);
      current.close();
    }
    if (current === top) break;
  }
  idle = top;
}

/** Writes a value that has no children to visit, or returns false. */
function writeLeaf(builder: ValueWriter, value: unknown, writeOther: WriteOther | undefined): boolean {
  return writeScalar(builder, value) || !!writeOther?.(builder, value) || !!builder.writeInstance?.(value);
}

/** A cycle that leads from a deep container back to a shallow one is found when it comes round a second time. */
function isCycle(value: unknown, parent: OpenContainer, deepAncestors: Set<unknown> | undefined): boolean {
  if (parent.depth > Limit.ShallowDepth) return deepAncestors!.has(value);
  for (let open = parent; open.outer; open = open.outer) if (open.value === value) return true;
  return false;
}
