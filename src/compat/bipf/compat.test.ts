// Every function against the real package.
import real from 'bipf';
import fc from 'fast-check';
import ours from '.';
import { DecodeError, EncodeError } from '../..';
import { forAll, keys as anyKeys } from '../../testing/arbitraries';
import { expectSame, thrownBy } from '../../testing/helpers';

// The original misses a last entry of one byte, so every container here ends with a longer one.
const keys = anyKeys.filter((name) => name !== '__proto__');
const scalars = fc.oneof(
  fc.constantFrom(null, undefined, true, false, -0, -(2 ** 31), 2 ** 31 - 1, 2 ** 31, 'a\ud800'),
  fc.integer(),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.string({ unit: 'binary' }),
  keys,
  fc.uint8Array().map((bytes) => Buffer.from(bytes)),
);
const { value: values } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    scalars,
    fc.array(tie('value')).map((list) => [...list, 1]),
    tie('map'),
    tie('map'),
  ),
  map: fc
    .array(fc.tuple(keys, tie('value')), { maxLength: 5 })
    .map((entries) => ({ ...Object.fromEntries(entries), last: 'value' })),
}));

/** Runs the same calls on both packages. */
function expectAlike(use) {
  expectSame(use(ours), use(real));
}

test('it has the same exports', () => {
  expectAlike((bipf) => [Object.keys(bipf).sort(), bipf.types, bipf.buffer]);
});

test('it writes the very same bytes', () => {
  forAll([values, values], (value, inner) => {
    expectAlike((bipf) => {
      const length = bipf.encodingLength(value);
      const [buffer, marked] = [Buffer.alloc(length + 5, 9), Buffer.alloc(length)];
      const parts = [
        bipf.allocAndEncodeIdempotent(inner),
        bipf.markIdempotent(bipf.allocAndEncode(inner)),
        bipf.allocAndEncode(inner),
      ];
      const written = [
        bipf.encode(value, buffer, 3),
        buffer,
        bipf.encodeIdempotent(value, marked, 0),
        marked,
        bipf.allocAndEncode(parts),
      ];
      return [
        length,
        written,
        [value, ...parts].map(bipf.getValueType),
        [buffer, marked, ...parts].map(bipf.isIdempotent),
        Buffer.isBuffer(parts[0]),
      ];
    });
  });
  expectAlike((bipf) =>
    [Object.create({ inherited: 1 }), new Uint8Array(2), new Map([[1, 2]]), Array(2)].map((x) =>
      bipf.allocAndEncode(x),
    ),
  );
});

test('it reads, seeks and iterates alike', () => {
  forAll(
    [values, fc.array(keys, { maxLength: 2 }), keys],
    (value, path, name) => {
      const buffer = Buffer.concat([Buffer.of(1, 2), real.allocAndEncode(value), Buffer.of(3)]);
      expectAlike((bipf) => {
        const [children, stopped] = [[], []];
        const ends = [
          bipf.iterate(buffer, 2, (_, ...args) => void children.push(args)),
          bipf.iterate(buffer, 2, (_, at) => stopped.push(at)),
        ];
        const reads = [2, ...children.map(([at]) => at)].map((at) => {
          const decoded = bipf.decode(buffer, at);
          const bytes = [bipf.slice(buffer, at), bipf.pluck(buffer, at)];
          return [
            decoded,
            bipf.decode.bytes,
            bytes,
            [decoded, ...bytes].map(Buffer.isBuffer),
            bipf.getEncodedType(buffer, at),
            bipf.getEncodedLength(buffer, at),
          ];
        });
        const seeks = [2, -1].map((at) => [
          bipf.seekKey(buffer, at, name),
          bipf.seekKey(buffer, at, Buffer.from(name)),
          bipf.seekKeyCached(buffer, at, name),
          bipf.seekKey2(buffer, at, bipf.allocAndEncode(name), 0),
          bipf.seekPath(buffer, at, bipf.allocAndEncode(path)),
          bipf.createSeekPath(path)(buffer, at),
        ]);
        return [
          children,
          stopped,
          ends,
          reads,
          seeks,
          bipf.iterate(buffer, -1, () => 0),
          bipf.getEncodedType(buffer, -1),
        ];
      });
    },
    300,
  );
});

test('it compares alike', () => {
  forAll(
    [fc.oneof(scalars, values), fc.oneof(scalars, values), keys],
    (x, y, name) => {
      const [a, b] = [x, y].map((value) => real.allocAndEncode(value));
      expectAlike((bipf) => [
        [
          [0, 0],
          [0, -1],
          [-1, 0],
          [-1, -1],
        ].map(([i, j]) => bipf.compare(a, i, b, j)),
        bipf.compare(a, 0, a, 0),
        [
          bipf.compareString(a, 0, name),
          bipf.compareString(a, 0, Buffer.from(name)),
          bipf.compareString(a, -1, name),
        ],
      ]);
    },
    1000,
  );
  const records = fc.record(
    { a: fc.nat(1), b: fc.record({ c: scalars, last: fc.constant(1) }), last: fc.constant(1) },
    { requiredKeys: ['last'] },
  );
  forAll(
    [records, records],
    (x, y) => {
      expectAlike(
        (bipf) =>
          Math.sign(
            bipf.createCompareAt([['a'], ['b', 'c']])(real.allocAndEncode(x), real.allocAndEncode(y)),
          ) + 0,
      );
    },
    300,
  );
});

test('it decodes bad UTF-8 and duplicate keys alike', () => {
  expectAlike((bipf) =>
    ['10c328', '3d08610608610e01', '880061'].map((hex) => bipf.decode(Buffer.from(hex, 'hex'), 0)),
  );
});

test('it refuses the same values, and names their path', () => {
  for (const value of [NaN, Infinity, 1n, () => 1, new Date(0)]) {
    expect(() => real.allocAndEncode({ a: [value] })).toThrow();
    expect(thrownBy(() => ours.allocAndEncode({ a: [value] }))).toEqual(
      expect.objectContaining({ constructor: EncodeError, path: ['a', 0] }),
    );
  }
});

describe("the original's faults are not reproduced", () => {
  test('iterate reaches a last null', () => {
    const found = [];
    ours.iterate(ours.allocAndEncode([1, null]), 0, (buffer, at) => void found.push(ours.decode(buffer, at)));
    expect(found).toEqual([1, null]);
  });

  test('seekKey finds a tiny last entry', () => {
    const buffer = ours.allocAndEncode({ pad: 'x'.repeat(3000), a: null });
    expect(ours.seekKey(buffer, 0, 'a')).toBe(buffer.length - 1);
  });

  test('a buffer of 256 MiB decodes whole', () => {
    const buffer = Buffer.alloc(5 + 2 ** 28);
    buffer.set([0x81, 0x80, 0x80, 0x80, 0x08]);
    expect([ours.decode(buffer, 0).length, ours.decode.bytes]).toEqual([2 ** 28, buffer.length]);
  });

  test('a cut-off value is an error in every function', () => {
    const cut = ours.allocAndEncode({ a: 'some text' }).subarray(0, -1);
    const calls = [
      ours.decode,
      ours.slice,
      ours.pluck,
      ours.getEncodedLength,
      (b, at) => ours.seekKey(b, at, 'a'),
      (b, at) => ours.compare(b, at, b, at),
      (b, at) => ours.iterate(b, at, () => 0),
    ];
    for (const call of calls) expect(() => call(cut, 0)).toThrow(DecodeError);
  });

  test('__proto__ is an ordinary key', () => {
    expect(Object.keys(ours.decode(ours.allocAndEncode(JSON.parse('{"__proto__":{"x":1}}')), 0))).toEqual([
      '__proto__',
    ]);
  });

  test('encode writes nothing to a buffer that is too small', () => {
    const buffer = Buffer.alloc(3);
    expect(() => ours.encode('abcdef', buffer, 0)).toThrow('do not fit');
    expect([...buffer]).toEqual([0, 0, 0]);
  });

  test('seekKey2 heeds the start of its target, and seekPath takes an array', () => {
    const buffer = ours.allocAndEncode({ a: 1 });
    expect([ours.seekKey2(buffer, 0, buffer, 1), ours.seekPath(buffer, 0, [Buffer.from('a')])]).toEqual([
      3, 3,
    ]);
  });
});
