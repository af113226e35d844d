import { Duration, Timestamp, Uuid } from '../src';
import type { Fixture } from './fixture';

const UUID = '123e4567-e89b-12d3-a456-426655440000';
const SECOND = 10n ** 9n;
const at = (date: string, nanos = 0n) => new Timestamp(BigInt(Date.parse(date)) * 1_000_000n + nanos);

export const structom: Fixture[] = [
  { rule: 'a bool', bytes: '00 08 01', value: true },
  { rule: 'a vint is sign-extended', bytes: '00 1d bf 7f', value: -65 },
  {
    rule: 'a vuint holds what no vint does',
    bytes: '00 1c ff ff ff ff ff ff ff ff ff 01',
    value: 2n ** 64n - 1n,
  },
  { rule: 'a bint has a size', bytes: '00 1e 09 01 00 00 00 00 00 00 00 01', value: 2n ** 64n + 1n },
  { rule: 'the Rust code gives bint another id', bytes: '00 1f 01 ff', value: -1, readOnly: true },
  { rule: 'an i16 is little-endian', bytes: '00 15 18 fc', value: -1000, readOnly: true },
  { rule: 'an f32', bytes: '00 18 00 00 c0 3f', value: 1.5, readOnly: true },
  { rule: 'an f64', bytes: '00 19 00 00 00 00 00 00 f8 3f', value: 1.5 },
  { rule: 'a str has a size', bytes: "00 20 02 'é'", value: 'é' },
  { rule: 'bytes are an arr of u8', bytes: '00 22 10 02 00 ff', value: Uint8Array.of(0, 255) },
  { rule: 'an arr of any', bytes: '00 22 01 02 1d 07 08 00', value: [7, false] },
  { rule: 'a map of any', bytes: "00 23 01 01 01 20 01 'a' 1d 07", value: { a: 7 } },
  { rule: 'typed items have no ids', bytes: "00 23 20 11 01 01 'a' 07 00", value: { a: 7 }, readOnly: true },
  {
    rule: 'a nested type comes whole and first',
    bytes: '00 22 22 10 01 01 07',
    value: [Uint8Array.of(7)],
    readOnly: true,
  },
  { rule: 'inst is milliseconds', bytes: '00 30 e8 03 00 00 00 00 00 00', value: new Timestamp(SECOND) },
  {
    rule: 'instN adds the nanoseconds within one',
    bytes: '00 31 ff ff ff ff ff ff ff ff 3f 42 0f 00',
    value: new Timestamp(-1n),
  },
  { rule: 'dur is nanoseconds', bytes: '00 32 00 e4 0b 54 02 00 00 00', value: new Duration(10n * SECOND) },
  { rule: 'a uuid is big-endian', bytes: `00 33 ${UUID}`, value: new Uuid(UUID) },
  { rule: 'declarations are not supported', bytes: "01 'a' 00", error: 'unsupported' },
  { rule: 'a count is backed by bytes', bytes: '00 22 01 80 80 80 80 80 80 80 80 10', error: 'truncated' },

  {
    rule: 'entries may end with semicolons',
    text: `{\ndate: inst "1234-05-06T07:08:09.123Z";\nuuid: uuid "${UUID}";\n}`,
    value: { date: at('1234-05-06T07:08:09.123Z'), uuid: new Uuid(UUID) },
  },
  { rule: 'an instant', text: 'inst "1234-05-06T07:08:09.123Z"', value: at('1234-05-06T07:08:09.123Z') },
  { rule: 'a date alone', text: 'inst "1234-05-06"', value: at('1234-05-06T00:00:00Z') },
  {
    rule: 'a year with a sign, and a space for T',
    text: 'inst "-123-04-05 12:34:56Z"',
    value: at('-000123-04-05T12:34:56Z'),
  },
  {
    rule: 'nanoseconds and a zone',
    text: 'inst "1234-05-06T07:08:09.1234567890+01:30"',
    value: at('1234-05-06T05:38:09.123Z', 456789n),
  },
  { rule: 'falling units', text: 'dur "7h 8m 9s"', value: new Duration(25_689n * SECOND) },
  { rule: 'one unit', text: 'dur "10s"', value: new Duration(10n * SECOND) },
  { rule: 'units may be left out', text: 'dur "1m 500ms"', value: new Duration(60_500_000_000n) },
  {
    rule: 'every unit',
    text: 'dur "-1y 2mn 3d 4h 5m 6s 7ms 8us 9ns"',
    value: new Duration(-36_993_906_007_008_009n),
  },
  { rule: 'a uuid in text', text: `uuid "${UUID}"`, value: new Uuid(UUID) },
  {
    rule: 'numbers and comments',
    text: '[1_000, 0xff, 0b11, /* big */ 2bint, -inf, 1.5e3] // end',
    value: [1000, 255, 3, 2, -Infinity, 1500],
  },
  { rule: 'every escape', text: String.raw`"\0\n\r\t\"\\\x41\u{1f30e}"`, value: '\0\n\r\t"\\A🌎' },
  { rule: 'any value is a key in brackets', text: '{[1]: true}', value: new Map([[1, true]]) },
  { rule: 'only the first unit may overflow', text: 'dur "1h 61m"', error: 'malformed' },
  {
    rule: 'there are no parts of a nanosecond',
    text: 'inst "2000-01-01T00:00:00.0000000001Z"',
    error: 'malformed',
  },
];
