// What every tree format does with bytes that are cut off, damaged or too large.
import { DecodeError, EncodeError, InsituError, argdata, bipf, spl, structom, tnetstring } from '..';
import { FORMATS, WITH_MAPS } from '../testing/formats';
import { PADDING, joined, thrownBy, utf8 } from '../testing/helpers';
import { aroundHole } from '../testing/sparse.cjs';

const nested = (depth) => Array.from({ length: depth }).reduce((inner) => [inner], 1);

describe.each(FORMATS)('$name', (format) => {
  test('input cut at any length is truncated, or a shorter value where no length says otherwise', () => {
    const value = [
      'some text',
      [300, format.has('bytes') ? Uint8Array.of(1, 2, 3) : true],
      'x'.repeat(200),
      5,
    ];
    const bytes = format.encode(value);
    for (let length = 0; length < bytes.length; length++) {
      for (const read of [format.decode, (cut) => format.cursor(cut).value()]) {
        let outcome;
        try {
          outcome = read(bytes.subarray(0, length));
        } catch (error) {
          expect(error).toMatchObject({ name: 'DecodeError', format: format.id, code: 'truncated' });
          expect(error.offset).toBeLessThanOrEqual(length);
          continue;
        }
        expect(format.needsEnd).toBe(true);
        if (length > 0) expect(outcome).toEqual(value.slice(0, outcome.length));
      }
    }
  });

  test('bytes after the value are refused by decode, and never read by a cursor', () => {
    const bytes = format.encode([1, 'a']);
    const followed = joined(bytes, [0xde, 0xad, 0xbe, 0xef]);
    for (const read of [format.decode, format.validate]) expect(() => read(followed)).toThrow(DecodeError);
    if (format.id === 'argdata') return;
    expect(thrownBy(() => format.decode(followed))).toMatchObject({
      code: 'malformed',
      offset: bytes.length,
    });
    const c = format.cursor(followed);
    expect([c.value(), format.top(c).end(), c.next(), c.count()]).toEqual([[1, 'a'], bytes.length, false, 2]);
  });

  test('a string that is not UTF-8 is refused when it is read, at any length', () => {
    for (const length of [0, 20, 600, 5000]) {
      const bytes = format.encode([`Q${'a'.repeat(length)}`, 7]);
      const at = Buffer.from(bytes).lastIndexOf(`Q${'a'.repeat(length)}`);
      bytes[at] = 0xc0;
      for (const read of [format.decode, format.validate]) {
        expect(thrownBy(() => read(bytes))).toMatchObject({ code: 'malformed', offset: at });
      }
      const c = format.cursor(bytes);
      expect(c.at(1) && c.number()).toBe(7);
    }
  });

  test('nesting is limited to maxDepth, and never by the stack', () => {
    const deep = format.encode(nested(1001), { maxDepth: 1001 });
    expect(() => format.encode(nested(1001))).toThrow(EncodeError);
    expect(format.decode(format.encode(nested(1000)))).toHaveLength(1);
    const descend = (bytes) => {
      for (const c = format.cursor(bytes); c.enter(););
    };
    for (const read of [format.decode, format.validate, descend]) {
      expect(thrownBy(() => read(deep)).code).toBe('limit');
    }
    const options = { maxDepth: 50_000 };
    expect(format.decode(format.encode(nested(50_000), options), options)).toHaveLength(1);
  });

  test('a failed reset leaves no trace of the input before', () => {
    const c = format.on([PADDING, 1]);
    c.at(1);
    expect(() => c.reset(Uint8Array.of(0xc1)).value()).toThrow(DecodeError);
    expect(() => c.number()).toThrow(InsituError);
    expect(c.reset(format.encode(2)).number()).toBe(2);
  });

  test('options that make no sense are refused', () => {
    for (const options of [{ maxDepth: -1 }, { maxDepth: NaN }, { dialect: 'other' }]) {
      expect(() => format.cursor(format.encode(1), options)).toThrow(InsituError);
    }
  });
});

describe.each(WITH_MAPS)('$name maps', (format) => {
  test.each([0, 3000, 5000])('a tiny last entry is found after %i letters', (length) => {
    const tiny = format.has('null') ? null : '';
    for (const name of ['', 'a']) {
      const c = format.on({ pad: 'x'.repeat(length), [name]: tiny });
      for (let i = 0; i < 3; i++) expect(c.reset().find(name) && c.value()).toBe(tiny);
    }
    const c = format.on(['x'.repeat(length), tiny]);
    expect([c.count(), c.enter(), c.next(), c.value()]).toEqual([2, true, true, tiny]);
  });
});

test.each(FORMATS.filter(({ bits }) => bits === Infinity))(
  '$name limits the digits of an integer',
  (format) => {
    const [most, more] = [10n ** 50n - 1n, 10n ** 60n];
    expect(format.decode(format.encode(most, { maxDigits: 50 }), { maxDigits: 50 })).toBe(most);
    expect(() => format.encode(most + 1n, { maxDigits: 50 })).toThrow('maxDigits');
    expect(thrownBy(() => format.decode(format.encode(more), { maxDigits: 50 })).code).toBe('limit');
  },
);

test.each([
  ['bipf', bipf, [0x1c, 0x0c, 0x08, 0x61]],
  ['argdata', argdata, [0x07, 0x82, 0x07, 0x81, 0x81, 0x05]],
  ['tnetstring', tnetstring, utf8('9:2:1:]1:a,]')],
  ['spl', spl, [0xfa, 0xfb, 0x08, 0xfa, 0x04, 0xfa, 0x03, 0xfd, 0xfb, 0x80, 0xfb]],
])("in %s a child cannot reach its neighbour's bytes", (_, format, bytes) => {
  const c = format.cursor(Uint8Array.from(bytes));
  c.enter();
  expect(thrownBy(() => c.enter()).code).toBe('malformed');
  expect(c.depth()).toBe(1);
});

describe.each(Object.entries({ bipf, argdata, tnetstring, spl, structom }))('%s', (name, format) => {
  test.each([2 ** 25, 2 ** 28 + 1, 2 ** 31 + 1])('reads past a value of %i bytes', (size) => {
    const [before, after] = aroundHole(name, size);
    const bytes = new Uint8Array(before.length + size + after.length);
    bytes.set(before);
    bytes.set(after, before.length + size);
    const c = format.cursor(bytes);
    expect([c.enter(), c.bytes().length, c.next(), c.number(), c.next()]).toEqual([
      true,
      size,
      true,
      7,
      false,
    ]);
    expect([c.start() > size, c.reset().find('n') || c.at(1), c.reset().end()]).toEqual([
      true,
      true,
      bytes.length,
    ]);
    expect(Object.values(format.decode(bytes)).map((value) => value.length ?? value)).toEqual([size, 7]);
  });
});
