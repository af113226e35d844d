import { bytesOf } from '../../../spec-fixtures/fixture';
import { Extension, KindError, Timestamp, Uuid, bson, convert, replace, toJson } from '../..';
import { expectSame, joined, thrownBy, utf8 } from '../../testing/helpers';

const int32 = (n) => new Uint8Array(Int32Array.of(n).buffer);
const named = (name, notation = '') => new Extension(name, bytesOf(notation));
const objectId = (byte) => new Extension('objectId', new Uint8Array(12).fill(byte));

function at(bytes, where, options?) {
  const c = bson.cursor(bytes, options);
  expect(c.seek(where)).toBe(true);
  return c;
}

test.each([
  [[1], 'expected a map as the top value, found list'],
  [{ a: { 'b\0': 1 } }, /a key with no NUL.* at a$/],
  [new Map([[1, 1]]), 'a key cannot be of kind int'],
  [{ a: new Timestamp(1n) }, 'parts of a millisecond'],
  [{ a: new Timestamp(2n ** 63n * 1_000_000n) }, '64 bits of milliseconds'],
  [{ a: 2n ** 63n }, 'does not fit 64 bits'],
  [{ a: named('objectid') }, /one of binary, undefined, objectId/],
  [{ a: named('objectId', '01') }, 'expected the objectId to be 12 bytes at a'],
  [{ a: named('minKey', '01') }, '0 bytes'],
  [{ a: named('binary') }, 'a subtype and data'],
  [{ a: named('binary', '02 ff') }, 'its subtype is 2'],
  [{ a: named('regex', '00 00 00') }, 'a pattern and options'],
  [{ a: named('symbol', 'ff') }, 'not UTF-8'],
  [{ a: named('dbPointer', '01 00 00 00 00') }, 'a string and an object id'],
  [{ a: named('codeWithScope', '01 00 00 00 00') }, 'a string and a document'],
])('what BSON cannot hold is refused (%#)', (value, reason) => {
  expect(() => bson.encode(value)).toThrow(reason);
});

test('a key keeps its place for a type after its value is refused', () => {
  const b = bson.builder().beginMap().key('a');
  expect(() => b.value({ b: [Symbol('s')] })).toThrow('no encoding');
  expect(bson.decode(b.float(0.5).end().finish())).toEqual({ a: 0.5 });
});

test('convert keeps every byte, of a document and of a value in one', () => {
  // An int64 of 1, a NaN with a payload, and an array with the wrong key.
  const values = [
    "12 'a' 00 01 00 00 00 00 00 00 00",
    "01 'b' 00 12 00 00 00 00 00 f0 7f",
    "04 'c' 00 08 00 00 00 0a 'x' 00 00",
  ];
  const bytes = bytesOf(`26 00 00 00 ${values.join(' ')} 00`);
  const [whole, pieces] = [bson.builder(), bson.builder().beginMap()];
  convert(bson.cursor(bytes), whole);
  for (const c of bson.cursor(bytes).children()) for (const part of [c.keyCursor(), c]) convert(part, pieces);
  expectSame([whole.finish(), pieces.end().finish()], [bytes, bytes]);
});

test('convert checks what it copies, and holds it to the depth of the builder', () => {
  const bytes = bson.encode({ a: [['Q']] });
  const copy = (maxDepth) => () => convert(bson.cursor(bytes), bson.builder({ maxDepth }));
  expect(thrownBy(copy(2)).path).toEqual(['a', 0]);
  expect(copy(3)).not.toThrow();
  expect(() => convert(at(bytes, 'a'), bson.builder())).toThrow('a map as the top value');
  bytes[bytes.indexOf(0x51)] = 0xff;
  expect(copy(3)).toThrow('not UTF-8');
});

test('only a map has raw(), and the offsets of any other value lie after its key', () => {
  const bytes = bson.encode({ map: { a: 1 }, list: [], n: 7 });
  expectSame(at(bytes, 'map').raw(), bson.encode({ a: 1 }));
  for (const where of ['list', 'n']) expect(() => at(bytes, where).raw()).toThrow(KindError);
  const c = at(bytes, 'n');
  const spans = [c.keyCursor(), c].map((it) => bytes.subarray(it.start(), it.end()));
  expectSame(spans, [utf8('n\0'), int32(7)]);
});

test('replace changes the type, and keeps the other documents of a dump', () => {
  const dumpOf = (value) => joined(...[{ a: 1 }, { a: { b: [value] } }, {}].map((it) => bson.encode(it)));
  for (const value of [null, named('minKey'), 'text', { c: [] }, objectId(1)]) {
    const c = bson.sequence(dumpOf(7));
    expect(c.next() && c.next() && c.seek('a.b[0]')).toBe(true);
    expectSame(replace(c, value), dumpOf(value));
  }
  expect(() => replace(bson.cursor(bson.encode({})), [])).toThrow('a map as the top value');
});

test.each([
  [2 ** 40, 1, 0.5],
  [true, false, 1],
  [new Timestamp(0n), new Timestamp(-5_000_000n), new Timestamp(1n)],
  [new Uuid('00000000-0000-0000-0000-000000000000'), new Uuid('123e4567-e89b-12d3-a456-426655440000'), 1],
  [objectId(1), objectId(2), new Extension('code', new Uint8Array(12))],
  [named('regex', "'a' 00 00"), named('regex', "00 'i' 00"), named('regex', "'abc'")],
  [named('binary', '80 01'), named('binary', '81 02'), named('binary', '00 02')],
])('patch keeps the type, and writes only what is sound (%#)', (old, fitting, other) => {
  const bytes = bson.encode({ a: old });
  expect([fitting, other].map((value) => at(bytes, 'a').patch(value))).toEqual([true, false]);
  expectSame(bson.decode(bytes), { a: fitting });
});

test('patch renames a key, but puts no NUL in it', () => {
  const bytes = bson.encode({ ab: 1 });
  expect(['c\0', 'cd'].map((name) => at(bytes, 'ab').keyCursor().patch(name))).toEqual([false, true]);
  expect(bson.decode(bytes)).toEqual({ cd: 1 });
});

test('scopes within scopes are limited by maxDepth, and never by the stack', () => {
  const LEVELS = 20_000;
  const heads = Array.from({ length: LEVELS }, (_, i) => {
    const size = 5 + 16 * (LEVELS - i);
    return joined(int32(size), [0x0f, 0], int32(size - 7), int32(1), [0]);
  });
  const bytes = joined(Buffer.concat(heads), int32(5), new Uint8Array(LEVELS + 1));
  expect(thrownBy(() => bson.validate(bytes)).code).toBe('limit');
  expect(bson.decode(bytes, { maxDepth: LEVELS + 1 })[''].type).toBe('codeWithScope');
});

test('a decimal whose coefficient is too large is zero', () => {
  const texts = ['ff '.repeat(14) + '41 30', '00 '.repeat(14) + '10 6c'].map((payload) =>
    toJson(at(bson.encode({ a: named('decimal128', payload) }), 'a')),
  );
  expect(texts).toEqual(['"0"', '"0"']);
});

test('a dump is read past 2 GiB', () => {
  const size = 2 ** 31 - 1;
  const last = bson.encode({ a: { n: 7 } });
  const bytes = new Uint8Array(size + last.length);
  bytes.set(joined(int32(size), [5, 0], int32(size - 12)));
  bytes.set(last, size);
  const c = bson.sequence(bytes);
  expect([c.next(), c.value()[''].length, c.next(), c.get('a.n'), c.get('a.n'), c.next()]).toEqual([
    true,
    size - 12,
    true,
    7,
    7,
    false,
  ]);
});
