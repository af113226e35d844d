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

/** The prototypes of a cursor's classes that define a member, from the format's own class up to the root. */
function definers(prototype, name) {
  const found = [];
  for (; prototype; prototype = Object.getPrototypeOf(prototype)) {
    if (Object.hasOwn(prototype, name)) found.push(prototype);
  }
  return found;
}

/** A method as the class that is nearest to the root has it, among those that define `marker`. */
const original = (prototype, name, marker = name) => definers(prototype, marker).at(-1)?.[name];

/** The quick ways to read a header, which lie below the contract. The general code takes over when they give up. */
export const QUICK_READS = ['readCommonHeader', 'readUsual'];

/**
 * Throws unless each fast path that a cursor has is replaced in its general twin. Returns their names.
 * A reference that is the very code that it checks would let every comparison pass.
 */
export function checkReferences(cursor) {
  const own = Object.getPrototypeOf(cursor);
  const reference = withoutFastPaths(own);
  // The first `findEnd` is a stub in `Reader`, and the second is the general code of `ScanningCursor`.
  const isOverridden = (name) => definers(own, name).length > (name === 'findEnd' ? 2 : 1);
  const names = [
    ...[...FAST_PATHS, 'findEnd'].filter(isOverridden),
    ...QUICK_READS.filter((name) => name in own),
  ];
  for (const name of names) {
    const fast = definers(own, name).slice(
      0,
      name === 'findEnd' ? -2 : QUICK_READS.includes(name) ? undefined : -1,
    );
    assert.equal(typeof reference[name], 'function', `${name} has no reference`);
    assert(!fast.some((prototype) => prototype[name] === reference[name]), `${name} is its own reference`);
  }
  return names;
}

function withoutFastPaths(own) {
  const findElement = original(own, 'findElement');
  return Object.assign(Object.create(own), {
    isGeneral: true,
    ...Object.fromEntries(FAST_PATHS.map((name) => [name, original(own, name)])),
    ...Object.fromEntries(QUICK_READS.map((name) => [name, () => false])),
    // `ScanningCursor` has the general way to find an end. It is known by `scanScalar`, which it is the first to define.
    findEnd: original(own, 'findEnd', 'scanScalar') ?? own.findEnd,
    // Without a view, no key or text is compared a word at a time.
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
      for (const name of ['columns', 'convert', 'index', 'jsonPath', 'select', 'shape', 'view']) {
        assert.throws(library[name]);
      }
      library.path('a');
      for (const name of names) {
        const { cursor, encode } = (library[name] = { ...library[name] });
        cursor(encode([['x'.repeat(5000)]])).end();
      }
      // JSON has two more kernels: one checks, and one picks the fields of a shape.
      library.json.validate('[]');
      library.shape(['int']).read(library.json.cursor('[]'));
    });
  } finally {
    WebAssembly.Module = Module;
  }
  assert.equal(refusals, names.length + 2, 'each kernel has been asked for');
  return library;
}
