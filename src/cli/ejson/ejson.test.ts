import * as peer from 'bson';
import fc from 'fast-check';
import { workplace } from '../../testing/command';
import { expectSame } from '../../testing/helpers';
import { decimalBytes } from './decimal';

const { ok, fails, run, write } = workplace();
const { EJSON, Binary, BSONRegExp, BSONSymbol, Code, Decimal128, Double, Int32, Long, ObjectId, Timestamp } =
  peer;

const text = fc.string({ unit: 'grapheme', maxLength: 5 }).filter((one) => !one.includes('\0'));
const key = text.map((one) => `k${one}`);
const bytes = (length) =>
  fc.uint8Array({ minLength: length, maxLength: length }).map((array) => Buffer.from(array));
const uint32 = fc.nat(2 ** 32 - 1);
const plainObject = (value) => fc.dictionary(key, value, { maxKeys: 4, noNullPrototype: true });
const scalar = fc.oneof(
  text,
  fc.constantFrom(null, true, false, new peer.MinKey(), new peer.MaxKey()),
  fc.integer().map((n) => new Int32(n)),
  fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map((n) => Long.fromBigInt(n)),
  fc.nat(3).map((n) => Long.fromInt(n)),
  fc.double().map((n) => new Double(n)),
  fc
    .tuple(fc.bigInt(-(10n ** 33n), 10n ** 33n), fc.integer({ min: -6176, max: 6111 }))
    .map(([n, e]) => Decimal128.fromString(`${n}E${e}`)),
  fc.date({ noInvalidDate: true }),
  bytes(12).map((id) => new ObjectId(id)),
  fc
    .tuple(bytes(16), fc.constantFrom(0, 1, 2, 3, 4, 5, 0x80))
    .map(([data, subtype]) => new Binary(data, subtype)),
  fc
    .tuple(text, fc.constantFrom('', 'i', 'imx'))
    .map(([pattern, options]) => new BSONRegExp(pattern, options)),
  fc.record({ t: uint32, i: uint32 }).map((parts) => new Timestamp(parts)),
  key.map((one) => new BSONSymbol(one)),
  key.map((one) => new Code(one)),
  fc.tuple(key, fc.nat(3)).map(([code, n]) => new Code(code, { n: Long.fromInt(n) })),
);
const value = fc.oneof(scalar, scalar, fc.array(scalar, { maxLength: 3 }), plainObject(scalar));
const DOCUMENTS = fc.sample(plainObject(value), { seed: 8, numRuns: 500 });
const DUMP = Buffer.concat(DOCUMENTS.map((document) => peer.serialize(document)));

const exported = (options, indent?) =>
  DOCUMENTS.map((one) => `${EJSON.stringify(one, undefined, indent, options)}\n`).join('');
const toBson = (input) => {
  const { bytes, err } = run('convert - - --from ejson --to bson', { input });
  expect(err).toBe('');
  return bytes;
};
const toEjson = (input, from = 'bson') => ok(`convert - - --from ${from} --to ejson`, { input });

test('the canonical form of npm bson becomes the bytes that it would write', () => {
  expectSame(toBson(exported({ relaxed: false })), DUMP);
});

test('so does what mongoexport writes with --pretty and with --jsonArray', () => {
  expectSame(toBson(exported({ relaxed: false }, 2)), DUMP);
  expectSame(toBson(EJSON.stringify(DOCUMENTS, { relaxed: false })), DUMP);
});

test('what is written is read by npm bson as the same bytes', () => {
  const lines = toEjson(DUMP).trimEnd().split('\n');
  expectSame(Buffer.concat(lines.map((line) => peer.serialize(EJSON.parse(line, { relaxed: false })))), DUMP);
});

test('the relaxed form takes the narrowest type for a number', () => {
  const document = {
    a: 1,
    b: Long.fromNumber(2 ** 40),
    c: 1.5,
    d: new Date(1714953600123),
    e: new Date(-1),
    f: 1e20,
    g: NaN,
  };
  expectSame(toBson(EJSON.stringify(document)), peer.serialize(document));
});

test.each([
  '{"$undefined":true}',
  '{"$dbPointer":{"$ref":"db.c","$id":{"$oid":"65f1c0ffee0000000000002a"}}}',
  '{"$ref":"c","$id":{"$numberInt":"1"}}',
  '{"$regex":"a","$options":"i"}',
  '{"$code":"","$scope":{}}',
  '{"$binary":{"base64":"","subType":"02"}}',
  '{"$numberDouble":"-0.0"}',
])('%s goes to BSON and back', (json) => {
  expect(toEjson(toBson(`{"v":${json}}`))).toBe(`{"v":${json}}\n`);
});

test.each([
  [
    '{"$uuid":"c8edabc3-0000-4000-8000-000000000001"}',
    '{"$binary":{"subType":"4","base64":"yO2rwwAAQACAAAAAAAAAAQ=="}}',
  ],
  ['{"$scope":{},"$code":"f"}', '{"$code":"f","$scope":{}}'],
  ['{"$date":"1970-01-01T01:00:00.005+0100"}', '{"$date":5}'],
  [
    '{"$regularExpression":{"options":"xi","pattern":"a"}}',
    '{"$regularExpression":{"pattern":"a","options":"ix"}}',
  ],
])('%s is %s', (one, other) => {
  expectSame(toBson(`{"v":${one}}`), toBson(`{"v":${other}}`));
});

test.each([
  ['{"$oid":"12"}', '24 hexadecimal digits'],
  ['{"$oid":"65f1c0ffee0000000000002a","x":1}', 'only key'],
  ['{"x":1,"$numberInt":"1"}', 'only key'],
  ['{"$numberInt":"2147483648"}', '32 bits'],
  ['{"$numberLong":5}', 'in a string'],
  ['{"$numberDouble":"1e999"}', 'a number'],
  ['{"$numberDecimal":"1.0000000000000000000000000000000001"}', '34 digits'],
  ['{"$date":"yesterday"}', 'a time'],
  ['{"$date":"2024-05-06T00:00:00.0001Z"}', 'millisecond'],
  ['{"$binary":{"base64":"?","subType":"00"}}', 'base64'],
  ['{"$timestamp":{"t":-1,"i":0}}', 't and i'],
  ['{"$scope":{}}', '$code'],
  ['{"$minKey":0}', 'expected 1'],
])('%s is refused, with its line', (json, words) => {
  const { status, out, err } = run('get - v --format ejson', { input: `{"v":1}\n{"v":${json}}\n` });
  expect([status, out, err]).toEqual([1, '1\n', expect.stringContaining(words)]);
  expect(err).toContain('line 2');
});

test('a decimal is read as npm bson reads it, or refused where that would round', () => {
  const digits = fc.stringMatching(/^(0{0,3}[0-9]{0,36}0{0,6})$/);
  const power = fc.constantFrom(
    '',
    'E3',
    'e-7',
    'E6111',
    'E6120',
    'E+6144',
    'E6150',
    'E-6176',
    'E-6180',
    'E-6300',
  );
  fc.assert(
    fc.property(
      fc.constantFrom('', '-'),
      digits,
      fc.stringMatching(/^(\.[0-9]{1,4})?$/),
      power,
      (...parts) => {
        const text = parts.join('');
        const ours = decimalBytes(text);
        let theirs;
        try {
          theirs = Uint8Array.from(Decimal128.fromString(text).bytes);
        } catch {
          // It refuses what cannot be held exactly.
        }
        expectSame([text, ours], [text, theirs]);
      },
    ),
    { seed: 2, numRuns: 2000 },
  );
  for (const text of ['NaN', 'Infinity', '-inf']) {
    expectSame(decimalBytes(text), Uint8Array.from(Decimal128.fromString(text).bytes));
  }
});

test('every command reads it, and any format can become it', () => {
  write('a.ejson', '{"_id":{"$oid":"65f1c0ffee0000000000002a"},"price":{"$numberDecimal":"120.00"}}\n');
  expect(ok('query a.ejson $[?@.price>50]._id')).toBe('"65f1c0ffee0000000000002a"\n');
  expect(ok('validate a.ejson')).toBe('ok: 1 value of ejson\n');
  expect(toEjson('[{"a":1},{"a":0.5}]', 'json')).toBe(
    '{"a":{"$numberInt":"1"}}\n{"a":{"$numberDouble":"0.5"}}\n',
  );
});

test('Extended JSON that is taken for plain is pointed out', () => {
  const input = '{"_id":{"$oid":"65f1c0ffee0000000000002a"}}\n';
  expect(run('convert - - --from jsonl --to bson', { input }).err).toContain('--from ejson');
  expect(run('convert - - --from jsonl --to json', { input }).err).toBe('');
  expect(fails(1, 'convert - - --from jsonl --to ejson', { input })).toContain(
    'would be read back as another type',
  );
});
