// Switches for the fast paths. They work on the source and on the built package, where each format has its own
// copy of the base classes.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { materialize } from '../../core/decode/materialize';

/** The members of `FastPaths`. They are read from the contract, so that a new one cannot be forgotten here. */
const FAST_PATHS = readFileSync(join(__dirname, '../../core/wire/contract.ts'), 'utf8')
  .match(/^export interface FastPaths \{$[^]*?^\}/m)[0]
  .match(/(?<=^ {2})\w+(?=[<(])/gm);

/** A method as the class that is nearest to the root has it, among those that define `marker`. */
function original(prototype, name, marker = name) {
  let owner;
  for (; prototype; prototype = Object.getPrototypeOf(prototype)) {
    if (Object.hasOwn(prototype, marker)) owner = prototype;
  }
  return owner?.[name];
}

function withoutFastPaths(own) {
  const findElement = original(own, 'findElement');
  return Object.assign(Object.create(own), {
    ...Object.fromEntries(FAST_PATHS.map((name) => [name, original(own, name)])),
    // These lie below the contract: the end of a value with no length, the usual headers, words, and the decoder.
    findEnd: original(own, 'findEnd', 'scanRest') ?? own.findEnd,
    placeUsual: () => false,
    readUsual: () => false,
    attach(buf) {
      own.attach.call(this, buf);
      this.view = undefined;
    },
    decode(item) {
      return materialize(this, item);
    },
    blank() {
      return switchOff(own.blank.call(this));
    },
    // A list that declares its count answers for an index past it without a look at its elements.
    findElement(list, index, into) {
      return (list.childCount <= 0 || index < list.childCount) && findElement.call(this, list, index, into);
    },
  });
}

const prototypes = new Map();

function switchOff(cursor) {
  const own = Object.getPrototypeOf(cursor);
  if (!prototypes.has(own)) prototypes.set(own, withoutFastPaths(own));
  return Object.setPrototypeOf(cursor, prototypes.get(own));
}

/** Makes a new cursor, and its clones, use the general code alone. */
export const general = (cursor) => switchOff(cursor).reset();

/** Makes a cursor take the fast paths of large inputs, until it is reset onto other bytes. */
export function hurried(cursor) {
  cursor.view ??= new DataView(cursor.buf.buffer, cursor.buf.byteOffset, cursor.buf.length);
  return cursor;
}

/** Runs an action in which `require` loads every module afresh. */
function isolated(action) {
  if (typeof jest !== 'undefined') return jest.isolateModules(action);
  const loaded = { ...require.cache };
  const forget = () => Object.keys(require.cache).forEach((name) => delete require.cache[name]);
  forget();
  action();
  forget();
  Object.assign(require.cache, loaded);
}

/** A second copy of the library, in which the formats with these names have found WebAssembly forbidden. */
export function withoutKernels(names) {
  const { Module } = WebAssembly;
  let library;
  let refusals = 0;
  WebAssembly.Module = function () {
    throw new Error(`refusal ${++refusals}`);
  };
  try {
    isolated(() => {
      // eslint-disable-next-line @typescript-eslint/no-require-imports
      library = { ...require('../..') };
      // The built package loads a part at its first use, which must be in here.
      for (const name of ['columns', 'convert', 'index', 'select', 'view']) assert.throws(library[name]);
      for (const name of names) {
        const { cursor, encode } = (library[name] = { ...library[name] });
        cursor(encode([['x'.repeat(5000)]])).end();
      }
    });
  } finally {
    WebAssembly.Module = Module;
  }
  assert.equal(refusals, names.length, 'each of these formats asks for a kernel');
  return library;
}
