import fc from 'fast-check';
import * as insitu from '..';
import { Atom, DecodeError, EncodeError, Tagged, bipf, cbor, fromJson, json, msgpack, toJson } from '..';
import { FIXTURES } from '../../spec-fixtures';
import { bytesOf } from '../../spec-fixtures/fixture';
import { internalsOf } from '../core/read/internals';
import { forAll } from '../testing/arbitraries';
import { expectSame, thrownBy } from '../testing/helpers';
import { JsonOutput } from './output';
import { JsonWriter } from './writer';

const typed = { typed: true };

function read(text, format = cbor, options?) {
  const builder = format.builder();
  fromJson(text, builder, { typed: true, ...options });
  return builder.finish();
}

function indented(cursor, options) {
  const pieces = [];
  const out = new JsonOutput((bytes) => pieces.push(bytes));
  new JsonWriter(out, options).write(internalsOf(cursor));
  out.flush();
  return Buffer.concat(pieces).toString();
}

const tagged = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(1, -1.5, NaN, '$tag', null, Uint8Array.of(1), new Atom(23), new Atom(0), new Atom(255)),
    fc.tuple(fc.constantFrom(6, 32, 258, 2n ** 64n - 1n), tie('value')).map((pair) => new Tagged(...pair)),
    fc.array(tie('value'), { maxLength: 3 }),
    fc.array(fc.tuple(tie('value'), tie('value')), { maxLength: 3 }).map((entries) => new Map(entries)),
  ),
})).value;

test.each(['bson', 'cbor', 'msgpack'])('every fixture of %s comes back from the typed form', (name) => {
  const format = insitu[name];
  const sound = FIXTURES[name].filter(({ error }) => !error);
  expect(sound.length).toBeGreaterThan(10);
  for (const { bytes, value, readOnly } of sound) {
    const back = read(toJson(format.cursor(bytesOf(bytes)), typed), format);
    expectSame(format.decode(back), value);
    if (!readOnly) expect(back).toEqual(bytesOf(bytes));
  }
});

test('tags come back wherever they stand, with and without white space', () => {
  forAll(
    [tagged, fc.nat(2)],
    (value, indent) => {
      const bytes = cbor.encode(value);
      expect(read(indented(cbor.cursor(bytes), { typed: true, indent }))).toEqual(bytes);
    },
    300,
  );
});

test('a tag is $tag in the typed form, and its content in the plain one', () => {
  const c = cbor.cursor(cbor.encode(new Tagged(258, new Tagged(6, [new Atom(23)]))));
  expect([toJson(c, typed), toJson(c)]).toEqual(['{"$tag":[258,{"$tag":[6,[{"$atom":23}]]}]}', '[null]']);
  expect(toJson(json.cursor('{"$tag":[1,2]}'), typed)).toBe('{"$map":["$tag",[1,2]]}');
});

test('a format with no tags refuses one, with its path', () => {
  const error = thrownBy(() => read('{"a":[{"$tag":[32,"x"]}]}', bipf));
  expect([error instanceof EncodeError, error.path]).toEqual([true, ['a', 0]]);
});

test('what wraps a value adds nothing to its depth', () => {
  const text = '{"$tag":[6,{"$map":[1,{"$bytes":""}]}]}';
  expect(toJson(cbor.cursor(read(text, cbor, { maxDepth: 1 })), typed)).toBe(text);
  expect(thrownBy(() => read(`[${text}]`, cbor, { maxDepth: 1 })).code).toBe('limit');
});

test.each([
  ['{"$tag":[]}', 'a whole number', 10],
  ['{"$tag":[-1,0]}', 'a whole number', 10],
  ['{"$tag":[6]}', ',', 11],
  ['{"$tag":[6,]}', 'a value', 12],
  ['{"$tag":[6,0,0]}', ']', 13],
  ['{"$tag":[6,[]],"a":1}', '}', 15],
  ['{"$map":{}}', '[', 9],
  ['{"$map":[],"a":1}', '}', 11],
  ['{"$bytes":"?"}', 'base64', 11],
  ['{"$atom":5x}', '}', 11],
])('%s is refused, as %s is expected', (text, expected, column) => {
  const error = thrownBy(() => read(text));
  expect(error).toBeInstanceOf(DecodeError);
  expect(error.reason).toContain(`expected ${expected}, found`);
  expect(error.message).toMatch(new RegExp(`line 1, column ${column}$`));
});

test('the writer indents as JSON.stringify does', () => {
  // JSON.parse would round the largest tag.
  const short = (text) => text.replaceAll(String(2n ** 64n - 1n), '7');
  forAll([tagged, fc.nat(4)], (value, indent) => {
    const c = cbor.cursor(cbor.encode({ a: [[], {}, value] }));
    const expected = JSON.stringify(JSON.parse(short(toJson(c, typed))), null, indent);
    expect(short(indented(c, { typed: true, indent }))).toBe(expected);
  });
  const c = cbor.cursor(cbor.encode(new Map([[[1, 2], [3]]])));
  expect(indented(c, { lossy: true, indent: 1 })).toBe('{\n "[1,2]": [\n  3\n ]\n}');
});

test("msgpackr's undefined is null in the plain form alone, and other atoms and extensions are not", () => {
  const c = msgpack.cursor(Uint8Array.of(0x92, 0xd4, 0, 0, 0xd4, 0, 1));
  expect(toJson(c)).toBe('[null,[0,"AQ=="]]');
  expect(toJson(c, typed)).toBe('[{"$extension":[0,"AA=="]},{"$extension":[0,"AQ=="]}]');
  expect(toJson(bipf.cursor(bipf.encode(new Atom(23))))).toBe('23');
});

test('a format without tags drops a tag that only repeats the kind of its content', () => {
  const text = '[{"$tag":[64,{"$bytes":"AQ=="}]},{"$tag":[259,{"a":1}]}]';
  expect(toJson(bipf.cursor(read(text, bipf)))).toBe('["AQ==",{"a":1}]');
  expect(() => read('{"$tag":[64,{"a":1}]}', bipf)).toThrow('no tags');
});
