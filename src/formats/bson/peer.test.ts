// Against npm bson, both ways.
import * as peer from 'bson';
import fc from 'fast-check';
import { Extension, Timestamp, Uuid, bson, convert, fromJson, toJson } from '../..';
import { forAll, keys } from '../../testing/arbitraries';
import { expectSame, joined, utf8 } from '../../testing/helpers';

const bytesOf = (size) => fc.uint8Array({ minLength: size, maxLength: size });
const int32 = (n) => new Uint8Array(Int32Array.of(n).buffer);
const text = fc.string({ unit: 'binary', maxLength: 20 });
const uint32 = fc.nat(2 ** 32 - 1);
const same = (value) => [value, value];
const named = (name, ...parts) => new Extension(name, joined(...parts));

/** A value as the peer has it, and as we do. */
const scalars = fc.oneof(
  fc.oneof(fc.constant(null), fc.boolean(), fc.integer(), text).map(same),
  fc.double({ noInteger: true, noNaN: true }).map((x) => [new peer.Double(x), x]),
  fc
    .bigInt(2n ** 31n, 2n ** 63n - 1n)
    .chain((n) => fc.constantFrom(n, ~n))
    .map((n) => [peer.Long.fromBigInt(n), Number.isSafeInteger(Number(n)) ? Number(n) : n]),
  fc.date({ noInvalidDate: true }).map((date) => [date, new Timestamp(BigInt(+date) * 1_000_000n)]),
  fc.uint8Array().map((bytes) => [new peer.Binary(bytes), bytes]),
  fc.uuid().map((id) => [new peer.UUID(id), new Uuid(id)]),
  fc
    .tuple(fc.uint8Array(), fc.constantFrom(1, 3, 5, 0x80))
    .map(([bytes, subtype]) => [new peer.Binary(bytes, subtype), named('binary', [subtype], bytes)]),
  fc
    .uint8Array()
    .map((bytes) => [new peer.Binary(bytes, 2), named('binary', [2], int32(bytes.length), bytes)]),
  bytesOf(12).map((bytes) => [new peer.ObjectId(bytes), named('objectId', bytes)]),
  bytesOf(16).map((bytes) => [new peer.Decimal128(bytes), named('decimal128', bytes)]),
  fc
    .tuple(uint32, uint32)
    .map(([t, i]) => [new peer.Timestamp({ t, i }), named('timestamp', int32(i), int32(t))]),
  keys.map((source) => [new peer.BSONRegExp(source, 'im'), named('regex', utf8(`${source}\0im\0`))]),
  text.map((code) => [new peer.Code(code), named('code', utf8(code))]),
  text.map((name) => [new peer.BSONSymbol(name), named('symbol', utf8(name))]),
  fc
    .integer()
    .map((x) => [
      new peer.Code('x', { x }),
      named('codeWithScope', int32(2), utf8('x\0'), peer.serialize({ x })),
    ]),
  fc.constantFrom([new peer.MinKey(), named('minKey')], [new peer.MaxKey(), named('maxKey')]),
);

const { documents } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, scalars, scalars, tie('lists'), tie('documents')),
  lists: fc
    .array(tie('value'), { maxLength: 12 })
    .map((pairs) => [0, 1].map((i) => pairs.map((pair) => pair[i]))),
  documents: fc
    .array(fc.tuple(keys, tie('value')), { maxLength: 6 })
    .map((entries) => [0, 1].map((i) => Object.fromEntries(entries.map(([name, pair]) => [name, pair[i]])))),
}));

test('we read what it writes', () => {
  forAll([documents], ([theirs, ours]) => {
    expectSame(bson.decode(peer.serialize(theirs), { strict: true }), ours);
  });
});

test('it reads what we write, which is what it writes', () => {
  const canonical = (value) => peer.EJSON.stringify(value, { relaxed: false });
  forAll([documents], ([theirs, ours]) => {
    const bytes = bson.encode(ours);
    expect(canonical(peer.deserialize(bytes, { promoteValues: false, bsonRegExp: true }))).toBe(
      canonical(theirs),
    );
    expect(Buffer.compare(bytes, peer.serialize(theirs))).toBe(0);
  });
});

test('what it writes comes back from convert and from typed JSON', () => {
  forAll([documents], ([theirs]) => {
    const bytes = peer.serialize(theirs);
    const [direct, viaJson] = [bson.builder(), bson.builder()];
    convert(bson.cursor(bytes), direct);
    fromJson(toJson(bson.cursor(bytes), { typed: true }), viaJson, { typed: true });
    expect([direct, viaJson].map((b) => Buffer.compare(b.finish(), bytes))).toEqual([0, 0]);
  });
});

test('it reads the types that it no longer writes', () => {
  const id = new peer.ObjectId('0102030405060708090a0b0c');
  const read = peer.deserialize(
    bson.encode({ none: named('undefined'), link: named('dbPointer', int32(2), utf8('c\0'), id.id) }),
  );
  expect([Object.keys(read), read.none]).toEqual([['none', 'link'], undefined]);
  expect([read.link.collection, String(read.link.oid)]).toEqual(['c', String(id)]);
});

test('an object id and a decimal have the text that it gives them', () => {
  const decimals = fc
    .tuple(
      fc.bigInt(1n - 10n ** 34n, 10n ** 34n - 1n),
      fc.nat(34),
      fc.oneof(fc.integer({ min: -42, max: 3 }), fc.integer({ min: -6176, max: 6111 })),
    )
    .map(([digits, cut, exponent]) => `${digits / 10n ** BigInt(cut)}E${exponent}`);
  const values = fc.oneof(
    bytesOf(12).map((bytes) => new peer.ObjectId(bytes)),
    fc
      .oneof(decimals, decimals, fc.constantFrom('NaN', 'Infinity', '-Infinity', '-0', '0.000'))
      .map(peer.Decimal128.fromString),
  );
  forAll(
    [values],
    (a) => {
      const c = bson.cursor(peer.serialize({ a }));
      expect(toJson(c)).toBe(`{"a":"${a}"}`);
      expect([c.find('a'), c.equals(String(a)), c.equals(`${a}0`)]).toEqual([true, true, false]);
    },
    400,
  );
});
