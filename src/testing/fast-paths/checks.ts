// The shared suite, by the name of each test. A check takes one of `SUBJECTS`, and throws at the first difference.
import assert from 'node:assert/strict';
import { show } from '../show';
import { amid, comparisonOf } from './comparison';
import { SAMPLES, cutInside, damaged, encoded, fitted } from './inputs';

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

const FOR_ALL = {
  'each byte of a record is damaged'(subject) {
    for (const { record, steps } of SAMPLES) {
      const sound = encoded(subject, twice(record));
      compareAll(comparisonOf(subject, { steps }), sound, damaged(sound, outsideFirst(subject, sound)));
    }
  },

  'a strict cursor meets a damaged record'(subject) {
    const [{ record, steps }] = SAMPLES;
    const sound = encoded(subject, twice(record));
    compareAll(
      comparisonOf(subject, { steps, strict: true }),
      sound,
      damaged(sound, outsideFirst(subject, sound), 2),
    );
  },

  'a container ends inside its last child'(subject) {
    for (const { record, steps } of SAMPLES) {
      const compare = comparisonOf(subject, { steps });
      for (const [depth, wrap] of [
        [0, (inner) => inner],
        [2, (inner) => ({ rows: [record, inner] })],
      ]) {
        compareAll(compare, encoded(subject, wrap(record)), cutInside(subject, wrap, depth, record));
      }
    }
    const { rows } = twice({ s: 'a', n: 7 });
    const wrap = (inner) => ({ rows: inner });
    compareAll(
      comparisonOf(subject, { steps: [['n']] }),
      encoded(subject, { rows }),
      cutInside(subject, wrap, 1, rows),
    );
  },

  'a record is damaged in an input just below and just above 4 KB'(subject) {
    const compare = comparisonOf(subject, { steps: [['r', 'id'], ['pad']] });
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
    const compare = comparisonOf(subject, { steps: [['n'], ['in', 'n'], ['s']] });
    const short = around(10, 16, 24, 32, 100, 126, 256);
    for (const size of [...short, ...around(512, 1000, 2048, 16_382), 65_535, 65_536]) {
      const text = 'x'.repeat(size);
      compare(encoded(subject, twice({ s: text, in: { l: [text], n: size }, n: -size })));
      if (size < 300) compare(encoded(subject, twice({ [text]: 1, in: range(size), n: size })));
    }
  },

  'there are more keys, rows and levels than the fast paths keep'(subject) {
    const compare = comparisonOf(subject, { steps: [['n'], ['in', 'n'], ['k135']] });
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
    compareAll(comparisonOf(subject, { steps, isSequence: true }), sound, cuts);
  },
};

const FOR_MAPS = {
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
      comparisonOf(subject, { steps: [[name], ['z']] })(bytes);
      // The general code compares keys too.
      assert.equal(show(subject.module.decode(amid([0], bytes), subject.options)), show({ rows }));
      const c = subject.module.cursor(bytes, subject.options);
      c.find('rows');
      const { where } = subject.library.columns(c, { where: subject.library.key(name) });
      assert.equal(show([...where]), show(rows.map((row) => row[name] ?? NaN)));
    }
  },
};

export const checksOf = ({ has, module }) => ({
  ...FOR_ALL,
  ...(has('map') && FOR_MAPS),
  ...(module.sequence && FOR_SEQUENCES),
});
