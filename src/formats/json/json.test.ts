import fc from 'fast-check';
import {
  DecodeError,
  EncodeError,
  bipf,
  convert,
  fromJson,
  index,
  json,
  path,
  replace,
  toJson,
  view,
} from '../..';
import { forAll, lookUp, pathsIn } from '../../testing/arbitraries';
import { PADDING, expectSame, joined, thrownBy, utf8 } from '../../testing/helpers';
import { roomFor, unescaped } from './strings';

const text = (bytes) => Buffer.from(bytes).toString();
const tricky = fc.string({ unit: fc.constantFrom(...'"\\[]{}:, /\n\tué🌎\ud800') });
const documents = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(
      fc.constantFrom(null, true, false),
      fc.integer(),
      fc.double({ min: -1e15, max: 1e15, noNaN: true }).map((x) => x + 0),
      tricky,
    ),
    fc.array(tie('value'), { maxLength: 4 }),
    fc.array(fc.tuple(tricky, tie('value')), { maxLength: 4 }).map(Object.fromEntries),
  ),
})).value;

test('reads what JSON.parse reads, and writes what JSON.stringify writes', () => {
  forAll(
    [documents, fc.constantFrom('', '\t', '\r\n ')],
    (value, indent) => {
      const source = JSON.stringify(value, null, indent).replaceAll('":\n', '" :\n');
      expectSame(json.decode(source), value);
      expect(text(json.encode(value))).toBe(JSON.stringify(value));
      const c = json.cursor(source);
      for (const where of pathsIn(value).reverse()) expectSame(c.get(path(...where)), lookUp(value, where));
      expect(c.end()).toBe(utf8(source).length);
    },
    300,
  );
});

test('decode and validate take just what JSON.parse takes', () => {
  const source = '{"a":[1,-0.5e+3,true,null],"b\\n":"\\u00e9\\\\", "c":{ }}';
  for (let at = 0; at < source.length; at++) {
    for (const put of ['', ...'"\\,:[]{}0-.e +x\n\0']) {
      for (const damaged of [0, 1].map((cut) => source.slice(0, at) + put + source.slice(at + cut))) {
        let expected;
        try {
          expected = JSON.parse(damaged);
        } catch {
          for (const read of [json.decode, json.validate]) {
            expect(thrownBy(() => read(damaged))).toBeInstanceOf(DecodeError);
          }
          continue;
        }
        json.validate(damaged);
        expectSame(json.decode(damaged), expected);
      }
    }
  }
});

test.each([
  ['7', 'int', 7],
  ['-0', 'float', -0],
  ['1.0', 'float', 1],
  ['1E2', 'float', 100],
  ['1e999', 'float', Infinity],
  ['0.1234567890123456789', 'float', 0.12345678901234568],
  ['9007199254740991', 'int', 9007199254740991],
  ['-9007199254740993', 'int', -9007199254740993n],
])('%s is a number of kind %s', (source, kind, value) => {
  const c = json.cursor(source);
  expectSame([c.kind(), c.value()], [kind, value]);
});

test('a number that is cut off, or runs into something else, is not read', () => {
  expect(thrownBy(() => json.cursor('{"a":12').get('a')).code).toBe('truncated');
  for (const source of ['{"a":12x}', '{"a":012}', '{"a":nulls}', '{"b":1 "a":2}', '{,"a":2}']) {
    expect(thrownBy(() => json.cursor(source).get('a')).code).toBe('malformed');
  }
});

test('a key matches its plain spelling, and nothing that only looks like it', () => {
  const source = '{"x\\"a":1,"s":"a\\":","\\u0061" : 2,"a":3,"p":"q","r":4,"\\\\n":5,"\\n":6,"":7}';
  const c = json.cursor(source);
  const table = index(c);
  const expected = { a: 2, 'x"a': 1, 'q","r': undefined, '\\n': 5, '\n': 6, '': 7, 'x\\"a': undefined };
  for (const [name, value] of Object.entries(expected)) {
    expect(c.reset().get(path(name))).toBe(value);
    expect(table.find(c, name) ? c.value() : undefined).toBe(value);
  }
});

test('a skip checks strings and brackets, and no more', () => {
  expect(json.cursor('{"a":[tru, 01 2 "\\x"],"b":2}').get('b')).toBe(2);
  for (const gap of ['', PADDING.repeat(8)]) {
    const skip = (inner, options?) =>
      thrownBy(() => json.cursor(`{"a":["${gap}",${inner}],"b":2}`, options).get('b'));
    expect(skip('[}').message).toMatch('expected , or ], found "}');
    expect(skip('"').code).toBe('truncated');
    expect(skip('[[]]', { maxDepth: 3 }).code).toBe('limit');
  }
});

test.each([
  ['{"msg":"say "hi" now"}', 'msg', 'expected , or }, found "hi'],
  ['{"msg":"5" disk"}', 'msg', 'expected , or }, found "disk'],
  ['{"msg":"say ": hi"}', 'msg', 'expected , or }, found ": hi'],
  ['["say "hi""]', '[0]', 'expected , or ], found "hi'],
  ['"say "hi" now"', '', 'expected the end of the JSON value, found "hi'],
  ['["a\n", "b"]', '[1]', '(a line break inside a string)'],
])('a string with a stray quote or a line break, as in %j, is not read', (source, where, reason) => {
  const at = () => json.cursor(source);
  expect(() => (where ? at().get(where) : at().value())).toThrow(reason);
  for (const read of ['raw', 'string']) {
    const c = at();
    expect(() => (!where || c.seek(where)) && c[read]()).toThrow(reason);
  }
});

test('a string may be followed by what the grammar allows, or by the end of a text that is cut off', () => {
  expect(json.cursor('{"a" : "x"').get('a')).toBe('x');
  const values = (source) => Array.from(json.sequence(source).children(), (c) => c.value());
  expect(values('"a"1 "b""c"null')).toEqual(['a', 1, 'b', 'c', null]);
  for (const lines of ['"say "hi""', '"say "(hi)""'].map((source) => json.sequence(source))) {
    expect(() => lines.next() && lines.string()).toThrow('expected a value');
  }
});

test.each([
  ['[1, /* two */ 2]', 'comments'],
  ['{"a": 1 // one\n}', 'comments'],
  ['# title\n{}', 'comments'],
  ['[NaN]', 'NaN'],
  ['[nan]', 'NaN'],
  ['{"a":Infinity}', 'Infinity'],
  ['[-Infinity]', 'Infinity'],
])('the error for %j says that JSON has no %s', (source, what) => {
  for (const read of [json.decode, json.validate]) {
    expect(() => read(source)).toThrow(`(JSON has no ${what})`);
  }
});

test('a long string is encoded as a short one is, wherever its wide characters lie', () => {
  for (const piece of ['a', 'é', '€', '🌎', '\ud800', '\ufffd']) {
    for (let count = 0; count < 24; count++) {
      for (const value of ['x'.repeat(200) + piece.repeat(count), piece.repeat(100 + count) + 'x']) {
        const c = json.cursor(`"${value}"`);
        expect([c.string(), text(c.raw())]).toEqual([value, JSON.stringify(value)]);
      }
    }
  }
});

test('no large buffer is kept after a string with escapes has been read', () => {
  json.decode(JSON.stringify('\n'.repeat(100_000)));
  expect(roomFor(1).length).toBeLessThan(100_000);
  expect(Object.values(unescaped).filter((kept) => typeof kept !== 'number')).toEqual([]);
});

test.each([
  ['1717171717.123456789', '1717171717.123456789'],
  ['0.10000000000000001', '0.10000000000000001'],
  ['0.30000000000000004', '0.30000000000000004'],
  ['1.2345678901234567e19', '1.2345678901234567e19'],
  ['-1E-999', '-1E-999'],
  ['4e-324', '4e-324'],
  ['1e999', '1e999'],
  ['1.50000000000000000000', '1.5'],
  ['1E2', '100'],
  ['0.0', '0'],
])('toJson writes the float %s as %s', (source, written) => {
  expect(toJson(json.cursor(`[${source}]`))).toBe(`[${written}]`);
});

test('convert and fromJson keep the digits of a float too, if they write JSON', () => {
  const source = '[1717171717.123456789,0.1]';
  for (const copy of [(to) => convert(json.cursor(source), to), (to) => fromJson(source, to)]) {
    const builder = json.builder();
    copy(builder);
    expect(text(builder.finish())).toBe(source);
  }
});

test('a stray quote on each of two lines does not merge their records', () => {
  const lines = json.sequence('{"id":1,"m":"5" disk","n":10}\n{"id":2,"m":"3" disk","n":20}\n');
  expect(lines.next() && lines.get('id')).toBe(1);
  expect(() => lines.get('n')).toThrow('(a line break inside a string) at line 1');
  expect(() => lines.next()).toThrow('(a line break inside a string) at line 1');
});

test('an error gives the line, the column and the offset', () => {
  expect(thrownBy(() => json.decode('\ufeff[\r\n "é", ?]'))).toMatchObject({
    offset: 13,
    message: 'json: expected a value, found "?]" at line 2, column 7 (offset 13)',
  });
});

test('UTF-16 is refused by name', () => {
  for (const source of ['\ufeff[1]', '[1]']) {
    const little = Buffer.from(source, 'utf16le');
    for (const bytes of [little, Buffer.from(little).swap16()]) {
      expect(() => json.cursor(bytes)).toThrow('UTF-16');
    }
  }
});

test('a lone surrogate is read and written as an escape, unless strict, and no other format takes it', () => {
  for (const source of ['"a\\ud800"', '"a\ud800"']) expect(json.decode(source)).toBe('a\ud800');
  expect(view(json.cursor('{"\\udc00":1}'))['\udc00']).toBe(1);
  expect(() => json.validate('"\\ud800"', { strict: true })).toThrow('lone surrogate');
  expect(() => convert(json.cursor('"\\ud800"'), bipf.builder())).toThrow(EncodeError);
  expect(() => json.decode(joined(utf8('"\\ud800'), [0xed, 0xa0, 0x80, 0x22]))).toThrow('not UTF-8');
});

test('a sequence is JSON Lines, or any values that follow each other', () => {
  const values = Array.from(json.sequence('\ufeff{"a":1}\r\n\n\ufeff2 "x"[3]null\n').children(), (c) =>
    c.value(),
  );
  expect(values).toEqual([{ a: 1 }, 2, 'x', [3], null]);
  expect(text(json.builder({ sequence: true }).value({ a: 1 }).float(2).finish())).toBe('{"a":1}\n2.0\n');
});

test('raw is the text of the value, and replace and patch keep every other byte', () => {
  const bytes = utf8('{ "a" : [ 1.50 , "\\u00e9", "a\\"" ] }\n');
  const c = json.cursor(bytes);
  expect(c.find('a') && text(c.raw())).toBe('[ 1.50 , "\\u00e9", "a\\"" ]');
  expect([c.enter(), c.patch(2), c.next(), c.patch('è'), c.next(), c.patch('ab'), c.patch('\nb')]).toEqual([
    true,
    true,
    true,
    false,
    true,
    false,
    true,
  ]);
  expect(text(replace(c, { b: 2n ** 64n }))).toBe(
    '{ "a" : [ 2.00 , "\\u00e9", {"b":18446744073709551616} ] }\n',
  );
});

test('what JSON cannot hold is refused', () => {
  for (const value of [NaN, -Infinity, Uint8Array.of(1), new Date(0), new Map([[1, 2]])]) {
    expect(() => json.encode([value])).toThrow(EncodeError);
  }
});

test('cursors take turns, and a reset sees bytes that were rewritten', () => {
  const inputs = [1, 2, 3].map((n) =>
    json.encode(Array.from({ length: 2000 }, (_, i) => ({ pad: ['x'.repeat(n)], n: n * i }))),
  );
  const cursors = inputs.map((bytes) => json.cursor(bytes));
  for (let i = 0; i < 2000; i++) {
    expect(cursors.map((c) => (i === 0 ? c.enter() : c.next()) && c.get('n'))).toEqual([i, 2 * i, 3 * i]);
  }
  const bytes = utf8('{"a":[1],"b":2}');
  const c = json.cursor(bytes);
  expect(c.get('b')).toBe(2);
  bytes.set(utf8('{"b":3,"a":[1]}'));
  expect(c.reset().get('b')).toBe(3);
});
