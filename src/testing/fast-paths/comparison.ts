// Holds a format's fast paths to the general code, one input at a time.
import assert from 'node:assert/strict';
import * as insitu from '../..';
import { FORMATS } from '../formats';
import { show } from '../show';
import { general, hurried, withoutKernels } from './general';
import { queriesOf } from './queries';

const WITH_KERNELS = ['json', 'loads'];

function subjectOf({ name, id, options, has, isText }, library) {
  return { name, id, options, has, isText, library, module: library[id] };
}

/** Each variant of each tree format, and each format with a kernel once more without it. */
export const SUBJECTS = FORMATS.map((format) => subjectOf(format, insitu));
const bare = withoutKernels(WITH_KERNELS);
for (const twin of SUBJECTS.filter(({ id }) => WITH_KERNELS.includes(id))) {
  SUBJECTS.push({ ...subjectOf(twin, bare), name: `${twin.name} without its kernel`, twin });
}

/** The same bytes at an odd offset, amid others that a reader which runs over would take for good ones. */
export function amid(around, bytes) {
  const buffer = new Uint8Array(bytes.length + 32);
  for (let i = 0; i < 32; i++) buffer[i] = buffer[buffer.length - 1 - i] = around[i % around.length];
  buffer.set(bytes, 13);
  return buffer.subarray(13, 13 + bytes.length);
}

/** What a query notes, and what it throws. Any error but ours is a fault. */
function logOf(query, open, InsituError) {
  const log = [];
  try {
    query(open(), (value) =>
      log.push(typeof value === 'object' || value === 0 ? show(value) : `${typeof value} ${value}`),
    );
  } catch (error) {
    log.push(
      error instanceof InsituError
        ? `! ${error.name} ${error.code}: ${error.message}`
        : `${FOREIGN} ${error}`,
    );
  }
  return log;
}

const FOREIGN = '! not an InsituError:';

/** Whether two logs agree. A lenient one may go on where the other has met damage. */
function agree(found, wanted, isLenient) {
  if ([found, wanted].some((log) => log.at(-1)?.startsWith(FOREIGN))) return false;
  const isOpen = isLenient && wanted.at(-1)?.startsWith('! DecodeError');
  return (
    (isOpen || found.length === wanted.length) &&
    wanted.every((line, i) => line === found[i] || (isOpen && i === wanted.length - 1))
  );
}

/** Most of the time would go into the stacks of errors that are expected. */
const withoutStacks =
  (action) =>
  (...args) => {
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    try {
      action(...args);
    } finally {
      Error.stackTraceLimit = stackTraceLimit;
    }
  };

/** One way to read. Its cursor serves input after input, as the fast paths start on a second visit to a level. */
function readerOf({ module, library, options }, { isSequence, isBrief, steps, ...more }, prepare?) {
  const queries = queriesOf(library, steps, isBrief);
  const open = (bytes) => module[isSequence ? 'sequence' : 'cursor'](bytes, { ...options, ...more });
  let cursor;
  const start = (bytes) => {
    cursor ??= prepare === general ? general(open(bytes)) : open(bytes);
    cursor.reset(bytes);
    return prepare === hurried ? hurried(cursor) : cursor;
  };
  return {
    names: Object.keys(queries),
    ask: (name, bytes) => logOf(queries[name], () => start(bytes), library.InsituError),
  };
}

/**
 * Gives a function that throws unless each query has the general code's answer for its bytes. A format without
 * its kernel is held to the same with it. `how` has the `steps` of the paths to try, `isSequence`, `isBrief`, and a cursor's
 * options.
 */
export function comparisonOf(subject, how) {
  const reference = subject.twin ? readerOf(subject.twin, how, hurried) : readerOf(subject, how, general);
  const [large, small] = [readerOf(subject, how, hurried), readerOf(subject, how)];
  // Text that a search passes over is checked only for closed strings and brackets that match.
  const isLenient = subject.isText && !subject.twin;
  return withoutStacks((bytes, around = [0x81]) => {
    const [alone, placed] = [bytes.slice(), amid(around, bytes)];
    for (const name of reference.names) {
      const wanted = reference.ask(name, alone);
      // It is in a search that a small input has loops of its own.
      for (const reader of name.startsWith('seek') ? [large, small] : [large]) {
        const found = reader.ask(name, placed);
        if (agree(found, wanted, isLenient)) continue;
        assert.fail(
          `${subject.name} ${show(how)}: ${name} differs on ${bytes.length} bytes: ` +
            `${Buffer.from(bytes.subarray(0, 200)).toString('hex')}\n` +
            `fast:     ${found.slice(-8).join('; ')}\nexpected: ${wanted.slice(-8).join('; ')}`,
        );
      }
    }
  });
}

/** Memory that is never touched costs nothing. */
let far;

/** Throws unless a sound input reads as the general code reads it where it lies across the offset 2^31. */
export function compareFarOut(subject, bytes, steps) {
  const { module, library, options } = subject;
  const queries = queriesOf(library, steps);
  const from = 2 ** 31 - (bytes.length >> 1);
  const input = (far ??= new Uint8Array(2 ** 31 + 4096)).subarray(0, from + bytes.length);
  input.set(bytes, from);
  const [fast, plain] = [module.cursor(bytes, options), general(module.cursor(bytes, options))];
  for (const c of [fast, plain]) {
    const top = from + c.readPreamble();
    c.readPreamble = () => top;
  }
  for (const [name, query] of Object.entries(queries)) {
    const [found, wanted] = [fast, plain].map((c) => logOf(query, () => c.reset(input), library.InsituError));
    assert(agree(found, wanted) && !found.at(-1)?.startsWith('! Decode'), `${name}: ${found} and ${wanted}`);
  }
}
