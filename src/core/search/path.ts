// Keys and paths, compiled once. They work with every format.
import { narrow } from '../bytes/numbers';
import { InsituError } from '../errors';
import { misuse } from '../values/describe';
import { type KeyHeader, EncodedKey } from './encoded-key';
import { stepsOf } from './path-text';
import { CompileCache } from './compile-cache';
import { Step, WILDCARD, numberStep } from './step';

/** Only the types have this property, so that no plain object passes for a key or a path. */
declare const COMPILED: unique symbol;

/** A map key, compiled once by `key`. It works with every format. */
export interface Key {
  /** The text of the key, or the digits of an integer key. */
  readonly text: string;
  readonly [COMPILED]: 'key';
}

/** Keys and indexes, compiled once by `path` or `parsePath`. A path works with every format. */
export interface Path {
  /** How many levels `seek` goes down, and so how many `leave` must come back up. */
  readonly length: number;
  readonly [COMPILED]: 'path';
}

/** Whatever names one key. */
export type KeyLike = string | number | bigint | Key;

export class CompiledPath implements Path {
  declare readonly [COMPILED]: 'path';
  readonly length: number;
  /**
   * This path itself, or `undefined` if it has a wildcard. By reading this one field, `seek` checks both that its
   * argument is a path and that the path leads to one value.
   */
  readonly direct: CompiledPath | undefined;
  /** The format that the path was last used with. `lastUsed` has its encoding of the keys, and `encodings` every format's. */
  private header: KeyHeader | undefined = undefined;
  private lastUsed: EncodedKey | undefined = undefined;
  private encodings: Map<KeyHeader, EncodedKey> | undefined = undefined;

  constructor(
    readonly steps: readonly Step[],
    /** A key is a path of one step that has a text. One class for both keeps the hot code to one shape. */
    readonly text: string | undefined = undefined,
  ) {
    this.length = steps.length;
    this.direct = steps.includes(WILDCARD) ? undefined : this;
  }

  /** The first key as a format encodes it, with the others linked behind it. It is `undefined` if any step is no text. */
  encoded(header: KeyHeader): EncodedKey | undefined {
    return this.header === header ? this.lastUsed : this.encode(header);
  }

  private encode(header: KeyHeader): EncodedKey | undefined {
    let first = this.encodings?.get(header);
    if (first === undefined && this.steps.every(({ size }) => size >= 0)) {
      for (let i = this.length - 1; i >= 0; i--) first = new EncodedKey(header, this.steps[i], first);
      if (first !== undefined) (this.encodings ??= new Map()).set(header, first);
    }
    this.header = header;
    return (this.lastUsed = first);
  }
}

/**
 * Compiles a key for `find`, `get`, `keyEquals`, `equals` and a builder's `key`.
 *
 * @example
 * json.cursor('{"a.b": 1}').get(key('a.b')); // 1
 */
export function key(text: string): Key;
/** Compiles an integer key, as maps in CBOR and MessagePack often have. */
export function key(integer: number | bigint): Key;
export function key(name: string | number | bigint): Key {
  return compileKey(name) as unknown as Key;
}

function compileKey(name: unknown): CompiledPath {
  const step = typeof name === 'string' ? new Step(name) : new Step(undefined, -1, integerOf(name));
  return new CompiledPath([step], step.text);
}

function integerOf(name: unknown): number | bigint {
  if (typeof name === 'bigint' || Number.isInteger(name)) return narrow(BigInt(name as number));
  throw misuse('a string or a whole number as a key', name);
}

/**
 * Compiles a path from its steps. A string or a key selects an entry of a map. A number selects an element of a
 * list, or an integer key of a map.
 *
 * @example
 * json.cursor('{"tags": ["a", "b"]}').get(path('tags', 1)); // 'b'
 *
 * @throws `InsituError` if a step is no string, key or whole number.
 */
export function path(...steps: (string | number | Key)[]): Path {
  const compiled = steps.map((step) =>
    typeof step === 'number' ? numberStep(integerOf(step)) : toStep(step),
  );
  return new CompiledPath(compiled);
}

/**
 * Compiles the text of a path, such as `a[0]["b c"]`, or a JSON Pointer such as `/a/0`. The empty text is the value
 * itself. `[*]` is every child, which only `select` takes. A negative number, as in `[-2]`, is an integer key of a
 * map, and never counts from the end of a list.
 *
 * @example
 * json.cursor('{"a": [{"b c": 1}]}').get(parsePath('a[0]["b c"]')); // 1
 *
 * @throws `DecodeError`, which names the column, if the text is no path.
 */
export function parsePath(text: string): Path {
  return compileText(text);
}

function compileText(text: unknown): CompiledPath {
  if (typeof text !== 'string') throw misuse('a path', text);
  return new CompiledPath(stepsOf(text));
}

const keys = /* @__PURE__ */ new CompileCache(compileKey);
const paths = /* @__PURE__ */ new CompileCache(compileText);

export function isKey(value: unknown): value is CompiledPath {
  return value instanceof CompiledPath && value.text !== undefined;
}

/** The path of one key. */
export function toKeyPath(name: KeyLike): CompiledPath {
  return typeof name === 'object' && isKey(name) ? name : keys.get(name);
}

export function toStep(name: KeyLike): Step {
  return toKeyPath(name).steps[0];
}

export function toCompiledPath(where: string | Path | Key): CompiledPath {
  return where instanceof CompiledPath ? where : paths.get(where);
}

/** A path that leads to one value. */
export function singlePath(where: string | Path | Key): CompiledPath {
  const compiled = typeof where === 'string' ? paths.get(where) : (where as CompiledPath | undefined);
  return compiled?.direct ?? refuse(where);
}

function refuse(where: unknown): never {
  if (typeof where !== 'string' && !(where instanceof CompiledPath)) throw misuse('a path', where);
  throw new InsituError('only select takes a path with [*]');
}
