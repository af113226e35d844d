// What must hold of shapes, and of the kernels that check JSON, for any bytes.
import assert from 'node:assert/strict';
import { json, shape } from '../..';
import { Limit } from '../../formats/json/check/layout';
import { SUBJECTS } from '../fast-paths/comparison';
import { randomFrom, specFor } from '../shapes';
import { show } from '../show';
import { failed, outcome, parses } from './outcome';

const EVERYTHING = shape('unknown');
const RECORD = { 'id?': 'int | string', 'a?': 'number | date | unknown', 'b?': { 'a?': 'bigint | unknown' } };
const SOME = [shape(RECORD), shape([RECORD]), shape({ ...RECORD, '*': 'cursor' })];

/** `decoded` is the outcome of `decode`. */
export function checkShapes(format, bytes, options, decoded) {
  const whole = outcome(() => EVERYTHING.read(format.cursor(bytes, options)));
  if (!whole.includes('duplicate key')) {
    assert.equal(failed(whole) ? '!' : whole, failed(decoded) ? '!' : decoded);
  }
  for (const some of SOME) outcome(() => typeof some.read(format.cursor(bytes, options)));
}

/** The library in which WebAssembly was forbidden. */
const { library: plain } = SUBJECTS.find(({ id, twin }) => id === 'json' && twin);

/** The data as the second element of a list, or value of a sequence, with the edge of a window somewhere in it. */
function acrossAnEdge(data, isSequence, inside) {
  const filler = 'x'.repeat(Math.max(Limit.Window - inside - 4, 0));
  return Buffer.concat(
    [isSequence ? ` "${filler}"\n` : `["${filler}",`, data, isSequence ? '' : ']'].map((it) =>
      Buffer.from(it),
    ),
  );
}

export function checkJsonKernels(data, options, isSequence, seed) {
  const below = randomFrom(data.reduce((hash, byte) => Math.imul(hash, 31) + byte, seed));
  let spec = RECORD;
  outcome(() => (spec = specFor(json.decode(data), below)));
  const inputs = [[data, isSequence ? [spec] : spec]];
  // A long input costs a hundred short ones.
  if (below(4) === 0) inputs.push([acrossAnEdge(data, isSequence, below(data.length + 1)), 'unknown']);
  for (const [bytes, wanted] of inputs) {
    const [fast, general] = [{ json, shape }, plain].map((library) => {
      const open = () => library.json[isSequence ? 'sequence' : 'cursor'](bytes, options);
      return [
        outcome(() => library.json.validate(bytes, { ...options, sequence: isSequence })),
        outcome(() => library.shape(wanted).read(open())),
      ];
    });
    assert.deepEqual(fast, general, `the kernels and the general code agree on ${show(wanted)}`);
    if (failed(fast[0])) assert.equal(fast[1], fast[0], 'a shape reports damage as validate does');
    if (isSequence || /maxD|surrogate|UTF-16/.test(fast[0])) continue;
    assert.equal(!failed(fast[0]), parses(bytes), 'validate takes what JSON.parse takes');
  }
}
