import { Atom, Tagged, Timestamp, Uuid } from '../src';
import type { Fixture } from './fixture';

const strict = { strict: true };
const readOnly = true;
const SECOND = 1_000_000_000n;

export const cbor: Fixture[] = [
  { rule: 'null and the booleans', bytes: '83 f6 f4 f5', value: [null, false, true] },
  { rule: 'unsigned integers', bytes: '84 17 18 18 19 01 00 1a 00 01 00 00', value: [23, 24, 256, 65536] },
  { rule: 'a negative integer is -1 - n', bytes: '83 20 37 38 ff', value: [-1, -24, -256] },
  { rule: 'the least safe integer is a number', bytes: '3b 00 1f ff ff ff ff ff fe', value: 1 - 2 ** 53 },
  { rule: 'the one below it is a bigint', bytes: '3b 00 1f ff ff ff ff ff ff', value: -(2n ** 53n) },
  { rule: 'the least integer with no tag', bytes: `3b ${'ff '.repeat(8)}`, value: -(2n ** 64n) },
  { rule: 'tag 2 is an integer', bytes: `c2 49 01 ${'00 '.repeat(8)}`, value: 2n ** 64n },
  { rule: 'tag 3 is a negative one', bytes: `c3 49 01 ${'00 '.repeat(8)}`, value: -1n - 2n ** 64n },
  { rule: 'its bytes may be few, and chunked', bytes: 'c3 5f 41 01 41 00 ff', value: -257, readOnly },
  { rule: 'a small one is not strict', bytes: 'c2 41 01', error: 'malformed', options: strict },
  { rule: 'a header may be padded', bytes: "b9 00 01 78 01 'a' 19 00 05", value: { a: 5 }, readOnly },
  { rule: 'a padded integer is not strict', bytes: '18 17', error: 'malformed', options: strict },
  { rule: 'a padded count is not strict', bytes: '99 00 00', error: 'malformed', options: strict },
  { rule: 'a float is written in 64 bits', bytes: 'fb 3f f8 00 00 00 00 00 00', value: 1.5 },
  { rule: 'a float of 32 bits', bytes: 'fa bf c0 00 00', value: -1.5, readOnly },
  {
    rule: 'half floats',
    bytes: '85 f9 3e 00 f9 80 00 f9 00 01 f9 fc 00 f9 7e 00',
    value: [1.5, -0, 2 ** -24, -Infinity, NaN],
    readOnly,
  },
  { rule: 'a string and bytes', bytes: "82 63 'aé' 41 ff", value: ['aé', Uint8Array.of(255)] },
  {
    rule: 'any value is a key',
    bytes: 'a2 01 02 80 f6',
    value: new Map<unknown, unknown>([
      [1, 2],
      [[], null],
    ]),
  },
  {
    rule: 'indefinite containers',
    bytes: "bf 61 'a' 9f 01 82 9f ff 02 ff ff",
    value: { a: [1, [[], 2]] },
    readOnly,
  },
  {
    rule: 'chunks are joined',
    bytes: "a1 7f 61 'a' 60 61 'b' ff 5f 41 01 41 02 ff",
    value: { ab: Uint8Array.of(1, 2) },
    readOnly,
  },
  { rule: 'a chunk may split a character', bytes: '7f 61 c3 61 a9 ff', value: 'é', readOnly },
  {
    rule: 'a split character is not strict',
    bytes: '7f 61 c3 61 a9 ff',
    error: 'malformed',
    options: strict,
  },
  { rule: 'a chunk has the type of its string', bytes: '7f 41 61 ff', error: 'malformed' },
  { rule: 'a chunk has a length', bytes: '5f 5f ff ff', error: 'malformed' },
  { rule: 'a break does not follow a key', bytes: 'bf 01 ff', error: 'malformed' },
  { rule: 'a break does not end a counted list', bytes: '82 01 ff', error: 'malformed' },
  { rule: 'an integer is never indefinite', bytes: '1f', error: 'malformed' },
  { rule: 'information 28 is reserved', bytes: '5c', error: 'malformed' },
  {
    rule: 'simple values are atoms',
    bytes: '83 e0 f7 f8 20',
    value: [new Atom(0), new Atom(23), new Atom(32)],
  },
  { rule: 'a simple value below 32 is one byte', bytes: 'f8 1f', error: 'malformed' },
  { rule: 'whole seconds are tag 1', bytes: 'c1 38 3b', value: new Timestamp(-60n * SECOND) },
  {
    rule: 'any other time is tag 0',
    bytes: "c0 78 18 '1970-01-01T00:00:01.500Z'",
    value: new Timestamp(1_500_000_000n),
  },
  {
    rule: 'a time has a zone',
    bytes: "c0 78 19 '1970-01-01T01:00:00+01:00'",
    value: new Timestamp(0n),
    readOnly,
  },
  {
    rule: 'a float time is the nearest nanosecond',
    bytes: 'c1 fb bf b9 99 99 99 99 99 9a',
    value: new Timestamp(-SECOND / 10n),
    readOnly,
  },
  {
    rule: 'tag 37 is a UUID',
    bytes: `d8 25 50 ${'ab '.repeat(16)}`,
    value: new Uuid('abababab-abab-abab-abab-abababababab'),
  },
  { rule: 'a bare date does not fit tag 0', bytes: "c0 6a '1970-01-01'", value: new Tagged(0, '1970-01-01') },
  { rule: 'NaN does not fit tag 1', bytes: 'c1 f9 7e 00', value: new Tagged(1, NaN), readOnly },
  { rule: 'one byte does not fit tag 37', bytes: 'd8 25 41 00', value: new Tagged(37, Uint8Array.of(0)) },
  { rule: 'a misfit is not strict', bytes: 'c2 01', error: 'malformed', options: strict },
  {
    rule: 'tags nest',
    bytes: 'd9 01 02 c6 81 c7 c1 00',
    value: new Tagged(258, new Tagged(6, [new Tagged(7, new Timestamp(0n))])),
  },
  { rule: 'a tag has 64 bits', bytes: `db ${'ff '.repeat(8)} 00`, value: new Tagged(2n ** 64n - 1n, 0) },
  {
    rule: 'a tagged key is no property name',
    bytes: "a1 c6 61 'a' 01",
    value: new Map([[new Tagged(6, 'a'), 1]]),
  },
  {
    rule: 'tag 55799 is dropped at the top only',
    bytes: 'd9 d9 f7 81 d9 d9 f7 01',
    value: [new Tagged(55799, 1)],
    readOnly,
  },
  { rule: 'string references are refused', bytes: 'd9 01 00 80', error: 'unsupported' },
  { rule: 'shared values are refused', bytes: '81 d8 1c 80', error: 'unsupported' },
  {
    rule: 'the records of cbor-x are refused',
    bytes: "d9 df ff 83 19 e0 00 81 61 'a' 01",
    error: 'unsupported',
  },
  { rule: 'a count must be backed', bytes: `9b ${'ff '.repeat(8)} 00`, error: 'truncated' },
  { rule: 'a tag needs its value', bytes: 'c6', error: 'truncated' },
  { rule: 'an indefinite list needs its break', bytes: '9f 01', error: 'truncated' },
];
