import type { Fixture } from './fixture';

const canonical = { canonical: true };
const strict = { strict: true };

export const spl: Fixture[] = [
  { rule: 'zero is not negative, and has no bytes', bytes: 'fa fb 01 fe', value: 0 },
  { rule: 'an integer is a sign and a little-endian magnitude', bytes: 'fa fb 03 ff aa 30', value: -12458 },
  { rule: 'an integer has any size', bytes: 'fa fb 0a fe 01 00 00 00 00 00 00 00 01', value: 2n ** 64n + 1n },
  { rule: 'a blob has a length', bytes: 'fa fb 04 fd 01 02 03', value: Uint8Array.of(1, 2, 3) },
  { rule: 'the empty blob', bytes: 'fa fb 01 fd', value: Uint8Array.of() },
  { rule: 'a string ends with a zero', bytes: "fa fb fc 'hi' 00", value: 'hi' },
  { rule: 'a string may have a length', bytes: "fa fb 04 fc 'hi' 00", value: 'hi', readOnly: true },
  { rule: 'a list is written with a length', bytes: 'fa fb 04 fa 01 fe fb', value: [0] },
  {
    rule: 'a canonical list has none, and a blob in it may hold fb',
    bytes: 'fa fb fa 02 fd fb fb',
    value: [Uint8Array.of(0xfb)],
    options: canonical,
  },
  {
    rule: 'a length is little-endian',
    bytes: `fa fb 01 01 fd ${'07 '.repeat(128)}`,
    value: new Uint8Array(128).fill(7),
  },
  {
    rule: 'a key string is one byte',
    bytes: "fa fc 'id' 00 fb 04 fa 80 80 fb",
    value: ['id', 'id'],
    options: { keys: ['id'] },
  },
  { rule: 'negative zero is not strict', bytes: 'fa fb 01 ff', error: 'malformed', options: strict },
  { rule: 'a padded zero is not strict', bytes: 'fa fb 02 fe 00', error: 'malformed', options: strict },
  { rule: 'a key string must exist', bytes: 'fa fb 80', error: 'malformed' },
  { rule: 'f0 to f9 are reserved', bytes: 'fa fb f0', error: 'malformed' },
  { rule: 'a list must end', bytes: 'fa fb fa 01 fe', error: 'truncated' },

  { rule: 'an integer in text', text: '-12458', value: [-12458] },
  { rule: 'a blob in text', text: '#6:00011a57800d', value: [Uint8Array.of(0, 1, 26, 87, 128, 13)] },
  {
    rule: 'a list in text',
    text: '("hello" "world" 1337 () #8:000101020305080d)',
    value: [['hello', 'world', 1337, [], Uint8Array.of(0, 1, 1, 2, 3, 5, 8, 13)]],
  },
  { rule: 'every escape', text: String.raw`"\"\\\t\n\r\xc3\xa9\u00e9\U0001F30E"`, value: ['"\\\t\n\réé🌎'] },
  { rule: 'a text is a sequence', text: '1\n"two"', value: [1, 'two'] },
  { rule: 'a string has no NUL', text: String.raw`"\x00"`, error: 'malformed' },
  { rule: 'a blob is as long as it says', text: '#1:0001', error: 'malformed' },
];
