// Generated edits on generated documents, against the same edits on decoded values.
import fc from 'fast-check';
import { EncodeError, KindError, edit, json, jsonPath, path } from '../..';
import { forAll, isMap, keys, lookUp, pathsIn, valuesOf } from '../../testing/arbitraries';
import { Refused, editedValue, queryOf } from '../../testing/edits';
import { FORMATS } from '../../testing/formats';
import { expectSame } from '../../testing/helpers';

const RUNS = 80;

/** Most edits pick a value that exists. Some go on from it, to a key or an index that may not. */
const draftsOf = (format) =>
  fc.array(
    fc.record({
      action: fc.constantFrom('set', 'set', 'remove', 'remove', 'append'),
      pick: fc.nat(),
      further: fc.oneof(fc.constant([]), fc.array(fc.oneof(keys, keys, fc.nat(6)), { maxLength: 2 })),
      isCareful: fc.nat(15).map((n) => n > 0),
      asQuery: fc.boolean(),
      value: valuesOf(format),
    }),
    { maxLength: 14, size: 'max' },
  );

/** A careful edit is one that can be made, so that most lists of edits are not refused. */
function editsOn(tree, drafts, format) {
  const all = pathsIn(tree);
  return drafts.flatMap(({ action, pick, further, isCareful, asQuery, value }) => {
    const fitting = all.filter((steps) =>
      action === 'append' ? Array.isArray(lookUp(tree, steps)) : steps.length > 0,
    );
    const choices = isCareful ? fitting : all;
    if (choices.length === 0) return [];
    const start = choices[pick % choices.length];
    const isInMap = isMap(lookUp(tree, start));
    // An index is also an integer key, which the model does not have.
    if ((isInMap && format.hasIntegerKeys) || isCareful) {
      further = further.filter((step) => typeof step === 'string');
    }
    if (isCareful && !isInMap) further = [];
    const steps = [...start, ...further];
    return {
      action,
      steps,
      value,
      target: asQuery && further.length === 0 ? jsonPath(queryOf(steps)) : path(...steps),
    };
  });
}

const finish = (cursor, edits) =>
  edits.reduce((e, { action, target, value }) => e[action](target, value), edit(cursor)).finish();

/** What the model makes of the edits, or the class of the error that is due. */
function outcomeOf(tree, edits, format) {
  try {
    const value = editedValue(tree, edits);
    return { value, bytes: format.encode(value) };
  } catch (error) {
    if (error instanceof Refused || error instanceof EncodeError) return { error };
    throw error;
  }
}

const treesOf = (format) => fc.array(valuesOf(format), { minLength: 2, maxLength: 4 });

test.each(FORMATS)('$name: edits give the bytes that encode gives for the edited value', (format) => {
  let made = 0;
  forAll(
    [treesOf(format), draftsOf(format)],
    (tree, drafts) => {
      const edits = editsOn(tree, drafts, format);
      const input = format.encode(tree);
      const { value, bytes, error } = outcomeOf(tree, edits, format);
      // In BSON the value lies in a box, from which it can be removed.
      if (
        format.box.length > 0 &&
        edits.some(({ action, steps }) => action === 'remove' && steps.length === 0)
      ) {
        return;
      }
      const run = () => finish(format.cursor(input), edits);
      if (error) return expect(run).toThrow(error instanceof Refused ? KindError : EncodeError);
      const output = run();
      made++;
      expectSame(format.decode(output, { strict: true }), value);
      expect(Buffer.compare(input, format.encode(tree))).toBe(0);
      // An object puts the key "0" first, wherever it was added. New SPL lists have lengths.
      if (format.options?.canonical) return;
      if (edits.some(({ steps }) => steps.includes('0'))) expect(output.length).toBe(bytes.length);
      else expect(Buffer.compare(output, bytes)).toBe(0);
    },
    RUNS,
  );
  expect(made).toBeGreaterThan(RUNS / 2);
});

/** JSON that no writer of ours would give: white space of every kind, escapes in keys, and numbers such as 1.50. */
function untidy(value, seed) {
  const space = () => ['', ' ', '\n  ', '\t', '\r\n'][(seed = (seed * 48271) % 2147483647) % 5];
  const key = (text) => JSON.stringify(text).replace('a', space() ? 'a' : '\\u0061');
  const print = (x) => {
    if (Array.isArray(x)) return `[${x.map(padded).join()}${space()}]`;
    if (!isMap(x)) return x === 1.5 ? '1.50' : Buffer.from(json.encode(x)).toString();
    const entries = Object.entries(x).map(
      ([name, child]) => `${space()}${key(name)}${space()}:${padded(child)}`,
    );
    return `{${entries.join()}${space()}}`;
  };
  const padded = (x) => space() + print(x) + space();
  return padded(value);
}

test('untidy JSON stays valid, and every value that no edit touches keeps its text', () => {
  const format = FORMATS.find(({ name }) => name === 'json');
  forAll(
    [treesOf(format), draftsOf(format), fc.integer({ min: 1, max: 1e6 })],
    (values, drafts, seed) => {
      const tree = [...values, { a: 1.5 }];
      const edits = editsOn(tree, drafts, format);
      const { value, error } = outcomeOf(tree, edits, format);
      if (error) return;
      const input = untidy(tree, seed);
      const output = Buffer.from(finish(json.cursor(input), edits)).toString();
      expectSame(json.decode(output), value);
      for (const steps of pathsIn(tree)) {
        const isRelated = (other) => other.slice(0, steps.length).every((step, i) => step === steps[i]);
        if (edits.some((one) => isRelated(one.steps))) continue;
        const c = json.cursor(input);
        c.seek(path(...steps));
        expect(output).toContain(Buffer.from(c.raw()).toString());
      }
    },
    2 * RUNS,
  );
});
