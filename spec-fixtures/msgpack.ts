import { Extension, Timestamp } from '../src';
import type { Fixture } from './fixture';

const strict = { strict: true };
const SECOND = 1_000_000_000n;

export const msgpack: Fixture[] = [
  { rule: 'null and the booleans', bytes: '93 c0 c2 c3', value: [null, false, true] },
  { rule: 'an integer from -32 to 127 is one byte', bytes: '94 00 7f e0 ff', value: [0, 127, -32, -1] },
  { rule: 'unsigned integers', bytes: '93 cc 80 cd 01 00 ce ff ff ff ff', value: [128, 256, 2 ** 32 - 1] },
  { rule: 'signed integers', bytes: '93 d0 df d1 ff 7f d2 80 00 00 00', value: [-33, -129, -(2 ** 31)] },
  { rule: 'the largest integer', bytes: 'cf ff ff ff ff ff ff ff ff', value: 2n ** 64n - 1n },
  { rule: 'the least integer', bytes: 'd3 80 00 00 00 00 00 00 00', value: -(2n ** 63n) },
  { rule: 'an integer may be padded', bytes: 'd1 00 05', value: 5, readOnly: true },
  { rule: 'a padded integer is not strict', bytes: 'cc 05', error: 'malformed', options: strict },
  { rule: 'a float is written in 64 bits', bytes: 'cb 3f f8 00 00 00 00 00 00', value: 1.5 },
  { rule: 'a float of 32 bits', bytes: 'ca bf c0 00 00', value: -1.5, readOnly: true },
  { rule: 'a string is UTF-8', bytes: "a3 'aé'", value: 'aé' },
  {
    rule: 'a string of 32 bytes has a length byte',
    bytes: `d9 20 '${'x'.repeat(32)}'`,
    value: 'x'.repeat(32),
  },
  { rule: 'a length may be padded', bytes: "db 00 00 00 01 'a'", value: 'a', readOnly: true },
  { rule: 'a padded length is not strict', bytes: "d9 01 'a'", error: 'malformed', options: strict },
  { rule: 'bytes', bytes: 'c4 02 00 ff', value: Uint8Array.of(0, 255) },
  { rule: 'a list of 16 has a wide count', bytes: `dc 00 10 ${'01 '.repeat(16)}`, value: Array(16).fill(1) },
  { rule: 'a map counts its entries', bytes: "82 a1 'a' 01 a1 'b' 90", value: { a: 1, b: [] } },
  { rule: 'a count may be padded', bytes: "de 00 01 d9 01 'a' 01", value: { a: 1 }, readOnly: true },
  { rule: 'a padded count is not strict', bytes: 'dc 00 00', error: 'malformed', options: strict },
  {
    rule: 'any value is a key',
    bytes: '82 01 02 90 c0',
    value: new Map<unknown, unknown>([
      [1, 2],
      [[], null],
    ]),
  },
  {
    rule: 'an extension has a signed type',
    bytes: 'd5 80 01 02',
    value: new Extension(-128, Uint8Array.of(1, 2)),
  },
  { rule: 'an extension of any size', bytes: 'c7 00 07', value: new Extension(7, new Uint8Array(0)) },
  { rule: 'a padded extension is not strict', bytes: 'c7 01 07 00', error: 'malformed', options: strict },
  { rule: 'a time of 32 bits', bytes: 'd6 ff 00 00 00 3c', value: new Timestamp(60n * SECOND) },
  {
    rule: 'a time of 64 bits',
    bytes: 'd7 ff 00 00 00 05 00 00 00 02',
    value: new Timestamp((2n ** 32n + 2n) * SECOND + 1n),
  },
  { rule: 'a time of 96 bits', bytes: `c7 0c ff 3b 9a c9 ff ${'ff '.repeat(8)}`, value: new Timestamp(-1n) },
  { rule: 'a time has no other width', bytes: 'd5 ff 00 00', error: 'malformed' },
  { rule: 'a fraction is below a second', bytes: 'd7 ff ee 6b 28 00 00 00 00 00', error: 'malformed' },
  { rule: 'c1 is never used', bytes: '91 c1', error: 'malformed' },
  { rule: 'the records of msgpackr are refused', bytes: "d4 72 40 91 a1 'a' 01", error: 'unsupported' },
  { rule: 'a count must be backed', bytes: 'dd ff ff ff ff 00', error: 'truncated' },
  { rule: 'a key needs its value', bytes: "81 a1 'a'", error: 'truncated' },
];
