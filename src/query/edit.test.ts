// replace and convert.
import fc from 'fast-check';
import { argdata, bipf, convert, loads, path, replace, spl, structom, tnetstring } from '..';
import { forAll, pathsIn, valuesOf } from '../testing/arbitraries';
import { FORMATS } from '../testing/formats';
import { expectSame, joined, thrownBy, utf8 } from '../testing/helpers';

function withValue(tree, [step, ...rest], value) {
  if (step === undefined) return value;
  if (Array.isArray(tree)) return tree.with(step, withValue(tree[step], rest, value));
  return { ...tree, [step]: withValue(tree[step], rest, value) };
}

function at(c, where) {
  expect(c.seek(where)).toBe(true);
  return c;
}

describe.each(FORMATS)('$name', (format) => {
  test('replace gives the bytes that encode gives for the changed value', () => {
    forAll([valuesOf(format), valuesOf(format).filter((x) => x !== ''), fc.nat()], (tree, value, pick) => {
      const all = pathsIn(tree);
      const where = all[pick % all.length];
      const changed = replace(at(format.on(tree), path(...where)), value);
      const expected = withValue(tree, where, value);
      expectSame(format.decode(changed, { strict: true }), expected);
      if (!format.options?.canonical) expect(Buffer.compare(changed, format.encode(expected))).toBe(0);
    });
  });

  test('replace does not decode the rest, and names the path of what it refuses', () => {
    const bytes = format.encode(['Q', [1, 2]]);
    bytes[bytes.indexOf(0x51)] = 0xc0;
    const c = at(format.cursor(bytes), '[1][1]');
    expect(at(format.cursor(replace(c, 'two')), '[1]').value()).toEqual([1, 'two']);
    expect(thrownBy(() => replace(c, [Symbol('s')])).path).toEqual([...format.box, 1, 1, 0]);
  });

  test('convert writes to every format what both hold', () => {
    for (const target of FORMATS) {
      const kinds = format.kinds.filter((kind) => target.has(kind) && kind !== 'extension');
      const both = [format, target].flatMap(({ id }) => (id === 'spl' || id === 'loads' ? id : []));
      forAll(
        [
          valuesOf({
            id: both[0],
            kinds,
            bits: Math.min(format.bits, target.bits),
            atoms: format.atoms ?? target.atoms,
            timeStep: format.timeStep ?? target.timeStep,
          }),
        ],
        (value) => {
          const builder = target.builder();
          convert(format.on(value), builder);
          expectSame(target.decode(builder.finish()), value);
        },
        8,
      );
    }
  });
});

test('replace keeps the other values of a sequence, and the key strings of SPL', () => {
  const c = spl.sequence(
    spl
      .builder({ sequence: true, keys: ['key'] })
      .value(['key', 'key'])
      .value('key')
      .finish(),
  );
  c.next();
  const changed = spl.sequence(replace(at(c, '[0]'), 'other'));
  expect([changed.next() && changed.value(), changed.next() && changed.value()]).toEqual([
    ['other', 'key'],
    'key',
  ]);
});

test('replace patches an item of a typed container, or else rewrites the container', () => {
  const bytes = Uint8Array.of(0, 0x22, 0x22, 0x11, 1, 2, 7, 0, 8, 0);
  const c = at(structom.cursor(bytes), '[0][1]');
  expect([...replace(c, 9)]).toEqual([...bytes.with(8, 9)]);
  expect(structom.decode(replace(c, 'nine'))).toEqual([[7, 'nine']]);
  expect(loads.decode(replace(at(loads.cursor(joined([0xfb], utf8('!2B'))), '[1]'), true))).toEqual([
    true,
    true,
  ]);
});

test('replace cannot leave LOADS with a list of one empty string', () => {
  expect(thrownBy(() => replace(at(loads.cursor(loads.encode({ a: ['x'] })), 'a[0]'), '')).path).toEqual([
    'a',
  ]);
  expect(loads.decode(replace(at(loads.cursor(loads.encode(['x', 'y'])), '[0]'), ''))).toEqual(['', 'y']);
});

test('convert keeps a whole float a float, and leaves nothing of a value that fails', () => {
  const builder = structom.builder().beginList();
  convert(bipf.cursor(bipf.builder().float(1).finish()), builder);
  expect(thrownBy(() => convert(bipf.cursor(bipf.encode({ a: [null] })), builder)).path).toEqual([1, 'a', 0]);
  const c = structom.cursor(builder.end().finish());
  expect([c.count(), c.enter(), c.kind()]).toEqual([1, true, 'float']);
});

test("convert writes a tnetstring's keys as strings, and its values on request", () => {
  const converted = (options) => {
    const builder = argdata.builder();
    convert(tnetstring.cursor(tnetstring.encode({ a: 'b' })), builder, options);
    return argdata.decode(builder.finish());
  };
  expectSame([converted(), converted({ strings: true })], [{ a: utf8('b') }, { a: 'b' }]);
});
