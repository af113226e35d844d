// Buffers that grow, shrink or are transferred while something reads them.
import * as insitu from '..';
import * as dropIn from '../compat/bipf';
import { FORMATS, WITH_SEQUENCES } from '../testing/formats';
import { PADDING, expectSame, joined } from '../testing/helpers';

const { bipf, columns, convert, enterRange, index, replace, split, tmframe, toJson, view } = insitu;

/** A view that follows the length of its buffer. */
function resizable(bytes, Memory = ArrayBuffer) {
  const copy = new Uint8Array(new Memory(bytes.length, { maxByteLength: 1 << 16 }));
  copy.set(bytes);
  return copy;
}

function rewrite(bytes, content) {
  if (bytes.buffer.grow) bytes.buffer.grow(content.length);
  else bytes.buffer.resize(content.length);
  bytes.set(content);
}

const detach = ({ buffer }) => structuredClone(buffer, { transfer: [buffer] });
const LOSSES = [
  ['detached', detach],
  ['shrunk', ({ buffer }) => buffer.resize(2)],
];

/** Each takes a cursor on a list of lists, and returns the read that comes after the change. */
const READS = {
  ...Object.fromEntries(
    ['end', 'enter', 'count', 'raw', 'value'].map((name) => [name, (c) => () => c[name]()]),
  ),
  at: (c) => () => c.at(1),
  get: (c) => () => c.get('[1][0]'),
  seek: (c) => () => c.seek('[1][0]'),
  find: (c) => () => c.find('a'),
  clone: (c) => () => c.clone().value(),
  next: (c) => (c.enter(), () => c.next()),
  number: (c) => (c.seek('[0][0]'), () => c.number()),
  bigint: (c) => (c.seek('[0][0]'), () => c.bigint()),
  patch: (c) => (c.seek('[0][0]'), () => c.patch(1)),
  string: (c) => (c.seek('[1][1]'), () => c.string()),
  bytes: (c) => (c.seek('[1][1]'), () => c.bytes()),
  equals: (c) => (c.seek('[1][1]'), () => c.equals('a')),
  children: (c) => () => Array.from(c.children(), (child) => child.start()),
  'a step of children': (c) => {
    const children = c.children();
    return (children.next(), () => children.next().done);
  },
  columns: (c) => () => columns(c, { n: '[0]' }),
  convert: (c) => () => convert(c, bipf.builder()),
  toJson: (c) => () => toJson(c),
  replace: (c) => () => replace(c, 1)[0],
  split: (c) => () => split(c, 2),
  enterRange: (c) => enterRange.bind(null, c, split(c, 2)[0]),
  index: (c) => () => index(c).length,
  'an index': (c) => index(c).at.bind(index(c), c, 1),
  select: (c) => () => insitu.select(['[1][0]']).each(c, () => {}),
  view: (c) => () => view(c)[1][0],
  'a view': (c) => Reflect.get.bind(null, view(c)[1], 0),
};

/** These throw for the bytes before they look at the kind of value. */
const OTHER_READS = 'bool timestamp duration uuid fd atom extensionType keyString keyCursor keyEquals';

const CASES = FORMATS.flatMap((format) =>
  ['short', PADDING].map((text) => ({ format, text, size: text.length })),
);

describe.each(CASES)('$format.name, with a text of $size bytes', ({ format, text }) => {
  const encoded = format.encode([
    [1, 'a'],
    [2, text],
  ]);

  test.each(LOSSES)('says of every read that the buffer has %s', (word, lose) => {
    const others = OTHER_READS.split(' ').map((name) => [name, (c) => () => c[name]('a')]);
    for (const [name, prepare] of [...Object.entries(READS), ...others]) {
      const bytes = resizable(encoded);
      const read = prepare(format.cursor(bytes));
      lose(bytes);
      expect([name, outcome(read)]).toEqual([name, expect.stringMatching(`^InsituError.*${word}`)]);
    }
  });

  test.each(LOSSES)('takes no view whose bytes have %s for an empty one', (word, lose) => {
    const bytes = resizable(encoded).subarray(0, encoded.length);
    const cursor = format.cursor(bytes);
    lose(bytes);
    for (const use of [format.cursor, format.decode, format.validate, () => cursor.reset()]) {
      expect(() => use(bytes)).toThrow(word);
    }
    expect(() => format.encode([bytes])).toThrow(word);
  });

  test.each([ArrayBuffer, SharedArrayBuffer])('reads on when a %p grows', (Memory) => {
    for (const [name, prepare] of Object.entries(READS)) {
      const bytes = resizable(encoded, Memory);
      const read = prepare(format.cursor(bytes));
      rewrite(bytes, joined(encoded, new Uint8Array(5000)));
      expect([name, outcome(read)]).toEqual([name, outcome(prepare(format.cursor(encoded.slice())))]);
    }
  });

  test('reads what the buffer holds after a reset', () => {
    const bytes = resizable(encoded);
    const cursor = format.cursor(bytes);
    for (const [i, pad] of [PADDING + PADDING, PADDING, 'a', PADDING].entries()) {
      const content = format.encode([[pad], [i, 'é'.repeat(40)]]);
      rewrite(bytes, content);
      expect(cursor.reset(i % 2 ? bytes : undefined).get('[1][0]')).toBe(i);
      expectSame(cursor.value(), format.decode(content));
    }
  });
});

function outcome(read) {
  try {
    return read();
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
}

test.each(WITH_SEQUENCES)('a sequence of $name has the appended values after a reset', (format) => {
  const first = format.builder({ sequence: true }).value([PADDING]).value([1]);
  const bytes = resizable(first.finish());
  const cursor = format.sequence(bytes);
  rewrite(bytes, first.value([2]).finish());
  expect(Array.from(cursor.reset().children(), (child) => child.count())).toEqual([1, 1, 1]);
});

describe('TMFRAME', () => {
  const write = () => tmframe.builder().float(0n, 1).pair(8n, 2, 3).event(16n, 14, '{}').float(24n, 4);
  const after = (steps, name) => (bytes) => {
    const cursor = tmframe.cursor(bytes);
    for (let i = 0; i < steps; i++) cursor.next();
    return () => cursor[name]();
  };
  const inSeries =
    (name, ...args) =>
    (bytes) => {
      const series = tmframe.series(bytes);
      return () => series[name](...args);
    };
  const reads = [
    ...[0, 1, 2].map((steps) => after(steps, 'next')),
    ...['time', 'timeMs', 'v0', 'v1', 'v1Number'].map((name) => after(2, name)),
    ...['evtnum', 'payload', 'text', 'json'].map((name) => after(3, name)),
    ...['lastBefore', 'firstAtOrBefore', 'windows'].map((name) => inSeries(name, 80n)),
    ...['bytes', 'toArrays'].map((name) => inSeries(name)),
  ];

  test.each(LOSSES)('says of every read that the buffer has %s', (word, lose) => {
    for (const prepare of [...reads, inSeries('at', 1), inSeries('range', 8n)]) {
      const bytes = resizable(write().finish());
      const read = prepare(bytes);
      lose(bytes);
      expect(read).toThrow(word);
    }
  });

  test('reads on when the buffer grows', () => {
    for (const prepare of reads) {
      const bytes = resizable(write().finish());
      const read = prepare(bytes);
      bytes.buffer.resize(bytes.length + 21);
      expectSame(read(), prepare(write().finish())());
    }
  });

  test('has the appended frames after a reset, but not in a cursor of a series', () => {
    const bytes = resizable(write().finish());
    const cursors = [tmframe.cursor(bytes), tmframe.cursor(bytes), tmframe.series(bytes).at(0)];
    rewrite(bytes, write().float(32n, 5).finish());
    const lastValues = cursors.map((cursor, i) => {
      for (cursor.reset(i === 0 ? bytes : undefined); cursor.next(););
      return cursor.v0();
    });
    expect(lastValues).toEqual([5, 5, 4]);
  });
});

describe.each(['short', PADDING].map((text) => [text.length, text]))(
  'the drop-in, on %i bytes',
  (_, text) => {
    const encoded = bipf.encode({ a: text, b: 1 });

    test('says of every call that the buffer has been detached', () => {
      const bytes = Buffer.from(resizable(encoded).buffer);
      dropIn.decode(bytes);
      detach(bytes);
      const names = 'decode slice pluck getEncodedLength getEncodedType seekKey seekKeyCached compareString';
      for (const name of names.split(' ')) expect(() => dropIn[name](bytes, 0, 'a')).toThrow('detached');
      for (const call of [
        () => dropIn.seekKey(encoded, 0, bytes),
        () => dropIn.seekKey2(encoded, 0, bytes),
        () => dropIn.seekPath(bytes, 0, ['a']),
        () => dropIn.compare(encoded, 0, bytes, 0),
        () => dropIn.iterate(bytes, 0, () => false),
        () => dropIn.encode(1, bytes),
        () => dropIn.allocAndEncode([bytes]),
        () => dropIn.allocAndEncode([dropIn.markIdempotent(bytes)]),
      ]) {
        expect(call).toThrow('detached');
      }
    });

    test.each(LOSSES)('stops an iteration in which the buffer has %s', (word, lose) => {
      expect(() => dropIn.iterate(resizable(encoded), 0, (bytes) => void lose(bytes))).toThrow(word);
    });

    test('reads what the buffer holds now', () => {
      const bytes = resizable(encoded);
      for (const value of [
        { a: text + PADDING, b: 0.5 },
        { a: text, b: 1.5 },
      ]) {
        dropIn.decode(bytes);
        rewrite(bytes, bipf.encode(value));
        expect(dropIn.decode(bytes)).toEqual(value);
      }
    });
  },
);
