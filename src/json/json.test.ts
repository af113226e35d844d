import fc from 'fast-check';
import {
  Atom,
  Extension,
  Timestamp,
  argdata,
  bipf,
  fromJson,
  fromJsonLines,
  spl,
  tnetstring,
  toJson,
  writeJson,
} from '..';
import { forAll, valuesOf } from '../testing/arbitraries';
import { FORMATS } from '../testing/formats';
import { chunksOf, drain, expectSame, joined, thrownBy, utf8 } from '../testing/helpers';

function read(json, options?) {
  const builder = argdata.builder();
  fromJson(json, builder, options);
  return argdata.cursor(builder.finish());
}

const SAVED = {
  clean: (text) => utf8(text),
  'with a byte-order mark and CRLF': (text) => utf8(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  'with CR': (text) => utf8(text.replaceAll('\n', '\r')),
  'in UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'in big-endian UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le').swap16(),
};

test('fromJson and toJson agree with JSON', () => {
  forAll(
    [fc.jsonValue({ stringUnit: 'binary' }), fc.nat(2)],
    (value, indent) => {
      const json = JSON.stringify(value, null, indent);
      expectSame(JSON.parse(toJson(read(json))), JSON.parse(json));
    },
    300,
  );
});

test('integers keep every digit, and floats stay floats', () => {
  const json = '[505874924095815681,-9007199254740993,1.0,-0,1e2]';
  expect(toJson(read(json), { typed: true })).toBe('[505874924095815681,-9007199254740993,1.0,-0.0,100.0]');
  expect(toJson(bipf.cursor(bipf.encode(2n ** 63n)))).toBe('9223372036854775808');
});

test.each(FORMATS)('the typed form holds all that $name holds', (format) => {
  forAll(
    [valuesOf(format)],
    (value) => {
      const builder = format.builder();
      fromJson(toJson(format.on(value), { typed: true }), builder, { typed: true });
      expect(Buffer.compare(builder.finish(), format.encode(value))).toBe(0);
    },
    40,
  );
});

test('a key such as $bytes is just a key, unless the form is typed', () => {
  const json = '{"$bytes":"AQI="}';
  expectSame(
    [read(json).value(), read(json, { typed: true }).value()],
    [{ $bytes: 'AQI=' }, Uint8Array.of(1, 2)],
  );
  expect(toJson(read(json), { typed: true })).toBe('{"$map":["$bytes","AQI="]}');
  expectSame(read('{"$map":[[1],{"$map":[]}]}', { typed: true }).value(), new Map([[[1], {}]]));
});

test('the plain form is readable', () => {
  expect(toJson(argdata.cursor(argdata.encode([new Timestamp(5n), Uint8Array.of(255)])))).toBe(
    '["1970-01-01T00:00:00.000000005Z","/w=="]',
  );
  expect(toJson(tnetstring.cursor(tnetstring.encode({ é: 'ü', b: Uint8Array.of(255) })))).toBe(
    '{"é":"ü","b":"/w=="}',
  );
  expect(toJson(bipf.cursor(bipf.encode([new Atom(5), new Extension(1, utf8('a'))])))).toBe('[5,[1,"YQ=="]]');
});

test('what plain JSON lacks is refused with its path, or written as the nearest on request', () => {
  const c = argdata.cursor(
    argdata.encode({
      a: [0, NaN],
      b: new Map([
        [1, 2],
        [['x'], 3],
      ]),
    }),
  );
  expect(thrownBy(() => toJson(c)).path).toEqual(['a', 1]);
  expect(JSON.parse(toJson(c, { lossy: true }))).toEqual({ a: [0, null], b: { 1: 2, '["x"]': 3 } });
});

test('control characters are escaped', () => {
  expect(toJson(bipf.cursor(bipf.encode('\x1b\x7f\x9b\u202e\u2028é€')))).toBe(
    String.raw`"\u001b\u007f\u009b\u202e\u2028é€"`,
  );
});

test('writeJson hands long text on in pieces', () => {
  const value = ['é'.repeat(100_000), new Uint8Array(200_001).fill(7)];
  const pieces = [];
  writeJson(bipf.cursor(bipf.encode(value)), (bytes) => pieces.push(bytes));
  expect(Math.max(...pieces.map(({ length }) => length))).toBeLessThan(150_000);
  expect(JSON.parse(Buffer.concat(pieces).toString())).toEqual([
    value[0],
    Buffer.from(value[1]).toString('base64'),
  ]);
});

test.each([
  ['', 'truncated', 'line 1, column 1'],
  ['[1,\n tru', 'truncated', 'line 2, column 5'],
  ['{"é": 01}', 'malformed', 'line 1, column 8'],
  ['[1,]', 'malformed', 'line 1, column 4'],
  ["{'a':1}", 'malformed', 'line 1, column 2'],
  ['"\\x"', 'malformed', 'line 1, column 1'],
  ['1 2', 'malformed', 'line 1, column 3'],
  ['1e999', 'limit', 'line 1, column 1'],
])('%p is %s at %s', (json, code, place) => {
  expect(thrownBy(() => read(json))).toMatchObject({
    format: 'json',
    code,
    message: expect.stringContaining(place),
  });
});

describe.each(Object.entries(SAVED))('text %s', (_, save) => {
  test('reads as a document', () => {
    expect(read(save('{\n"é": ["🌎"]\n}\n')).value()).toEqual({ é: ['🌎'] });
  });

  test.each([1, 3, 100])('reads as lines in chunks of %i, and counts the blank ones', async (size) => {
    const { items, error } = await drain(
      fromJsonLines(chunksOf(save('{"é":"🌎"}\n\n  \n2\n[?'), size), bipf.builder()),
      bipf.decode,
    );
    expect([items, error.message]).toEqual([[{ é: '🌎' }, 2], expect.stringContaining('line 5, column 2')]);
  });
});

test('lines add up to one sequence, and a refusal names its record', async () => {
  const pieces = (text) => drain(fromJsonLines([utf8(text)], spl.builder({ sequence: true })));
  expectSame(
    joined(...(await pieces('1\n["a"]')).items),
    spl.builder({ sequence: true }).int(1).value(['a']).finish(),
  );
  expectSame(joined(...(await pieces('')).items), Uint8Array.of(0xfa, 0xfb));
  expect((await pieces('1\n[null]')).error.path).toEqual([1, 0]);
});
