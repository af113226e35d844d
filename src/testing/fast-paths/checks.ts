// The shared suite, by the name of each test. A check takes one of `SUBJECTS`, and throws at the first difference.
import assert from 'node:assert/strict';
import { show } from '../show';
import { amid, compareFarOut, comparisonOf } from './comparison';
import { hurried } from './general';
import { SAMPLES, cutInside, damaged, encoded, fitted, fixturesOf, isSound, recordsWith } from './inputs';
import { TRAPS } from './traps';

const range = (length) => Array.from({ length }, (_, i) => i);
const around = (...edges) => edges.flatMap((edge) => [edge - 1, edge, edge + 1]);

/** The last of two records, so that the first has warmed each path. */
const twice = (record) => ({ rows: [record, record] });

function compareAll(compare, sound, inputs) {
  compare(sound);
  for (const bytes of inputs) compare(bytes, sound);
}

/** Whether an offset lies in a header before the first record, or from the last record on. */
function outsideFirst(subject, bytes) {
  const c = subject.module.cursor(bytes, subject.options);
  c.enter();
  c.enter();
  const [start, end] = [c.start(), c.end()];
  return (at) => at < start || at >= end;
}

function compareCuts(subject, record, steps, most?) {
  const compare = comparisonOf(subject, { steps, isBrief: true });
  for (const [depth, wrap] of [
    [0, (inner) => inner],
    [2, (inner) => ({ rows: [record, inner] })],
  ]) {
    compareAll(compare, encoded(subject, wrap(record)), cutInside(subject, wrap, depth, record, most));
  }
}

const FOR_ALL = {
  'each byte of a record is damaged'(subject) {
    // A dialect, or a format without its kernel, has few paths of its own.
    const isVariant = subject.name !== subject.id;
    for (const [i, { record, steps }] of SAMPLES.slice(0, isVariant ? 1 : Infinity).entries()) {
      const sound = encoded(subject, twice(record));
      const inputs = damaged(sound, outsideFirst(subject, sound), isVariant ? 3 : Infinity);
      compareAll(comparisonOf(subject, { steps, isBrief: i !== 2 }), sound, inputs);
    }
  },

  'a strict cursor meets a damaged record'(subject) {
    // A zero in the place of its last byte leaves a number padded.
    const sound = encoded(subject, twice({ k: 300, s: 'x'.repeat(16), n: 300 }));
    const steps = [['n'], ['none']];
    const inputs = damaged(sound, outsideFirst(subject, sound), 2);
    compareAll(comparisonOf(subject, { steps, isBrief: true, strict: true }), sound, inputs);
  },

  'a container ends inside its last child'(subject) {
    for (const { record, steps } of SAMPLES.slice(0, 2)) compareCuts(subject, record, steps);
    const { rows } = twice({ s: 'a', n: 7 });
    const wrap = (inner) => ({ rows: inner });
    const inputs = cutInside(subject, wrap, 1, rows);
    compareAll(comparisonOf(subject, { steps: [['n']] }), encoded(subject, { rows }), inputs);
  },

  'a container ends inside a long header'(subject) {
    for (const first of ['x'.repeat(40), 'x'.repeat(300), range(20)]) {
      compareCuts(subject, { first, k: 1 }, [['k']], 14);
      compareCuts(subject, { first, k: 1 }, [['first']], 14);
    }
  },

  'the input is a fixture, whole or cut short'(subject) {
    const compare = comparisonOf(subject, { steps: [['a'], [1]], isBrief: true });
    for (const bytes of fixturesOf(subject)) {
      compare(bytes);
      compare(bytes.subarray(0, -1));
      if (!isSound(subject, bytes) || subject.isText) continue;
      assert.equal(subject.module.cursor(bytes, subject.options).end(), bytes.length);
    }
  },

  'a record is damaged in an input just below and just above 4 KB'(subject) {
    const compare = comparisonOf(subject, { steps: [['r', 'id'], ['pad']], isBrief: true });
    for (const letters of [300, 4000, 4096]) {
      const sound = encoded(subject, { r: { id: 7, n: 1 }, pad: 'x'.repeat(letters) });
      compareAll(
        compare,
        sound,
        damaged(sound, (at) => at < 32, 2),
      );
    }
  },

  'a value or a key has a size at which its header grows'(subject) {
    const compare = comparisonOf(subject, { steps: [['n'], ['in', 'n'], ['s']], isBrief: true });
    const short = around(10, 16, 24, 32, 100, 126, 256);
    for (const size of [...short, ...around(512, 1000, 2048, 16_382), 17_000, 65_535, 65_536]) {
      const text = 'x'.repeat(size);
      compare(encoded(subject, twice({ s: text, in: { l: [text], n: size }, n: -size })));
      if (size < 300) compare(encoded(subject, twice({ [text]: 1, in: range(size), n: size })));
    }
  },

  'a record is as deep as maxDepth allows, or deeper'(subject) {
    const bytes = encoded(subject, twice({ l: [[1]], k: {}, in: { k: [], n: 1 }, n: 2 }));
    for (const maxDepth of range(6)) comparisonOf(subject, { steps: [['n'], ['in', 'n']], maxDepth })(bytes);
  },

  'there are more keys, rows and levels than the fast paths keep'(subject) {
    const compare = comparisonOf(subject, { steps: [['n'], ['in', 'n'], ['k135']], isBrief: true });
    const wide = Object.fromEntries(range(140).map((i) => [`k${i}`, i]));
    compare(encoded(subject, twice({ ...wide, n: 1 })));
    compare(encoded(subject, { rows: range(600).map((n) => (n % 7 ? { n, k: 1 } : { k: 1 })) }));
    const deep = range(210).reduce((inner, i) => (i % 2 ? [inner] : { in: inner }), 1);
    compare(encoded(subject, twice({ deep, n: 1 })));
  },
};

const FOR_SEQUENCES = {
  'a sequence is cut at each length'(subject) {
    const builder = subject.module.builder({ ...subject.options, sequence: true });
    const [{ record, steps }] = SAMPLES;
    for (const value of [record, record]) builder.value(fitted(value, subject.has));
    const sound = builder.finish();
    const cuts = range(sound.length).map((length) => sound.subarray(0, length));
    compareAll(comparisonOf(subject, { steps, isSequence: true, isBrief: true }), sound, cuts);
    assert.equal([...subject.module.sequence(sound, subject.options).children()].length, 2);
  },
};

const FOR_MAPS = {
  'a search passes over each form of value, and finds it'(subject) {
    const inputs = fixturesOf(subject)
      .filter((bytes) => isSound(subject, bytes))
      .flatMap((bytes) => recordsWith(subject, bytes));
    assert(inputs.length > 10);
    for (const strict of [false, true]) {
      const compare = comparisonOf(subject, { steps: [['n']], isBrief: true, strict });
      for (const bytes of inputs) compare(bytes);
    }
  },

  // `columns` keeps its array from call to call, so only the first long list in a process would fill it.
  'a column is full'(subject) {
    const bytes = encoded(subject, { rows: range(6).map((n) => ({ k: 1, n })) });
    const c = hurried(subject.module.cursor(bytes, subject.options));
    c.find('rows');
    const column = { values: new Float64Array(3), length: 0 };
    const at = c.fillColumn(c.item, c.item.body, subject.library.path('n'), column);
    assert.equal(show([...column.values.subarray(0, column.length)]), show(range(column.length)));
    assert.equal(c.at(column.length) && c.item.entry, at);
  },

  'keys differ in one byte, or in their length'(subject) {
    for (const length of [...range(19), 23, 24, 25, 33, 130]) {
      const name = 'sensor_a_value'.repeat(10).slice(0, length);
      const places = range(length).filter((i) => i < 35 || i > length - 6);
      const others = places.map((i) => `${name.slice(0, i)}b${name.slice(i + 1)}`);
      const rows = [...others, name.slice(1), name.slice(0, -1), `${name}s`].flatMap((other) => [
        { [name]: 1, z: 2 },
        { [other]: 3, z: 4 },
      ]);
      const bytes = encoded(subject, { rows });
      comparisonOf(subject, { steps: [[name], ['z']], isBrief: true })(bytes);
      // The general code compares keys too.
      assert.equal(show(subject.module.decode(amid([0], bytes), subject.options)), show({ rows }));
      const c = subject.module.cursor(bytes, subject.options);
      c.find('rows');
      const { where } = subject.library.columns(c, { where: subject.library.key(name) });
      assert.equal(show([...where]), show(rows.map((row) => row[name] ?? NaN)));
    }
  },
};

export const checksOf = ({ id, has, module }) => ({
  ...FOR_ALL,
  ...(has('map') && FOR_MAPS),
  ...(module.sequence && FOR_SEQUENCES),
  ...TRAPS[id],
});

/** It goes last, since an engine that has met such offsets runs all the rest more slowly. */
export function checkFarOut(subject) {
  const [{ record, steps }] = SAMPLES;
  compareFarOut(subject, encoded(subject, { rows: Array(4).fill(record) }), steps);
}
