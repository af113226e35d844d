import { DecodeError, Duration, Timestamp, Uuid, structom } from '../..';
import { expectSame, thrownBy } from '../../testing/helpers';

const UUID = '00112233-4455-6677-8899-aabbccddeeff';

test.each([
  ['arr<u32> [1, 2]', [1, 2]],
  ['map<str, u8> {a: 1}', { a: 1 }],
  ['arr < /* items */ i8 >\r\n[-128; 127;]', [-128, 127]],
  ['arr<u64> [18446744073709551615]', [2n ** 64n - 1n]],
  ['arr<bint> [1, 18446744073709551616bint]', [1, 2n ** 64n]],
  ['arr<f32> [0.1, 1, -inf, nan]', [Math.fround(0.1), 1, -Infinity, NaN]],
  ['arr<u8> [0b11, 0xff, 1_0]', Uint8Array.of(3, 255, 10)],
  ['arr<arr<u8>> [[7], arr<u8> []]', [Uint8Array.of(7), new Uint8Array(0)]],
  ['arr<any> [1, "a", arr<bool> [true]]', [1, 'a', [true]]],
  ['map<u8, map<str,dur>> {[1]: {a: dur "1s"}}', new Map([[1, { a: new Duration(10n ** 9n) }]])],
  [`arr<uuid> [uuid "${UUID}"]`, [new Uuid(UUID)]],
  ['arr<instN> [inst "1970-01-01", instN "1969-12-31T23:59:60Z"]', [new Timestamp(0n), new Timestamp(-1n)]],
  ['{arr: [1], map: "@"}', { arr: [1], map: '@' }],
])('%j is read', (text, value) => {
  expectSame(structom.parse(text), value);
});

test.each([
  ['arr<u16> [1, 65536]', 'malformed', 13, 'of type "u16"'],
  ['arr<vuint> [-1]', 'malformed', 12, 'of type "vuint"'],
  ['arr<i32> [1.5]', 'malformed', 10, 'of type "i32"'],
  ['arr<f32> [1e39]', 'malformed', 10, 'of type "f32"'],
  ['arr<u8> [256]', 'malformed', 9, 'a byte'],
  ['arr<str> [[]]', 'malformed', 10, 'a value'],
  ['arr<inst> [inst "1970-01-01T00:00:00.0001Z"]', 'malformed', 16, 'of type "inst"'],
  ['map<u8, u8> {a: 1}', 'malformed', 13, 'of type "u8"'],
  ['arr<arr<u16>> [arr<u32> []]', 'malformed', 15, 'of type "arr<u16>"'],
  ['arr<u32> {}', 'malformed', 9, 'expected ['],
  ['map<str> {}', 'malformed', 7, 'expected ,'],
  ['arr<u7> []', 'malformed', 4, 'a type'],
  ['arr<u32', 'truncated', 7, 'expected >'],
  ['arr<Point> []', 'unsupported', 4, 'declarations'],
  ['{@doc("a") a: 1}', 'unsupported', 1, 'metadata'],
])('%j is refused as %s', (text, code, offset, reason) => {
  const error = thrownBy(() => structom.parse(text));
  expect(error).toBeInstanceOf(DecodeError);
  expect(error).toMatchObject({ code, offset, reason: expect.stringContaining(reason) });
});

test('a type is held to maxDepth, and takes no stack', () => {
  const text = `${'arr<'.repeat(50_000)}str${'>'.repeat(50_000)} []`;
  expect(thrownBy(() => structom.parse(text)).code).toBe('limit');
  expect(structom.parse(text, { maxDepth: Infinity })).toEqual([]);
});
