// What must hold for edits on any bytes. The first byte of the data chooses the format, and the next four the edits.
import assert from 'node:assert/strict';
import * as insitu from '../..';
import { isMap, lookUp, pathsIn } from '../arbitraries';
import { Refused, editedValue, queryOf } from '../edits';
import { FORMATS } from '../../formats/list';
import { show } from '../show';
import { between, failed, outcome } from './outcome';

const { edit, jsonPath, path } = insitu;

const TREES = FORMATS.filter(({ tree }) => tree);
const ACTIONS = ['set', 'remove', 'append', 'remove'];
const VALUES = [7, [1, [2]], 2 ** 20];
const EDITS = 4;
/** Paths to try where the input is damaged, and so has none that are known. */
const GUESSES = [[], ['a'], ['b', 'a'], [0], [1], [1, 'id'], ['rows', 0]];

/** Seeds for the target, from a function that gives sample documents of a format. */
export function editSamples(samplesOf) {
  return TREES.flatMap(({ name }, number) =>
    samplesOf(name).map((bytes, i) => Uint8Array.of(number, 8 * i, 17 + 8 * i, 44, 27 + i, ...bytes)),
  );
}

function editsFrom(choices, paths, flags) {
  return [...choices].slice(0, 1 + (flags & 3)).map((byte, i) => {
    const isNew = !!(byte & 4);
    const steps = [...paths[(byte >> 3) % paths.length], ...(isNew ? ['new'] : [])];
    const target = flags & (4 << i) && !isNew ? jsonPath(queryOf(steps)) : path(...steps);
    return { action: ACTIONS[byte & 3], steps, target, value: VALUES[(byte + i) % VALUES.length] };
  });
}

/** Whether the model can follow every path: it knows nothing of tags, integer keys or lists of bytes. */
function isModelled(value) {
  return pathsIn(value).every((steps) => {
    const found = lookUp(value, steps);
    const isOpaque = typeof found === 'object' && found !== null && !Array.isArray(found) && !isMap(found);
    return !isOpaque && steps.every((step) => typeof step === 'number' || step.isWellFormed());
  });
}

export function edits(data, flags) {
  if (data.length <= EDITS) return;
  const format = insitu[TREES[data[0] % TREES.length].name];
  const input = between(0, data.subarray(1 + EDITS));
  const options = { maxDepth: 50 };
  let value;
  const isSound = !failed(outcome(() => (value = format.decode(input, options))));
  const hasModel = isSound && isModelled(value);
  const list = editsFrom(data.subarray(1, 1 + EDITS), hasModel ? pathsIn(value) : GUESSES, flags);
  let output;
  const run = (bytes) =>
    outcome(() => {
      const editor = edit(format.cursor(bytes, options));
      for (const { action, target, value } of list) editor[action](target, value);
      return (output = editor.finish());
    });

  const result = run(input);
  assert.equal(run(between(0xfe, input)), result, 'bytes outside the input change nothing');
  assert.equal(Buffer.compare(input, data.subarray(1 + EDITS)), 0, 'the input stays as it was');
  if (isSound && !failed(result)) format.validate(output);
  if (!hasModel) return;
  let expected;
  try {
    expected = editedValue(value, list);
  } catch (error) {
    if (!(error instanceof Refused)) throw error;
    return assert(failed(result), 'an edit with no place is refused');
  }
  if (failed(result)) {
    assert.match(result, /comes twice|container's type|one empty string|as the top value|maxDepth/);
  } else assert.equal(show(format.decode(output)), show(expected), 'the edits on the decoded value agree');
}
