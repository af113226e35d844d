import type { Fixture } from './fixture';

const strict = { strict: true };

export const json: Fixture[] = [
  { rule: 'the three names', bytes: "'[null,false,true]'", value: [null, false, true] },
  { rule: 'a name is in lower case', bytes: "'True'", error: 'malformed' },
  { rule: 'any value may be the top one', bytes: "'7'", value: 7 },
  { rule: 'a text has a value', bytes: '20', error: 'truncated' },
  { rule: 'a text has only one value', bytes: "'1 2'", error: 'malformed' },
  { rule: 'four bytes are white space', bytes: "20 '[' 09 '1' 0d 0a ']' 0a", value: [1], readOnly: true },
  { rule: 'a form feed is no white space', bytes: "'[' 0c ']'", error: 'malformed' },
  { rule: 'there are no comments', bytes: "'[/**/]'", error: 'malformed' },

  { rule: 'integers', bytes: "'[0,-1,9007199254740991]'", value: [0, -1, 2 ** 53 - 1] },
  { rule: 'an integer is exact at any size', bytes: "'-18446744073709551617'", value: -(2n ** 64n) - 1n },
  { rule: 'a fraction or an exponent makes a float', bytes: "'[0.5,1e+21,1e-7]'", value: [0.5, 1e21, 1e-7] },
  { rule: 'an exponent has either case', bytes: "'[1E2,1e02]'", value: [100, 100], readOnly: true },
  { rule: 'a float is the nearest', bytes: "'9007199254740993.0'", value: 2 ** 53, readOnly: true },
  { rule: 'a float may overflow', bytes: "'[1e999,1e-999]'", value: [Infinity, 0], readOnly: true },
  { rule: '-0 keeps its sign', bytes: "'-0'", value: -0 },
  { rule: 'no zero leads', bytes: "'01'", error: 'malformed' },
  { rule: 'no plus leads', bytes: "'+1'", error: 'malformed' },
  { rule: 'a digit comes before the point', bytes: "'.5'", error: 'malformed' },
  { rule: 'a digit comes after the point', bytes: "'[1.]'", error: 'malformed' },
  { rule: 'an exponent has a digit', bytes: "'1e+'", error: 'truncated' },
  { rule: 'NaN is no number', bytes: "'NaN'", error: 'malformed' },
  { rule: 'digits are limited', bytes: `'${'1'.repeat(31)}'`, error: 'limit', options: { maxDigits: 30 } },

  { rule: 'a string is UTF-8', bytes: `'"aé🌎"'`, value: 'aé🌎' },
  { rule: 'the short escapes', bytes: String.raw`'"\"\\\b\f\n\r\t"'`, value: '"\\\b\f\n\r\t' },
  { rule: 'any character may be escaped', bytes: String.raw`'"\/\u00E9"'`, value: '/é', readOnly: true },
  {
    rule: 'a pair of escapes is one character',
    bytes: String.raw`'"\ud834\udd1e"'`,
    value: '𝄞',
    readOnly: true,
  },
  { rule: 'a lone surrogate is read', bytes: String.raw`'"\udead"'`, value: '\udead' },
  {
    rule: 'a lone surrogate is not strict',
    bytes: String.raw`'"\udead"'`,
    error: 'malformed',
    options: strict,
  },
  { rule: 'there are no other escapes', bytes: String.raw`'"\x41"'`, error: 'malformed' },
  { rule: 'an escape has four digits', bytes: `'"\\u00e"'`, error: 'malformed' },
  { rule: 'a control character must be escaped', bytes: '22 0a 22', error: 'malformed' },
  { rule: 'a string is not Latin-1', bytes: '22 e9 22', error: 'malformed' },
  { rule: 'an escaped quote does not end a string', bytes: String.raw`'"a\"'`, error: 'truncated' },
  { rule: 'single quotes make no string', bytes: '27 61 27', error: 'malformed' },

  { rule: 'containers nest', bytes: `'{"a":[[],{}],"":1}'`, value: { a: [[], {}], '': 1 } },
  {
    rule: 'of duplicate keys the first wins',
    bytes: String.raw`'{"a":1,"\u0061":2}'`,
    value: { a: 1 },
    readOnly: true,
  },
  { rule: 'a key is a string', bytes: "'{1:2}'", error: 'malformed' },
  { rule: 'a key has a value', bytes: `'{"a"}'`, error: 'malformed' },
  { rule: 'no comma trails', bytes: "'[1,]'", error: 'malformed' },
  { rule: 'brackets match', bytes: "'[1}'", error: 'malformed' },
  { rule: 'a container is closed', bytes: "'[[1]'", error: 'truncated' },
  { rule: 'depth is limited', bytes: "'[[[]]]'", error: 'limit', options: { maxDepth: 2 } },

  { rule: 'a byte-order mark may lead', bytes: "ef bb bf '[]'", value: [], readOnly: true },
  { rule: 'UTF-16 is refused', bytes: 'ff fe 31 00', error: 'unsupported' },
];
