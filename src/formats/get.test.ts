import fc from 'fast-check';
import { InsituError, argdata, bipf, index, key, path, select } from '..';
import { forAll, lookUp, pathsIn, valuesOf } from '../testing/arbitraries';
import { FORMATS, WITH_MAPS, WITH_SEQUENCES } from '../testing/formats';
import { PADDING, expectSame } from '../testing/helpers';

const placeOf = (c) => [c.depth(), c.start(), c.end(), c.kind()];

describe.each(FORMATS)('$name', (format) => {
  test('get gives what value() gives at each path, and does not move', () => {
    forAll(
      [valuesOf(format), fc.constantFrom('x', PADDING)],
      (value, pad) => {
        const c = format.on([value, pad]);
        c.enter();
        const before = placeOf(c.clone());
        for (const where of pathsIn(value)) expectSame(c.get(path(...where)), lookUp(value, where));
        expect([c.get('no.such[3]'), c.get(key('no such'))]).toEqual([undefined, undefined]);
        expect([...placeOf(c), c.next(), c.string()]).toEqual([...before, true, pad]);
      },
      30,
    );
  });

  const ROWS = [[1, 2], [], [3, [4]], 5];
  const bodies = {
    stays: () => {},
    'goes down': (c) => c.seek('[1][0]') || c.enter(),
    'goes on': (c) => c.next() && c.next(),
    'goes up and on': (c) => (c.leave(), c.next(), c.enter()),
    'goes to the top': (c) => c.reset().seek('[1][0]'),
    'opens other bytes': (c) => c.reset(format.encode([[[9]]])).seek('[0][0]'),
    'loops too': (c) => [...c.children()],
  };

  test.each(Object.keys(bodies))('children yields each child to a body that %s', (name) => {
    const c = format.on([ROWS, [[7]], PADDING]);
    c.enter();
    const seen = [];
    for (const child of c.children()) {
      expect(child).toBe(c);
      seen.push(child.value());
      bodies[name](child);
    }
    expect([seen, c.depth(), c.value(), c.next(), c.value()]).toEqual([ROWS, 1, ROWS, true, [[7]]]);
  });

  test('after a break or a throw, children leaves the cursor on the container', () => {
    const c = format.on(ROWS);
    const before = placeOf(c.clone());
    for (const child of c.children()) if (child.enter()) break;
    expect(placeOf(c)).toEqual(before);
    expect(() => {
      for (const child of c.children()) child.string();
    }).toThrow('found list');
    expect(placeOf(c)).toEqual(before);
  });

  test('a scalar and an empty list have no children, and a spent iterator stays spent', () => {
    expect([[...format.on(1).children()], [...format.on([]).children()]]).toEqual([[], []]);
    const c = format.on([1]);
    const children = c.children();
    expect([[...children].length, c.enter(), children.next().done, c.depth()]).toEqual([1, true, true, 1]);
  });
});

test.each(WITH_MAPS)('$name: in a map, children stands on each value', (format) => {
  const entries = [];
  for (const c of format.on({ a: 1, b: { c: 2 }, d: 3 }).children()) {
    entries.push([c.keyString(), c.value()]);
    c.next();
  }
  expect(Object.fromEntries(entries)).toEqual({ a: 1, b: { c: 2 }, d: 3 });
});

test.each(WITH_SEQUENCES.filter((format) => format.has('map')))(
  '$name: the children of a sequence that has not moved are its values',
  (format) => {
    const c = format.sequence(format.builder({ sequence: true }).value({ a: 1 }).value({ a: 2 }).finish());
    const a = path(...format.box, 'a');
    for (let round = 0; round < 2; round++) {
      expect(Array.from(c.children(), (it) => [it.get(a), it.next()][0])).toEqual([1, 2]);
    }
    expect([c.next(), c.get('a')]).toEqual([true, 1]);
  },
);

test('damage in the middle of a loop leaves the cursor on the container', () => {
  const bytes = bipf.encode([1, 'abc']);
  bytes[6] = 0x78;
  const c = bipf.cursor(bytes);
  expect(() => [...c.children()]).toThrow('runs past');
  expect(c.depth()).toBe(0);
});

test('get refuses what is no path to one value', () => {
  const c = bipf.cursor(bipf.encode([1]));
  for (const where of [undefined, null, {}, ['a'], '[*]']) expect(() => c.get(where)).toThrow(InsituError);
});

describe.each(FORMATS.filter((format) => format.hasIntegerKeys))('$name', (format) => {
  const BIG = 2n ** 60n;
  const map = (pad) =>
    new Map([
      ['1', 'text'],
      [-1, 'minus'],
      [1, new Map([[0, ['deep']]])],
      [BIG, 'big'],
      ['pad', pad],
    ]);

  test.each(['x', PADDING])('an integer finds an integer key, and its digits do not (%#)', (pad) => {
    const c = format.on(map(pad));
    for (let round = 0; round < 2; round++) {
      expect(
        [key(-1), key(BIG), key('1'), path(-1), path(1, 0, 0), '[1][0][0]', '/1', key(2)].map((it) =>
          c.get(it),
        ),
      ).toEqual(['minus', 'big', 'text', 'minus', 'deep', 'deep', 'text', undefined]);
    }
    expect([c.find(1n), c.keyEquals(1), c.keyEquals('1'), c.find(0), c.find(0)]).toEqual([
      true,
      true,
      false,
      true,
      false,
    ]);
  });

  test('select and index take integer keys', () => {
    const c = format.on(map(PADDING));
    const found = [];
    select([path(1, 0, 0), path('1'), path(-1)]).each(c, (i, match) => (found[i] = match.string()));
    expect(found).toEqual(['deep', 'text', 'minus']);
    const table = index(c);
    expect([table.find(c, -1) && c.value(), table.find(c, key(BIG)) && c.value(), table.find(c, 2)]).toEqual([
      'minus',
      'big',
      false,
    ]);
  });
});

test('a builder writes an integer key', () => {
  const bytes = argdata.builder().beginMap().key(1).int(2).key(key(-3)).int(4).end().finish();
  expect([...argdata.decode(bytes)]).toEqual([
    [1, 2],
    [-3, 4],
  ]);
});

test.each(WITH_MAPS)('$name: a key that has been patched is found under its new name', (format) => {
  const c = format.on([{ old: 1 }, { old: 2 }, PADDING]);
  expect([c.get('[0].old'), c.get('[1].old'), c.seek('[1].old')]).toEqual([1, 2, true]);
  const isPatched = c.keyCursor().patch('new');
  c.leave();
  expect([isPatched, c.get('new'), c.get('old')]).toEqual([true, 2, undefined]);
});
