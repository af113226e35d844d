// The contract of Cursor, which every tree format keeps.
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { Atom, Duration, Extension, Fd, InsituError, KindError, Timestamp, Uuid, key, path } from '..';
import { KEYS, forAll, isMap, lookUp, pathsIn, steps, valuesOf } from '../testing/arbitraries';
import { FORMATS, WITH_MAPS, WITH_SEQUENCES } from '../testing/formats';
import { PADDING, expectSame, joined, utf8 } from '../testing/helpers';

const place = (c) => [c.start(), c.end(), c.depth(), c.kind()];

/** Reads a tree by single moves. */
function byMoves(c) {
  if (c.kind() !== 'map' && (c.kind() !== 'list' || ArrayBuffer.isView(c.value()))) return c.value();
  const [kind, entries] = [c.kind(), []];
  for (let more = c.enter(); more; more = c.next()) {
    entries.push([kind === 'map' && c.keyString(), byMoves(c)]);
  }
  if (entries.length > 0) c.leave();
  expect(c.count()).toBe(entries.length);
  return kind === 'map' ? Object.fromEntries(entries) : entries.map(([, value]) => value);
}

describe.each(FORMATS)('$name', (format) => {
  test('gives back what it was given, by decode and by moves', () => {
    forAll([valuesOf(format)], (value) => {
      const bytes = format.encode(value);
      format.validate(bytes, { strict: true });
      expectSame(format.decode(bytes), value);
      expectSame(byMoves(format.cursor(bytes)), value);
      expect(format.top(format.cursor(bytes)).end()).toBe(bytes.length);
    });
  });

  test('seek goes down a whole path or not at all, in small and in large inputs', () => {
    forAll([valuesOf(format), fc.array(steps), fc.boolean()], (value, guesses, isLarge) => {
      const c = format.on([value, isLarge ? PADDING : 'x']);
      c.enter();
      const before = place(c);
      for (const where of [...pathsIn(value), ...guesses]) {
        // In structom, bytes are a list too.
        if (where.some((_, i) => ArrayBuffer.isView(lookUp(value, where.slice(0, i))))) continue;
        const expected = lookUp(value, where);
        expectSame(c.seek(path(...where)), expected !== undefined);
        if (expected !== undefined) {
          expectSame(c.value(), expected);
          c.leave(where.length);
        }
        expectSame(place(c), before);
      }
    });
  });

  test('a move that cannot be made stays put', () => {
    const c = format.on([[], 7]);
    expect([c.next(), c.find('a'), c.at(2), c.at(-1), c.at(0.5), c.depth()]).toEqual([
      false,
      false,
      false,
      false,
      false,
      0,
    ]);
    expect([c.enter(), c.enter(), c.next(), c.enter(), c.next(), c.at(0)]).toEqual([
      true,
      false,
      true,
      false,
      false,
      false,
    ]);
    expect([c.number(), c.depth()]).toEqual([7, 1]);
  });

  test('leaving the top is misuse, and changes nothing', () => {
    const c = format.on([[[1]]]);
    c.seek('[0][0][0]');
    for (const levels of [4, -1, 0.5, NaN]) expect(() => c.leave(levels)).toThrow(InsituError);
    expect(() => c.seek('[*]')).toThrow('only select');
    c.leaveTo(1);
    expect(c.value()).toEqual([[1]]);
  });

  test('a clone moves on its own, and reset serves other bytes', () => {
    const c = format.on([[1, 2], 3]);
    c.seek('[0][1]');
    const twin = c.clone();
    expect(c.reset(format.encode([9])).value()).toEqual([9]);
    expect(twin.number()).toBe(2);
    twin.leave();
    expect(twin.next() && twin.number()).toBe(3);
    expect(twin.reset().count()).toBe(2);
  });

  test('each kind has its read, and the others are KindErrors', () => {
    const uuid = '123e4567-e89b-12d3-a456-426655440000';
    const type = format.textExtension ?? (format.extensionTypes ? 5 : 'five');
    const time = 5n * (format.timeStep ?? 1n);
    const cases = {
      bool: [true, 'bool', true],
      int: [-7, 'bigint', -7n],
      string: ['é', 'string', 'é'],
      timestamp: [new Timestamp(time), 'timestamp', time],
      duration: [new Duration(-5n), 'duration', -5n],
      uuid: [new Uuid(uuid), 'uuid', uuid],
      fd: [new Fd(2 ** 32 - 1), 'fd', 2 ** 32 - 1],
      atom: [new Atom(9), 'atom', 9],
      extension: [new Extension(type, utf8('a')), 'extensionType', type],
    };
    for (const [kind, [value, read, expected]] of Object.entries(cases).filter(([kind]) =>
      format.has(kind),
    )) {
      const c = format.on(value);
      expect([c.kind(), c[read](), c.equals(value), c.equals('other')]).toEqual([
        kind,
        expected,
        true,
        false,
      ]);
      for (const [, other] of Object.values(cases)) {
        if (other !== read) expect(() => c[other]()).toThrow(KindError);
      }
    }
  });

  test('equals compares in place', () => {
    const c = format.on(['naïve 🌎', 7, format.has('bytes') ? Uint8Array.of(255) : null]);
    c.enter();
    expect(
      ['naïve 🌎', key('naïve 🌎'), 'naïve', 'naïve 🌎!', '\ud83c', 7, null].map((x) => c.equals(x)),
    ).toEqual([true, true, false, false, false, false, false]);
    c.next();
    expect([7, 7n, 7.5, '7', true].map((x) => c.equals(x))).toEqual([true, true, false, false, false]);
    c.next();
    expect([c.equals(Uint8Array.of(255)), c.equals(Uint8Array.of(254))]).toEqual([
      format.has('bytes'),
      false,
    ]);
  });

  test('a payload is borrowed', () => {
    const bytes = format.encode(['abc']);
    const c = format.cursor(bytes);
    c.enter();
    c.bytes()[0] = 0x58;
    expect(format.decode(bytes)).toEqual(['Xbc']);
  });

  test('input is any buffer or view, at any offset, from any realm', () => {
    const value = ['a string that is long enough for the decoder', 70_000, PADDING];
    const bytes = format.encode(value);
    const around = joined([0x81, 0x81, 0x81], bytes, [0x81]);
    const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
    shared.set(bytes);
    const foreign = runInNewContext('Uint8Array').from(bytes);
    const inputs = [
      bytes.buffer,
      around.subarray(3, -1),
      new DataView(around.buffer, 3, bytes.length),
      Buffer.from(bytes),
      shared,
      shared.buffer,
      foreign,
      foreign.buffer,
    ];
    for (const input of inputs) {
      expectSame(format.decode(input), value);
      expectSame(byMoves(format.cursor(input)), value);
    }
    for (const input of [undefined, null, 'text', [1], 3]) {
      expect(() => format.cursor(input)).toThrow(InsituError);
    }
  });

  test('patch overwrites what fits, and else changes nothing', () => {
    forAll(
      [valuesOf(format), valuesOf(format)],
      (old, value) => {
        const bytes = format.encode([1, old, 2]);
        const c = format.cursor(bytes);
        c.at(1);
        const isPatched = c.patch(value);
        const now = format.decode(bytes, { strict: true });
        if (isPatched) expect(c.equals(value) || Number.isNaN(value)).toBe(true);
        else expectSame(now[1], old);
        expect([now.length, now[0], now[2]]).toEqual([3, 1, 2]);
      },
      300,
    );
    for (const payload of format.has('bytes') ? ['ab', utf8('ab')] : ['ab']) {
      expect([1, 300, true].map((x) => format.on(payload).patch(x))).toEqual([false, false, false]);
    }
    const c = format.on(['abc', 20]);
    expect([
      c.enter(),
      c.patch('xé'),
      c.patch('long'),
      c.next(),
      c.patch(21),
      c.patch(2 ** 40),
      c.patch(0.5),
    ]).toEqual([true, true, false, true, true, false, false]);
    expect(c.reset().value()).toEqual(['xé', 21]);
  });
});

describe.each(WITH_MAPS)('$name maps', (format) => {
  test('one path serves records whose keys change', () => {
    const compiled = KEYS.map((name) => [name, key(name), path(name, 'id')]);
    forAll(
      [
        fc.array(valuesOf(format).filter(isMap), { minLength: 1, maxLength: 4 }),
        fc.array(fc.nat(3), { minLength: 8 }),
      ],
      (kinds, order) => {
        const records = order.map((i) => kinds[i % kinds.length]);
        const c = format.on([...records, PADDING]);
        c.enter();
        for (const record of records) {
          for (const [name, single, deep] of compiled) {
            expectSame(c.find(single), Object.hasOwn(record, name));
            if (c.depth() === 2) {
              expectSame([c.keyString(), c.keyEquals(name), c.value()], [name, true, record[name]]);
            }
            c.leaveTo(1);
            expectSame(c.seek(deep) ? c.value() : undefined, lookUp(record, [name, 'id']));
            c.leaveTo(1);
          }
          c.next();
        }
      },
      25,
    );
  });

  test('a map may have more keys than a search remembers', () => {
    const record = Object.fromEntries(Array.from({ length: 300 }, (_, i) => [`${i.toString(36)} key`, i]));
    const c = format.on([record, record, record]);
    c.enter();
    do {
      for (const [name, i] of Object.entries(record)) {
        expect(c.find(name) && [c.number(), c.leave()]).toEqual([i, undefined]);
      }
    } while (c.next());
  });

  test('of duplicate keys the first wins, and next goes on from a key that was found', () => {
    const bytes = format
      .builder()
      .beginMap()
      .key('a')
      .int(1)
      .key('b')
      .string(PADDING)
      .key('a')
      .int(3)
      .end()
      .finish();
    const c = format.cursor(bytes);
    expect(format.decode(bytes)).toEqual({ a: 1, b: PADDING });
    expect([c.count(), c.find('a'), c.number(), c.next(), c.next(), c.keyString(), c.number()]).toEqual([
      3,
      true,
      1,
      true,
      true,
      'a',
      3,
    ]);
    expect(c.keyCursor().string()).toBe('a');
    expect(() => format.top(c.reset()).keyString()).toThrow(KindError);
  });

  test('__proto__ is an ordinary key', () => {
    const value = format.decode(format.encode(JSON.parse('[{"__proto__":{"x":1}},{"__proto__":{"x":2}}]')));
    for (const record of value) expect([Object.keys(record), record.x]).toEqual([['__proto__'], undefined]);
  });

  test('number and bigint throw rather than round', () => {
    expect(() => format.on(0.5).bigint()).toThrow(KindError);
    expect(format.on(2 ** 60).bigint()).toBe(2n ** 60n);
    if (format.bits > 32) expect(() => format.on(2n ** 53n + 1n).number()).toThrow(KindError);
  });
});

describe.each(WITH_SEQUENCES)('$name sequences', (format) => {
  test('hold zero or more values', () => {
    forAll(
      [fc.array(valuesOf(format), { maxLength: 4 })],
      (values) => {
        const bytes = values
          .reduce((b, value) => b.value(value), format.builder({ sequence: true }))
          .finish();
        format.validate(bytes, { sequence: true });
        const c = format.sequence(bytes);
        expect(() => c.kind()).toThrow(KindError);
        for (const value of values) expectSame(c.next() && c.value(), value);
        expect(c.next()).toBe(false);
      },
      30,
    );
  });
});
