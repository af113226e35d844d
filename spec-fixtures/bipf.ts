import { Atom, Extension } from '../src';
import type { Fixture } from './fixture';

const tiny = { dialect: 'tinyssb' };

export const bipf: Fixture[] = [
  { rule: 'an atom with no payload is null', bytes: '06', value: null },
  { rule: 'atom 0 is false', bytes: '0e 00', value: false },
  { rule: 'atom 1 is true', bytes: '0e 01', value: true },
  { rule: 'atoms from 2 belong to the application', bytes: '0e 02', value: new Atom(2) },
  { rule: 'an atom is little-endian', bytes: '16 00 01', value: new Atom(256) },
  { rule: 'a tag is size * 8 + type', bytes: "18 'abc'", value: 'abc' },
  { rule: 'the empty string is one byte', bytes: '00', value: '' },
  {
    rule: 'the tag has two bytes from size 16',
    bytes: "80 01 'sixteen letters.'",
    value: 'sixteen letters.',
  },
  { rule: 'a buffer is raw bytes', bytes: '11 00 ff', value: Uint8Array.of(0, 255) },
  { rule: 'an int has 32 bits, little-endian', bytes: '22 fe ff ff ff', value: -2 },
  { rule: 'a double has 64 bits, little-endian', bytes: '43 00 00 00 00 00 00 f8 3f', value: 1.5 },
  { rule: 'a whole number past 32 bits is a double', bytes: '43 00 00 00 00 00 00 e0 41', value: 2 ** 31 },
  { rule: 'negative zero is a double', bytes: '43 00 00 00 00 00 00 00 80', value: -0 },
  { rule: 'an array is its elements', bytes: '34 22 01 00 00 00 06', value: [1, null] },
  {
    rule: 'an object is keys and values in turn',
    bytes: "45 08 'a' 0e 01 08 'b' 0c 04",
    value: { a: true, b: [[]] },
  },
  { rule: 'a key may be an atom', bytes: '1d 0e 07 06', value: new Map([[new Atom(7), null]]) },
  {
    rule: 'an extension opens with its type',
    bytes: '1f ac 02 09',
    value: new Extension(300, Uint8Array.of(9)),
  },
  { rule: 'a tinySSB int has as few bytes as it needs', bytes: '12 00 01', value: 256, options: tiny },
  {
    rule: 'a tinySSB int has up to 64 bits',
    bytes: '42 ff ff ff ff ff ff ff 7f',
    value: 2n ** 63n - 1n,
    options: tiny,
  },
  { rule: 'a tinySSB key is any scalar', bytes: '1d 0a 05 06', value: new Map([[5, null]]), options: tiny },
  { rule: 'a padded tag is read', bytes: "88 00 'a'", value: 'a', readOnly: true },
  { rule: 'a padded tag is not strict', bytes: "88 00 'a'", error: 'malformed', options: { strict: true } },
  { rule: 'a short int is not strict', bytes: '0a 05', error: 'malformed', options: { strict: true } },
  { rule: 'a string may not be cut off', bytes: "18 'ab'", error: 'truncated' },
  { rule: 'a child ends within its parent', bytes: "14 10 'ab'", error: 'malformed' },
  { rule: 'every key has a value', bytes: "15 08 'a' 06", error: 'malformed' },
  { rule: 'a string is UTF-8', bytes: '10 c3 28', error: 'malformed' },
];
