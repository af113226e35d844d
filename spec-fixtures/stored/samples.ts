// The values that the files in this folder hold. Neither may change: together they are what users have stored.
import { Atom, Duration, Extension, Fd, Tagged, Timestamp, Uuid } from '../../src';

/** On both sides of each length at which some format's header grows. */
const LENGTHS = [9, 10, 15, 16, 99, 100, 127, 128, 2047, 2048, 16_383, 16_384, 262_143, 262_144];

export const SAMPLES = {
  null: null,
  booleans: [true, false],
  'small integers': [
    0,
    1,
    -1,
    63,
    64,
    -65,
    127,
    128,
    -129,
    255,
    256,
    32_767,
    32_768,
    2 ** 31 - 1,
    -(2 ** 31),
  ],
  '64-bit integers': [2 ** 31, 2 ** 53 - 1, 2n ** 63n - 1n, -(2n ** 63n)],
  'unsigned integer': 2n ** 64n - 1n,
  'huge integers': [10n ** 30n + 1n, -(10n ** 30n) - 1n],
  floats: [0.1, -1.5, 1e-7, 2.5e21],
  'negative zero': -0,
  'floats that are not finite': [NaN, Infinity, -Infinity],
  strings: ['', 'a', 'é€😀', '\ufeff"\\\r\n\t', '12'],
  'string with a NUL': 'a\0b',
  bytes: Uint8Array.of(0, 0xfa, 0xfb, 0xff),
  lists: [[], [[1], 'a'], 2],
  map: { a: { b: [1, {}] }, '': 2, 'a b': 3, $bytes: 4 },
  'map with other keys': new Map([
    [1, 'a'],
    ['1', 'b'],
  ]),
  timestamps: [0n, 1_714_979_289_000_000_000n, -1_500_000_000n, 1_714_979_289_123_456_789n].map(
    (nanos) => new Timestamp(nanos),
  ),
  durations: [new Duration(0n), new Duration(-90_061_001_001_001n)],
  uuid: new Uuid('00112233-4455-6677-8899-aabbccddeeff'),
  fds: [new Fd(0), new Fd(2 ** 32 - 1)],
  atoms: [new Atom(2), new Atom(300), new Atom(2 ** 32 - 1)],
  'numbered extension': new Extension(300, Uint8Array.of(1, 2)),
  'named extension': new Extension('point', Uint8Array.of(1, 2)),
  ...Object.fromEntries(LENGTHS.map((length) => [`text of ${length}`, 'x'.repeat(length)])),
  ...Object.fromEntries(LENGTHS.map((length) => [`list of a text of ${length}`, ['x'.repeat(length)]])),
  'list of 200': Array(200).fill(0),
};

/** For sequences and streams. */
export const RECORDS = [['a', 1], 2, ['a', ['a']]];

export const ROWS = [
  { name: 'plain', note: 'a, "b"\nc', count: 1, share: 0.25, when: '2024-05-06' },
  { name: '=1+1', note: 'é€😀', count: -2, share: 1e-7, when: null },
  { name: "'quoted", note: ' padded ', count: 2n ** 63n - 1n, share: 2.5e21, when: '00501' },
];

/** Each is the name of a method of the builder, and its arguments. */
export const FRAMES = [
  ['zero', -8n],
  ['int', 0n, -(2n ** 63n)],
  ['int', 8n, 7n],
  ['float', 1_714_979_289_123_456_784n, 0.1],
  ['pair', 1_714_979_290_000_000_000n, -1.5, 3n],
  ['null', 1_714_979_291_000_000_000n],
  ['na', 1_714_979_292_000_000_000n],
  ['nan', 1_714_979_293_000_000_000n],
  ['event', 1_714_979_294_000_000_000n, 14, '{"a":"é, b"}'],
  ['event', 1_714_979_295_000_000_000n, -5, Uint8Array.of(0, 0xff)],
  ['event', 1_714_979_296_000_000_000n, 2000, ''],
];

/** For the formats and kinds that the second release added. */
export const MORE_SAMPLES = {
  'timestamps in milliseconds': [0n, 1_714_979_289_123n, -1n].map((ms) => new Timestamp(ms * 1_000_000n)),
  'small atoms': [new Atom(2), new Atom(23), new Atom(255)],
  'small extensions': [1, 2, 3, 16, 256].map((length) => new Extension(7, new Uint8Array(length).fill(1))),
  'object id': new Extension('objectId', new Uint8Array(12).fill(0xab)),
  'tagged values': [new Tagged(32, 'a:b'), new Tagged(70_000, [new Tagged(300, null)])],
  ...Object.fromEntries(
    [23, 24, 31, 32, 255, 256, 65_535, 65_536].flatMap((length) => [
      [`text of ${length}`, 'x'.repeat(length)],
      [`bytes of ${length}`, new Uint8Array(length).fill(1)],
    ]),
  ),
};

/** Documents as MongoDB holds them, with a value of each kind that Extended JSON has a wrapper for. */
export const DOCUMENTS = [
  { _id: MORE_SAMPLES['object id'], count: 1, total: 2n ** 63n - 1n, share: 0.25, name: 'é€😀' },
  { at: MORE_SAMPLES['timestamps in milliseconds'], uuid: SAMPLES.uuid, bytes: SAMPLES.bytes },
  { odd: [NaN, -Infinity, -0], more: { none: null, yes: true, list: [] } },
];

/** A document before and after the edits that `README.md` lists. */
export const BEFORE_EDITS = { id: 'a', user: { name: 'Ann', mail: 'a@b' }, tags: ['x'], last: 'z' };
export const AFTER_EDITS = {
  id: 'x'.repeat(300),
  user: { name: 'Ann' },
  tags: ['x', 'é€😀'],
  last: 'z',
  meta: { via: 'gateway' },
};

/** Records with a field that may be missing, one that may be null, and nested ones. */
export const EVENTS = [
  { id: 1, share: 0.5, ok: true, note: 'a', user: { name: 'Ann' }, tags: ['x'], retries: 2 },
  { id: 2, share: 2, ok: false, note: null, user: { name: 'Bo' }, tags: [] },
];
