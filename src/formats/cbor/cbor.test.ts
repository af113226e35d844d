import {
  Atom,
  EncodeError,
  Tagged,
  Timestamp,
  Uuid,
  cbor,
  convert,
  index,
  records,
  toJson,
  view,
} from '../..';
import { bytesOf } from '../../../spec-fixtures/fixture';
import { FORMATS } from '../../testing/formats';
import { drain, expectSame, joined, thrownBy } from '../../testing/helpers';

const on = (notation, options?) => cbor.cursor(bytesOf(notation), options);
const DOCUMENT = new Tagged(258, {
  a: new Tagged(6, new Tagged(7, 5)),
  b: new Tagged(8, [new Timestamp(0n)]),
});

function copyOf(c) {
  const builder = cbor.builder();
  convert(c, builder);
  return builder.finish();
}

describe('tags', () => {
  test('are transparent to moves and reads, and part of the value and its bytes', () => {
    const c = cbor.cursor(cbor.encode(DOCUMENT));
    expect([c.kind(), c.tags(), c.find('a'), c.tags(), c.number()]).toEqual(['map', [258], true, [6, 7], 5]);
    expectSame([c.value(), c.raw(), c.clone().tags()], [DOCUMENT.value.a, bytesOf('c6 c7 05'), [6, 7]]);
    expect([c.next(), c.enter(), c.kind(), c.tags()]).toEqual([true, true, 'timestamp', []]);
    expect(toJson(c.reset())).toBe('{"a":5,"b":["1970-01-01T00:00:00Z"]}');
  });

  test('are in a view as in the value', () => {
    for (const value of [DOCUMENT, new Tagged(6, 'a'), new Map([[new Tagged(6, 'a'), 1]])]) {
      expectSame(view(cbor.cursor(cbor.encode(value))), value);
    }
  });

  test('are compared and patched only by a Tagged that has them all', () => {
    const c = on('c6 c7 05');
    const others = [new Tagged(6, 5), new Tagged(7, new Tagged(6, 5)), new Tagged(6, DOCUMENT.value.a)];
    expect([5, DOCUMENT.value.a, ...others].map((it) => c.equals(it))).toEqual([
      true,
      true,
      false,
      false,
      false,
    ]);
    expect([c.patch(others[0]), c.patch(new Tagged(6, new Tagged(7, 1))), c.patch(2)]).toEqual([
      false,
      true,
      true,
    ]);
    expectSame(c.raw(), bytesOf('c6 c7 02'));
  });

  test('go with the value that is replaced, and stay on its parents', () => {
    const c = on('d9 d9 f7 c6 9f c7 01 02 ff');
    c.enter();
    expectSame(cbor.replace(c, new Tagged(8, 'a')), bytesOf("d9 d9 f7 c6 9f c8 61 'a' 02 ff"));
  });

  test('are kept by convert to CBOR, and refused with their path by every other format', () => {
    const bytes = cbor.encode([1, new Tagged(6, [2])]);
    expectSame(copyOf(cbor.cursor(bytes)), bytes);
    for (const format of FORMATS.filter(({ id }) => id !== 'cbor')) {
      const error = thrownBy(() => convert(cbor.cursor(bytes), format.builder()));
      expect([error.name, error.path.at(-1), error.reason]).toEqual([
        'EncodeError',
        1,
        'the format has no tags, found tag 6',
      ]);
      expect(() => format.encode([new Tagged(6, 2)])).toThrow('Tagged has no encoding');
    }
  });

  test('may be a million in a row', async () => {
    const bytes = new Uint8Array(1_000_001).fill(0xc6, 0, -1);
    const c = cbor.cursor(bytes);
    expect([c.number(), c.tags().length]).toEqual([0, 1_000_000]);
    for (const copy of [cbor.encode(c.value()), copyOf(c)]) expect(Buffer.compare(copy, bytes)).toBe(0);
    expect((await drain(records([bytes], 'cbor'))).items).toHaveLength(1);
  });

  test('need a value in a builder, and outlast a call that is refused', () => {
    const b = cbor.builder().beginMap().tag(6).key('a').tag(7n);
    for (const misuse of [() => b.end(), () => b.value([new Tagged(8, Symbol('s'))]), () => b.end()]) {
      expect(misuse).toThrow(EncodeError);
    }
    expectSame(b.int(1).end().finish(), bytesOf("a1 c6 61 'a' c7 01"));
    expect(() => b.tag(6)).toThrow('expected finish()');
    expect(() => cbor.builder({ sequence: true }).tag(6).finish()).toThrow('a value for the tag');
    expect(() => cbor.builder().beginList().tag(6).end()).toThrow('a value for the tag');
  });

  test('that would not read back are refused', () => {
    const cycle = new Tagged(6, new Tagged(7, new Tagged(8, 0)));
    cycle.value.value.value = cycle.value;
    const tags = [-1, 0.5, '1', 2n ** 64n, 25, 28n, 29, 256, 57_344].map((tag) => new Tagged(tag, 0));
    for (const value of [...tags, cycle]) expect(() => cbor.encode(value)).toThrow(EncodeError);
  });

  test('55799 is dropped before each value of a sequence', () => {
    const found = [];
    for (const c = cbor.sequence(bytesOf('d9 d9 f7 01 d9 d9 f7 c6 02')); c.next();) {
      found.push([c.start(), c.tags()]);
    }
    expect(found).toEqual([
      [3, []],
      [7, [6]],
    ]);
  });
});

describe('indefinite lengths', () => {
  const MAP = "bf 7f 61 'a' 61 'b' ff 9f 01 bf ff 02 ff c6 61 'c' 5f 41 01 41 02 ff 61 'd' 03 ff";

  test('are searched as any others are', () => {
    const c = on(MAP);
    expect([c.count(), c.get('ab[2]'), c.get('ab[3]'), c.get('d'), c.get('e')]).toEqual([
      3,
      2,
      undefined,
      3,
      undefined,
    ]);
    expect([index(c).find(c, 'ab'), c.keyString(), c.next(), [...c.bytes()], c.keyEquals('c')]).toEqual([
      true,
      'ab',
      true,
      [1, 2],
      true,
    ]);
  });

  test('a chunked string is not patched, and its damage is placed in the input', () => {
    expect(on("7f 61 'a' ff").patch('b')).toBe(false);
    expect(thrownBy(() => cbor.decode(bytesOf('82 00 7f 61 c0 ff')))).toMatchObject({
      code: 'malformed',
      offset: 2,
    });
  });

  test('are limited to maxDepth even where they are skipped', async () => {
    const bytes = joined(Array(2000).fill(0x9f), Array(2000).fill(0xff));
    expect(thrownBy(() => cbor.cursor(bytes).end()).code).toBe('limit');
    expect((await drain(records([bytes], 'cbor'))).error.code).toBe('limit');
    expect(cbor.cursor(bytes, { maxDepth: 2000 }).end()).toBe(4000);
  });
});

test('patch writes just the half floats that there are', () => {
  const c = on('f9 00 00');
  for (let bits = 0; bits < 0x10000; bits += 0x1f) {
    const value = cbor.decode(Uint8Array.of(0xf9, bits >> 8, bits));
    if (!c.patch(value) || !Object.is(c.number(), value)) throw new Error(`lost ${value}`);
  }
  expect([65_504, -Infinity, -0, 65_505, 0.1].map((value) => c.patch(value))).toEqual([
    true,
    true,
    true,
    false,
    false,
  ]);
});

test.each([
  ['c2 49 01 00 00 00 00 00 00 00 00', 2n ** 70n, -(2n ** 70n)],
  ['c3 41 00', -256, -257],
  ['c1 fb 00 00 00 00 00 00 00 00', new Timestamp(1_500_000_000n), new Timestamp(10n ** 18n + 1n)],
  [`d8 25 50 ${'00 '.repeat(16)}`, new Uuid('123e4567-e89b-12d3-a456-426655440000'), 1],
  ['f7', new Atom(0), new Atom(20)],
  ['f8 20', new Atom(255), new Atom(1)],
])('patch writes what fits %s', (notation, fits, fitsNot) => {
  const c = on(notation);
  expect([c.patch(fits), c.patch(fitsNot)]).toEqual([true, false]);
  expectSame(c.reset().value(), fits);
});

test('a time in a year that text cannot have is exact, or refused', () => {
  const far = 10n ** 21n;
  for (const nanos of [far, -far, far + 500_000_000n]) {
    expect(cbor.decode(cbor.encode(new Timestamp(nanos))).nanos).toBe(nanos);
  }
  expect(() => cbor.encode(new Timestamp(far + 1n))).toThrow('years 0000 to 9999');
});

test('an atom that is no simple value is refused', () => {
  for (const atom of [20, 22, 24, 31, 256, -1]) {
    expect(() => cbor.encode(new Atom(atom))).toThrow(EncodeError);
  }
});
