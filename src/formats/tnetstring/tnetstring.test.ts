import fc from 'fast-check';
import { KindError, tnetstring } from '../..';
import { forAll } from '../../testing/arbitraries';
import { expectSame, utf8 } from '../../testing/helpers';

test('a plain string is bytes, on which the text methods work', () => {
  const bytes = tnetstring.encode({ é: 'ü', raw: Uint8Array.of(255) });
  const c = tnetstring.cursor(bytes);
  expect([c.find('é'), c.kind(), c.string(), c.equals('ü')]).toEqual([true, 'bytes', 'ü', true]);
  expect(() => c.next() && c.string()).toThrow(KindError);
  expectSame(tnetstring.decode(bytes), { é: utf8('ü'), raw: Uint8Array.of(255) });
  expectSame(tnetstring.decode(bytes, { strings: true }), { é: 'ü', raw: Uint8Array.of(255) });
});

test('a dict with a key that is not UTF-8 is a Map', () => {
  const value = new Map([
    [utf8('a'), 1],
    [Uint8Array.of(255), 2],
  ]);
  expectSame(tnetstring.decode(tnetstring.encode(value)), value);
});

test('plain floats are X.Y, and read back the same', () => {
  forAll([fc.double({ noNaN: true, noDefaultInfinity: true })], (value) => {
    const bytes = tnetstring.builder().float(value).finish();
    expect(Buffer.from(bytes).toString()).toMatch(/^\d+:-?\d+\.\d+\^$/);
    expect(tnetstring.decode(bytes, { strict: true })).toBe(value);
  });
  for (const value of [NaN, Infinity]) expect(() => tnetstring.encode(value)).toThrow('mitmproxy');
});

test('short decimals are read as Number reads them', () => {
  forAll(
    [fc.integer({ min: -9_999_999, max: 9_999_999 }), fc.stringMatching(/^\d{1,10}$/)],
    (whole, fraction) => {
      const text = `${whole}.${fraction}`;
      expect(tnetstring.decode(utf8(`${text.length}:${text}^`))).toBe(Number(text));
    },
    1000,
  );
});

test("a strict search does not pass over mitmproxy's text", () => {
  const bytes = utf8('16:1:a,1:b;1:n,1:1#}');
  expect(tnetstring.cursor(bytes).get('n')).toBe(1);
  expect(() => tnetstring.cursor(bytes, { strict: true }).get('n')).toThrow('found 0x3b at offset 10');
});
