// The checking kernel, held to JSON.parse and to the general code.
import fc from 'fast-check';
import { json } from '../../..';
import { forAll } from '../../../testing/arbitraries';
import { general } from '../../../testing/fast-paths/general';
import { parses } from '../../../testing/fuzz/outcome';
import { joined, thrownBy, utf8 } from '../../../testing/helpers';
import { validateDocument } from '../../../core/read/document';
import { isSoundJson } from '.';
import { Limit } from './layout';

const open = (bytes, options) => (options?.sequence ? json.sequence : json.cursor)(bytes, options);

function messageOf(action) {
  try {
    return action();
  } catch (error) {
    return `${error.code}: ${error.message}`;
  }
}

const generalVerdict = (bytes, options?) =>
  messageOf(() => validateDocument(general(open(bytes, options))) ?? 'sound');

/** Whether the kernel alone takes the whole input. */
function kernelTakes(bytes, options?) {
  const isTaken = messageOf(() => {
    const cursor = open(bytes, options);
    return isSoundJson(cursor, cursor.item) && (options?.sequence || !cursor.expectEnd(cursor.item));
  });
  return !!isTaken && typeof isTaken !== 'string';
}

const SOUND = [
  ...[
    '0',
    '-0',
    '12345',
    '-1.5',
    '0.25e+10',
    '1E5',
    '2e-3',
    'true',
    'false',
    'null',
    '[]',
    '{}',
    '[ ]',
    '{\n}',
  ],
  ...[
    '""',
    '"plain text of over sixteen bytes"',
    '"é€😀\u007f"',
    String.raw`"\"\\\/\b\f\n\r\t\u00e9\uD83D\ude00"`,
  ],
  ...['{"a":1}', '{ "é\\n" : [ 1 , { "b" : null } ] , "" : "" }', '[[[1],[]],{"a":{}}]', ' \t\r\n1\t\r\n '],
].map(utf8);

const FAULTY = [
  ...[
    '',
    '01',
    '-',
    '-a',
    '+1',
    '.5',
    '1.',
    '1.e5',
    '1e',
    '1e+',
    '0x1',
    '1 2',
    'NaN',
    '1,',
    '\f1',
    '1\0',
    '\u00a01',
  ],
  ...[
    'tru',
    'trux',
    'nul',
    'nulll',
    'fals',
    'False',
    'xalse',
    'truefalse',
    '/**/1',
    "'a'",
    ';',
    '{;}',
    '[1;',
  ],
  ...[
    '"a',
    '"\n"',
    '"\t"',
    '"\0"',
    '"\x1f"',
    '"\\x"',
    '"\\\0"',
    '"\\é"',
    '"\\u12"',
    '"\\u12g4"',
    '"\\u12:4"',
  ],
  ...[
    '"\\u12`4"',
    '"\\U1234"',
    '"a"b"',
    '[',
    ']',
    '[}',
    '{]',
    '[,]',
    '[1,]',
    '[1 2]',
    '[1:2]',
    '[1}',
    '{"a":1]',
  ],
  ...[
    '{,}',
    '{a:1}',
    '{1:1}',
    '{"a"}',
    '{"a":}',
    '{"a" 1}',
    '{"a",1}',
    '{"a":1,}',
    '{"a":1 "b":2}',
    '{"\\x":1}',
  ],
].map(utf8);

const NOT_UTF8 = [
  ...['80', 'c3', 'c328', 'c080', 'c1bf', 'e282', 'e09fbf', 'eda080', 'f09f98', 'f08fbfbf', 'f4908080'],
  ...['f5808080', 'ff', 'c3a9a9', 'f09f988080', 'c3a9ff'],
].map((hex) => joined([0x22], Buffer.from(hex, 'hex'), [0x22]));

/** Inputs in which the edge of the first window falls at each place in and around the token. */
function* acrossTheEdge(token, before, after) {
  for (let inside = -1; inside <= token.length + 1; inside++) {
    const filler = 'x'.repeat(Limit.Window - inside - before.length - 4);
    yield joined(utf8(`["${filler}",${before}`), token, utf8(`${after}]`));
  }
}

describe.each([
  ['an element', '', ',1'],
  ['the value of a key', '{"key":', '}'],
])('as %s that the edge of a window cuts anywhere', (_name, before, after) => {
  test('every sound token is taken by the kernel itself', () => {
    const inputs = SOUND.flatMap((token) => [...acrossTheEdge(token, before, after)]);
    expect(inputs.filter((bytes) => !parses(bytes) || !kernelTakes(bytes))).toHaveLength(0);
  });

  test('every faulty token is refused, with the message of the general code', () => {
    for (const token of [...FAULTY, ...NOT_UTF8]) {
      const inputs = [...acrossTheEdge(token, before, after)];
      expect([token, inputs.some(parses), inputs.some((bytes) => kernelTakes(bytes))]).toEqual([
        token,
        false,
        false,
      ]);
      expect(messageOf(() => json.validate(inputs[2]))).toBe(generalVerdict(inputs[2]));
    }
  });
});

test('a token alone is taken just if it is sound', () => {
  expect(SOUND.filter((bytes) => !kernelTakes(bytes))).toEqual([]);
  expect([...FAULTY, ...NOT_UTF8].filter((bytes) => kernelTakes(bytes))).toEqual([]);
});

test('a string that is checked alone is refused for the byte after it, as by the general code', () => {
  const cursor = json.cursor('["say "hi"]');
  cursor.enter();
  expect(() => cursor.check()).toThrow('expected , or ]');
});

test('a string may be longer than several windows, wherever their edges fall in it', () => {
  const piece = String.raw`é€😀\n\ud83d\ude00a`;
  for (let shift = 0; shift < utf8(piece).length; shift++) {
    const text = `{"a":"${'x'.repeat(shift)}${piece.repeat(2500)}`;
    expect(kernelTakes(utf8(`${text}"}`), { strict: true })).toBe(true);
    for (const end of ['', '\\q"}', '\n"}']) expect(kernelTakes(utf8(text + end))).toBe(false);
    expect(kernelTakes(joined(utf8(text), [0xe2, 0x82], utf8('"}')))).toBe(false);
  }
});

test('other tokens that are longer than a window are left to the general code', () => {
  const long = 2 * Limit.Window;
  for (const text of [`{"${'k'.repeat(long)}":1}`, `[${'1'.repeat(long)}]`, `[${' '.repeat(long)}]`]) {
    expect([kernelTakes(utf8(text)), json.validate(text)]).toEqual([false, undefined]);
  }
  expect(kernelTakes(utf8(`[1,${' '.repeat(long)}2${' '.repeat(long)}]`))).toBe(true);
});

test('every pair of bytes is judged as a TextDecoder judges it, whatever follows', () => {
  const wrong = [];
  for (let first = 0x7f; first <= 0xff; first++) {
    for (const second of [0x20, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0, 0xc2, 0xe1, 0xff]) {
      for (const rest of [[], [0x80], [0xbf, 0x80], [0x80, 0x80, 0x80]]) {
        const bytes = joined(utf8(`"é${'x'.repeat(first % 17)}`), [first, second, ...rest, 0x22]);
        if (kernelTakes(bytes) !== parses(bytes)) wrong.push(bytes);
      }
    }
  }
  expect(wrong).toEqual([]);
});

test.each([
  ['"\\ud83d"', { strict: true }, false],
  ['"\\ude00\\ud83d"', { strict: true }, false],
  ['"\\ud83d\\u0041"', { strict: true }, false],
  ['"\\ude00\\ude00"', { strict: true }, false],
  ['{"\\ud83d":1}', { strict: true }, false],
  ['"\\ud83d"', {}, true],
  ['[[1]]', { maxDepth: 2 }, true],
  ['[[[]]]', { maxDepth: 2 }, false],
  ['{}', { maxDepth: 0 }, false],
  ['[[1]]', { maxDepth: Infinity, maxDigits: Infinity }, true],
  [`[-${'9'.repeat(20)}]`, { maxDigits: 20 }, true],
  [`[${'9'.repeat(21)}]`, { maxDigits: 20 }, false],
  ['', { sequence: true }, true],
  ['1 2\n{}[] "a"\r\n', { sequence: true }, true],
  ['truefalse', { sequence: true }, false],
  ['1-2', { sequence: true }, false],
  ['1,2', { sequence: true }, false],
  ['{}\n{', { sequence: true }, false],
  ['{}\n]', { sequence: true }, false],
])('%s with %j is sound: %s', (text, options, isSound) => {
  const bytes = utf8(text);
  expect([kernelTakes(bytes, options), generalVerdict(bytes, options) === 'sound']).toEqual([
    isSound,
    isSound,
  ]);
  expect(messageOf(() => json.validate(bytes, options) ?? 'sound')).toBe(generalVerdict(bytes, options));
});

test('two values of a sequence that touch at the edge of a window are not taken for two', () => {
  for (let inside = 0; inside <= 9; inside++) {
    const filler = `"${'x'.repeat(Limit.Window - inside - 3)}"\n`;
    expect(kernelTakes(utf8(`${filler}truefalse`), { sequence: true })).toBe(false);
    expect(kernelTakes(utf8(`${filler}true 1234`), { sequence: true })).toBe(true);
  }
});

test('nesting deeper than the stack of the kernel is left to the general code', () => {
  const text = '['.repeat(5000) + ']'.repeat(5000);
  expect(json.validate(text, { maxDepth: 5000 })).toBeUndefined();
  expect(thrownBy(() => json.validate(text, { maxDepth: 4999 }))).toMatchObject({
    code: 'limit',
    offset: 4999,
  });
});

test('on generated text with a damaged byte, the kernel agrees with JSON.parse', () => {
  const damage = fc.option(
    fc.tuple(fc.nat(), fc.oneof(fc.constantFrom(...utf8('"\\,:[]{}0-.e \n')), fc.nat(255))),
  );
  forAll(
    [fc.jsonValue({ stringUnit: 'binary', maxDepth: 4 }), fc.nat(1), damage],
    (value, indent, hit) => {
      const bytes = utf8(JSON.stringify([value], null, indent));
      if (hit) bytes[hit[0] % bytes.length] = hit[1];
      if (kernelTakes(bytes) !== parses(bytes)) throw new Error(`they differ on ${Buffer.from(bytes)}`);
    },
    3000,
  );
});
