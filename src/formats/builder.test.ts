// The contract of Builder and encode, which every tree format keeps.
import { Atom, Duration, EncodeError, Extension, Fd, Timestamp, Uuid, key } from '..';
import { forAll, valuesOf } from '../testing/arbitraries';
import { FORMATS, WITH_MAPS } from '../testing/formats';
import { expectSame, joined, thrownBy } from '../testing/helpers';

describe.each(FORMATS)('$name', (format) => {
  test('encode, value and raw write the same bytes', () => {
    forAll([valuesOf(format)], (any) => {
      // Where the top must be a map, only a map stands alone.
      const value = format.box.reduce((inner, name) => ({ [name]: inner }), any);
      const expected = format.encode([value, 1]);
      const c = format.cursor(expected);
      c.enter();
      expectSame(format.builder().beginList().value(value).int(1).end().finish(), expected);
      expectSame(format.builder().beginList().raw(c.raw()).int(1n).end().finish(), expected);
      expectSame(format.builder().beginList().raw(format.encode(any)).int(1).end().finish(), expected);
    });
  });

  test('whole numbers at the edge of every width come back exactly, or are refused', () => {
    const edges = Array.from({ length: 72 }, (_, bits) => 2n ** BigInt(bits)).flatMap((n) => [
      n - 1n,
      n,
      n + 1n,
    ]);
    for (const n of [...edges, ...edges.map((n) => -n), 3731283723n]) {
      const fits = format.bits === Infinity || BigInt.asIntN(format.bits, n) === n;
      const hasOtherRoom =
        format.id === 'bipf' ? BigInt(Number(n)) === n : !format.isSignedOnly && BigInt.asUintN(64, n) === n;
      if (fits || hasOtherRoom) expect(format.on(n).bigint()).toBe(n);
      else expect(() => format.encode(n)).toThrow(EncodeError);
      if (Number.isSafeInteger(Number(n))) expect(format.decode(format.encode(Number(n)))).toBe(Number(n));
    }
  });

  test.each([0, 1, 11, 12, 13, 15, 16, 47, 48, 127, 128, 511, 512, 2047, 2048, 20_000])(
    'U+FEFF is data and a lone surrogate is refused, beside %i letters',
    (length) => {
      const letters = 'a'.repeat(length);
      for (const text of [`\ufeff${letters}`, `${letters}🌎`, `${letters}b`]) {
        expect([format.decode(format.encode([text]))[0], format.on(text).string()]).toEqual([text, text]);
      }
      for (const text of [`${letters}\ud800`, `\udc00${letters}`]) {
        // Text has escapes for it.
        if (format.isText) expect(format.decode(format.encode(text))).toBe(text);
        else expect(thrownBy(() => format.encode([text])).path).toEqual([0]);
      }
    },
  );

  test('headers of every width are mended at every depth', () => {
    const value = [0, 100, 3000, 20_000, 3000, 100, 300_000, 0].map((size) => [[['x'.repeat(size), 1]], 2]);
    expect(format.decode(format.encode(value), { strict: true })).toEqual(value);
    expectSame(Buffer.compare(format.builder().value(value).finish(), format.encode(value)), 0);
  });

  test('what the format lacks is refused with its path', () => {
    const values = {
      null: null,
      bool: true,
      float: 0.5,
      map: {},
      timestamp: new Timestamp(0n),
      duration: new Duration(0n),
      uuid: new Uuid('00000000-0000-0000-0000-000000000000'),
      fd: new Fd(1),
      atom: new Atom(2),
      extension: new Extension(1, new Uint8Array(0)),
    };
    const lacking = Object.keys(values)
      .filter((kind) => !format.has(kind))
      .map((kind) => values[kind]);
    const cycle = [];
    cycle.push(cycle);
    for (const value of [
      ...lacking,
      undefined,
      () => 1,
      Symbol('s'),
      new Set(),
      new Date(NaN),
      new Float32Array(1),
      cycle,
    ]) {
      const error = thrownBy(() => format.encode([1, [value]]));
      expect(error).toBeInstanceOf(EncodeError);
      expect(error.path.slice(0, 2)).toEqual([1, 0]);
    }
  });

  test('misuse is an EncodeError', () => {
    const misuses = [
      (b) => b.finish(),
      (b) => b.end(),
      (b) => b.beginList().finish(),
      (b) => b.int(1).int(2),
      (b) => b.beginList().key('a'),
      (b) => b.int(0.5),
      (b) => b.int('1'),
      (b) => b.string(1),
      (b) => b.bytes('text'),
      (b) => b.raw(joined(format.encode([1]), [0xfd, 0xfd])),
    ];
    for (const misuse of misuses) expect(() => misuse(format.builder())).toThrow(EncodeError);
  });

  test('a refused call leaves nothing behind', () => {
    const b = format.builder().beginList().int(1);
    expect(() => b.value([2, ['x'.repeat(5000), ['y'.repeat(5000)], Symbol('s')]])).toThrow(EncodeError);
    expect(() => b.string(null)).toThrow(EncodeError);
    expect(format.decode(b.int(3).end().finish())).toEqual([1, 3]);
    expect(() => format.encode([1, [2, Symbol('s')]])).toThrow(EncodeError);
    expect(format.decode(format.encode([4]))).toEqual([4]);
  });

  test('finished bytes do not change, and reset starts again', () => {
    const b = format.builder();
    const [first, encoded] = [b.string('one').finish(), format.encode('one')];
    const second = b.reset().string('two').finish();
    format.encode('two');
    expect([first, encoded, second].map((bytes) => format.decode(bytes))).toEqual(['one', 'one', 'two']);
  });

  test('a getter may itself call encode', () => {
    const list = ['before', 0, 'after'];
    Object.defineProperty(list, 1, { get: () => format.decode(format.encode(['inner'])) });
    expect(format.decode(format.encode(list))).toEqual(['before', ['inner'], 'after']);
  });
});

describe.each(WITH_MAPS)('$name maps', (format) => {
  test('keys and values alternate', () => {
    const b = format.builder().beginMap().key(key('id')).int(7).string('tags').beginList().string('a').end();
    expect(() => b.key('odd').end()).toThrow('expected a value for the key');
    expect(format.decode(b.bool(true).end().finish())).toEqual({ id: 7, tags: ['a'], odd: true });
  });

  test('undefined and inherited properties are left out', () => {
    const value = Object.assign(Object.create({ inherited: 1 }), { a: undefined, b: 2 });
    expect(format.decode(format.encode([value, { a: undefined }, new Map([['c', 3]])]))).toEqual([
      { b: 2 },
      {},
      { c: 3 },
    ]);
  });

  test('an error names the keys on the way', () => {
    const error = thrownBy(() => format.encode({ a: [0, { 'b c': Symbol('s') }] }));
    expect(error.path).toEqual(['a', 1, 'b c']);
    expect(error.message).toMatch(/no encoding at a\[1\]\["b c"\]$/);
  });

  test('a Date is a timestamp', () => {
    const write = () => format.on(new Date(1500)).timestamp();
    if (format.has('timestamp')) expect(write()).toBe(1_500_000_000n);
    else expect(write).toThrow('no timestamp');
  });
});
